import { expect, test } from 'vitest';
import { convert, flagNames, fromText, generate, toText } from '../../rtl-gen/index.js';
import { expectVerified } from '../support/hardware.js';
import { expectLintClean } from '../support/lint.js';

test.for([
  ['decimal64', 'int32', '2.5', '2 inexact'],
  ['decimal64', 'int32', '-2147483648.5', '-2147483648 inexact'],
  ['decimal64', 'int32', '2147483647.5', '2147483647 invalid'],
  ['decimal64', 'int32', '-Infinity', '-2147483648 invalid'],
  ['decimal64', 'int32', '-NaN', '2147483647 invalid'],
  ['decimal64', 'uint32', '-0.5', '0 inexact'],
  ['decimal64', 'uint32', '-0.6', '0 invalid'],
  ['decimal32', 'uint64', '0E+90', '0'],
  ['decimal32', 'uint64', '1E+19', '10000000000000000000'],
  ['int32', 'decimal64', '-1000', '-1000'],
  ['uint64', 'decimal32', '18446744073709551615', '1.844674E+19 inexact'],
  ['decimal64', 'decimal32-bid', '-sNaN123456789', '-NaN456789 invalid'],
  ['decimal64', 'decimal32', '1E+96', '1.000000E+96'],
  ['decimal64', 'decimal32', '15E-102', '2E-101 underflow inexact'],
])('the model takes %s to %s: %s is %s', ([from, to, text, expected]) => {
  const { word, flags } = convert(from, to, fromText(from, text).word);
  expect([toText(to, word), ...flagNames(flags)].join(' ')).toBe(expected);
});

const PAIRS = [
  ['decimal128', 'decimal32'],
  ['decimal32-bid', 'decimal128'],
  ['decimal64', 'decimal64-bid'],
  ['decimal64', 'dfp32'],
  ['dfp32', 'decimal32'],
  ['decimal32', 'uint64'],
  ['int32', 'decimal32'],
  ['uint32', 'decimal64'],
];

test.for(PAIRS)('%s to %s matches the model', async ([format, to]) => {
  await expectVerified({ unit: 'convert', format, to }, { count: 400 });
});

test('every kind of pair passes lint', async (context) => {
  for (const [format, to] of PAIRS) await expectLintClean(context, generate({ unit: 'convert', format, to }).verilog);
});

test('both formats name the module, and one must be floating point', () => {
  expect(generate({ unit: 'convert', format: 'int32', to: 'Decimal64-BID' }).manifest.module).toBe(
    'declet_convert_int32_to_decimal64_bid',
  );
  expect(() => generate({ unit: 'convert', format: 'int32', to: 'int64' })).toThrow('choose --to from decimal32');
  expect(() => generate({ unit: 'convert', format: 'int32' })).toThrow('no --to given');
  expect(() => generate({ unit: 'add', format: 'int32' })).toThrow('does not take the format int32');
});
