import { expect, test } from 'vitest';
import { calculate, compute, fromText, OPERATIONS, UsageError } from '../../rtl-gen/index.js';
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
  ['quantize(2.675, 0.01)', '2.68', 'inexact'],
  ['round_to_integral(2.5) + max(1, 2)', '4'],
  ['compare(1, 2)', 'less'],
  ['compareSignaling(NaN, 2)', 'unordered', 'invalid'],
  ['class(-1E-101)', '-Subnormal'],
  ['sameQuantum(1.0, 2.0)', 'true'],
  ['divBinary(0.1, 2)', '0x1.99999ap-5', 'inexact'],
  ['divBinary(0x40400000, -2)', '-0x1.8p+0'],
  ['0xA23003D0', '-7.50'],
  ["-32'ha230_03d0 * 2", '15.00'],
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

test('every operation of the table is a function, in decimal64 by default', async () => {
  for (const { name, arity, operands } of OPERATIONS) {
    const words = ['7', '2', '3'].slice(0, arity).map((text) => fromText('decimal64', text).word);
    const call = (texts) => calculate(`${name}(${texts.join(', ')})`);
    const { encoding } = await call(words.map((word) => `0x${word.toString(16)}`));
    expect(BigInt(encoding), name).toBe(compute('decimal64', name, words).word);
    const written = await call(['7', '2', '3'].slice(0, arity));
    if (operands.every((kind) => kind === 'decimal')) expect(written.encoding, name).toBe(encoding);
  }
  await expect(calculate('sqrt(4)', { format: 'dfp32' })).rejects.toThrow('dfp32 has no sqrt; it has add, sub');
});

test("a word's fields", async () => {
  const fields = async (word, format) => (await calculate(word, { format, fields: true })).fields;
  expect(await fields('0xA23003D0', 'd32')).toEqual({
    sign: '1',
    combination: '01000100011',
    trailing: '0000000000 1111010000',
    exponent: '-2 (biased 99)',
    coefficient: '750',
    class: '-Normal',
    canonical: 'yes',
  });
  expect(await fields('0x7c0003ff', 'd32')).toMatchObject({ payload: '999', canonical: 'no, that is 0x7c0000ff' });
  expect(await fields('1.5', 'dfp32')).toMatchObject({
    exponent: '100000: 1000^1 (biased 32)',
    digits: '0.001 500 000',
  });
});

test('a long expression needs no deep stack', async () => {
  expect((await calculate(Array(20_000).fill('1').join('+'), { format })).result).toBe('20000');
});

test.for([
  ['', /expected a number, "\(" or a function such as sqrt at the end/],
  ['1 +', /expected a number.* at the end/],
  ['1 2', /expected an operator at character 3, not "2"/],
  ['1,5 + 2', /expected an operator at character 2, not ","; the comma at character 2 is no part of a number/],
  ['quantize(1,000.50, 0.01)', /the comma at character 11 is no part of a number/],
  ['sqrt(1, 2)', /\(sqrt takes 1 operand\) at character 7, not ","$/],
  ['quantise(1, 2)', /did you mean quantize/],
  ['compare(1, 2) + 1', /add takes a decimal number, not a relation/],
  ['-class(1)', /a minus sign takes a decimal number, not a class/],
  ['0x10', /"0x10" has 8 bits, and a decimal32 word has 32, in 8 hex digits$/],
  ['0xA2300000000003D0', /has 64 bits.*give a --format such as decimal64/],
  ["32'h1A23003D0", /has more than 32 bits/],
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
