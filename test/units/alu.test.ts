import { expect, test } from 'vitest';
import { compute, Flag, fromText, generate, toText } from '../../rtl-gen/index.js';
import { aluUnit } from '../../rtl-gen/units/alu/index.js';
import { expectPassesVectors } from '../support/conformance.js';
import { DEEP_SIMULATOR } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';

const DECIMAL64 = { unit: 'alu', format: 'decimal64', stages: 4 };

test('the default decimal64 unit matches the model', async () => {
  await expectVerified(DECIMAL64, { sim: DEEP_SIMULATOR, count: 40_000 });
});

test('the default decimal64 unit passes decTest', (context) =>
  expectPassesVectors(context, generate(DECIMAL64), DEEP_SIMULATOR));

test.for(['decimal128', 'decimal32-bid', 'decimal64-bid', 'decimal128-bid'])(
  'the default %s unit matches the model',
  async (format) => {
    await expectVerified({ unit: 'alu', format, stages: 4 }, { count: 200 });
  },
);

test('operation codes are in the published order', () => {
  const names = `add sub compare compareSignaling compareTotal class minNum maxNum minimum maximum minimumNumber
    maximumNumber quantize sameQuantum roundToIntegral roundToIntegralExact`.split(/\s+/);
  expect(generate(DECIMAL64).manifest.operations).toEqual(Object.fromEntries(names.map((name, code) => [name, code])));
});

test.for([
  [['quantize'], /extreme_|relation/],
  [['compareTotal', 'maxNum'], /quantize_fails|class_code/],
  [['class', 'roundToIntegral'], /extreme_|relation/],
])('a unit with only %s works without the others', async ([operations, absent]) => {
  const architectures = [{ ...aluUnit.architectures[0], operations }];
  const design = generate({ unit: 'alu', format: 'decimal32', stages: 2 }, { units: [{ ...aluUnit, architectures }] });
  expect(generate({ unit: 'alu', format: 'decimal32', stages: 2 }).verilog).toMatch(absent);
  expect(design.verilog).not.toMatch(absent);
  await expectVerified(design, { count: 200 });
});

// decTest has none of these operations.
test.for([
  ['minimum', '1', 'NaN7', 'NaN7', 0],
  ['maximum', 'NaN3', '-sNaN7', '-NaN7', Flag.invalid],
  ['minimum', '0', '-0', '-0', 0],
  ['maximum', '1.00', '1.0', '1.0', 0],
  ['minimumNumber', 'sNaN', '2', '2', Flag.invalid],
  ['minimumNumber', '-1.00', '-1.0', '-1.0', 0],
  ['maximumNumber', '-Infinity', 'NaN', '-Infinity', 0],
  ['maximumNumber', 'NaN1', 'sNaN2', 'NaN2', Flag.invalid],
  ['roundToIntegral', '-0.5', '', '-0', 0],
  ['roundToIntegral', 'sNaN4', '', 'NaN4', Flag.invalid],
])('the model gives %s(%s, %s) = %s', ([operation, a, b, result, raised]) => {
  const words = [a, b].filter(Boolean).map((text) => fromText('decimal32', text).word);
  const { word, flags } = compute('decimal32', operation, words);
  expect([toText('decimal32', word), flags]).toEqual([result, raised]);
});
