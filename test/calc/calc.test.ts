import { expect, test } from 'vitest';
import { calculate, UsageError } from '../../rtl-gen/index.js';
import { QUICK_SIMULATOR } from '../support/environment.js';
import { declet } from '../support/hardware.js';

const format = 'decimal32';

test.for([
  ['0.10 + 0.20', '0.30'],
  ['2+3*4', '14'],
  ['(2+3)*4', '20'],
  ['10-4-3', '3'],
  ['8/4/2', '1'],
  ['1e+2-1E-2', '99.99'],
  ['2*-3 - -+-1', '-7'],
  ['-(1-1)', '-0'],
  ['-(-0)', '0'],
  ['-sqrt(9) + FMA(2, 3, .5)', '3.5'],
  ['3 \u00D7 \u22122 \u00F7 4', '-1.5'],
  ['-(sNaN12)', '-sNaN12'],
  ['1/3*3', '0.9999999', 'inexact'],
  ['1.2345678', '1.234568', 'inexact'],
  ['1/0 - Inf', 'NaN', 'invalid', 'divisionByZero'],
  ['9E+96*10', 'Infinity', 'overflow', 'inexact'],
])('%s is %s', async ([expression, result, ...flags]) => {
  expect(await calculate(expression, { format })).toMatchObject({ result, flags });
});

test('a number is rounded with its sign, and a result before it is negated', async () => {
  const floor = async (expression) => (await calculate(expression, { format, rounding: 'floor' })).result;
  expect([await floor('-1.2345671'), await floor('-(1.2345671)')]).toEqual(['-1.234568', '-1.234567']);
});

test('a long expression needs no deep stack', async () => {
  expect((await calculate(Array(20_000).fill('1').join('+'), { format })).result).toBe('20000');
});

test.for([
  ['', /expected a number, "\(" or a function such as sqrt at the end/],
  ['1 +', /expected a number.* at the end/],
  ['1 2', /expected an operator at character 3, not "2"/],
  ['1,5 + 2', /expected an operator at character 2, not ","/],
  ['1.2.3', /at character 1, not "1.2.3"/],
  ['(1 + 2', /expected "\)" at the end/],
  ['cos(1)', /such as sqrt at character 1, not "cos"/],
  ['1 constructor 2', /expected an operator/],
  ['fma(1, 2)', /expected "," \(fma takes 3 operands\) at character 9/],
  ['('.repeat(9999), /nested more than 500 deep/],
])('expression %# is refused', async ([expression, message]) => {
  const error = await calculate(expression, { format }).catch((thrown) => thrown);
  expect([error instanceof UsageError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

test('in simulation, each operation goes to a board whose unit has it', async () => {
  const [expression, options] = ['1/3 * 2 - 1.5', { format: 'dfp32', rounding: 'toward-zero' }];
  const { sources, ...simulated } = await calculate(expression, { ...options, sim: QUICK_SIMULATOR });
  expect(await calculate(expression, options)).toMatchObject(simulated);
  expect(sources.map((source) => source.split(' ')[0])).toEqual(['div', 'mul', 'add']);
  await expect(calculate('2*3', { format, sim: 'builtin', unit: 'add' })).rejects.toThrow(
    /no hardware for mul in decimal32, add; there is for add, sub/,
  );
});

test('the command prints result, encoding and flags, and takes a leading minus sign', async () => {
  const { stdout } = await declet(['calc', '-0.10 + 0.40', '--format', 'decimal64']);
  expect(stdout).toMatch(/^result +0\.30\nencoding +0x2230000000000030 \(decimal64\)\nflags +none\n/);
});

test('an IEEE expression that needs several units runs on one FPU', async () => {
  const [expression, options] = ['fma(sqrt(2), 3, -1) / (7 - 0.5 * 2)', { format: 'decimal32' }];
  const { sources, ...simulated } = await calculate(expression, { ...options, sim: QUICK_SIMULATOR });
  expect(simulated).toMatchObject({ result: '0.5404403', flags: ['inexact'] });
  expect(sources).toEqual([expect.stringMatching(/^fpu \(compact\)/)]);
});
