/** The exported operators. test/regress/operators.regress.ts has each of them in every format. */
import { expect, test } from 'vitest';
import { MOST_BLOCKS } from '../../rtl-gen/blocks/dsp-budget.js';
import { findFormat } from '../../rtl-gen/formats/index.js';
import { input } from '../../rtl-gen/hdl/index.js';
import { generate } from '../../rtl-gen/index.js';
import { add, decode } from '../../rtl-gen/public-operators.js';
import { expectVerified } from '../support/hardware.js';
import { expectJoined } from '../support/joined.js';

test.for([
  ['mul', 'add', 'decimal32'],
  ['add', 'mul', 'decimal32-bid'],
  ['maxNum', 'compare', 'decimal32'],
  ['quantize', 'int32', 'decimal32-bid'],
])("%s and then %s in %s equal the model's separate operations", async ([first, second, format]) => {
  await expectJoined(first, second, { format }, { sim: 'builtin', count: 1000 });
});

test('an fpu that only compares matches the model, and is far smaller than one that also adds', async () => {
  const [options, ops] = [
    { unit: 'fpu', arch: 'pipelined', format: 'decimal32', stages: 1 },
    'compare,compareSignaling,compareTotal,compareTotalMag',
  ];
  const [alone, withAdder] = [ops, `${ops},add`].map((ops) => generate({ ...options, ops }));
  await expectVerified(alone, { sim: 'builtin', count: 3000 });
  expect(alone.estimatedArea.luts).toBeLessThan(0.6 * withAdder.estimatedArea.luts);
});

test('operands of two formats, and a word of the wrong width, are refused', () => {
  const [narrow, wide] = ['decimal32', 'decimal64'].map(findFormat);
  const [a, b] = [decode(narrow, input('a', 32)), decode(wide, input('b', 64))];
  expect(() => add(a, b, input('rm', 3))).toThrow('a decimal32 and a decimal64; convert one');
  expect(() => decode(wide, input('c', 32))).toThrow('has 64 bits, not 32');
});

test('the budget reserves the blocks that the largest designs take', () => {
  const blocksOf = (options) =>
    generate({ format: 'decimal64-bid', device: 'ecp5-85k', ...options }).estimatedArea.dsps;
  const units = [{ unit: 'fma' }, { unit: 'div' }, { unit: 'sqrt' }].map((options) =>
    blocksOf({ ...options, stages: 0 }),
  );
  expect({
    operation: Math.max(...units),
    fpu: blocksOf({ unit: 'fpu', arch: 'pipelined', ops: 'all' }),
    widestDivider: blocksOf({ unit: 'div', format: 'decimal128', stages: 0 }),
  }).toEqual(MOST_BLOCKS);
});
