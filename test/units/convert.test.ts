import { expect, test } from 'vitest';
import { findAnyFormat } from '../../rtl-gen/formats/index.js';
import { convert, flagNames, fromText, generate, toText, verify } from '../../rtl-gen/index.js';
import { convertOracle } from '../../rtl-gen/verify/oracles/convert.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { expectPythonConverts } from '../support/conversions.js';
import { QUICK_SIMULATOR, scratch } from '../support/environment.js';
import { broken, expectVerified } from '../support/hardware.js';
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
  ['decimal128', 'int128', '-1.701411834604692317316873037158841E+38', '-170141183460469231731687303715884100000'],
  ['decimal32', 'uint128', '3.402824E+38', '340282366920938463463374607431768211455 invalid'],
  ['decimal64', 'binary32', '0.1', '0.100000001490116119384765625 inexact'],
  ['decimal64', 'binary64', '9007199254740993', '9007199254740992 inexact'],
  ['decimal64', 'binary64', '-2.470328229206232E-324', '-0 underflow inexact'],
  ['decimal64', 'binary32', '-sNaN12', '-NaN invalid'],
  ['binary64', 'decimal64', '0.1', '0.1000000000000000 inexact'],
  ['binary64', 'decimal64', '-1200.25', '-1200.25'],
  ['binary64', 'decimal32', '1E+20', '1.000000E+20'],
  ['binary64', 'decimal32', '1E+97', 'Infinity overflow inexact'],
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
  ['uint32', 'decimal64', 2],
  ['decimal32', 'int128', -3],
  ['decimal64', 'binary64', 0, 'on'],
  ['binary64', 'decimal64', 0, 'on'],
  ['binary32', 'decimal32-bid'],
  ['binary64', 'int64', 2],
  ['binary32', 'uint32', 50, 'on'],
  ['int32', 'binary32', 40],
  ['uint64', 'binary64', 2, 'on'],
];

test.for(PAIRS)('%s to %s matches the model', async ([format, to, scale, dsp]) => {
  await expectVerified({ unit: 'convert', format, to, scale, dsp }, { count: 400 });
});

test('every kind of pair passes lint', async (context) => {
  for (const [format, to, scale, dsp] of PAIRS)
    await expectLintClean(context, generate({ unit: 'convert', format, to, scale, dsp }).verilog);
});

test('both formats name the module, and one must be floating point', () => {
  expect(generate({ unit: 'convert', format: 'int32', to: 'Decimal64-BID' }).manifest.module).toBe(
    'declet_convert_int32_to_decimal64_bid',
  );
  expect(() => generate({ unit: 'convert', format: 'int32', to: 'int64' })).toThrow('choose --to from decimal32');
  expect(() => generate({ unit: 'convert', format: 'int32' })).toThrow('no --to given');
  expect(() => generate({ unit: 'add', format: 'int32' })).toThrow('does not take the format int32');
});

test('a scale makes the integer count cents, and is part of the name and the manifest only if it is not zero', () => {
  const cents = convert('decimal64', 'int64', fromText('decimal64', '12.345').word, 'ties-away', { scale: 2 });
  expect(cents).toEqual({ word: 1235n, flags: 1 });
  expect(toText('decimal64', convert('int64', 'decimal64', 1200n, 0, { scale: 2 }).word)).toBe('12.00');
  const manifestAt = (scale) =>
    generate({ unit: 'convert', format: 'int32', to: 'decimal32', stages: 0, scale }).manifest;
  expect(manifestAt('2')).toMatchObject({ module: 'declet_convert_int32_to_decimal32_scale_2', options: { scale: 2 } });
  expect(manifestAt(0)).toEqual(manifestAt(undefined));
  expect(manifestAt(0).options).not.toHaveProperty('scale');
});

test('between binary and a scaled integer there is one rounding', () => {
  const cents = (mode) => convert('binary64', 'int64', fromText('binary64', '8.2').word, mode, { scale: 2 });
  expect([cents('ties-to-even'), cents('toward-zero').word]).toEqual([{ word: 820n, flags: 1 }, 819n]);
  const [count, options] = [900719925474099300000000000000000001n, { scale: 20 }];
  const twice = convert('decimal128', 'binary64', convert('int128', 'decimal128', count, 0, options).word);
  const once = convert('int128', 'binary64', count, 0, options);
  expect([twice, once].map(({ word }) => toText('binary64', word))).toEqual(['9007199254740992', '9007199254740994']);
});

test('the stimulus has counts that a way through decimal128 would round twice', () => {
  const [oracle, random] = [convertOracle(findAnyFormat('int128'), findAnyFormat('binary64'), 20), new Random(1)];
  const cases = Array.from({ length: 2000 }, () => oracle.generate(random, 'convert', 0));
  const twice = (a) =>
    convert('decimal128', 'binary64', convert('int128', 'decimal128', a, 0, { scale: 20 }).word).word;
  expect(cases.filter(({ operands, expected }) => twice(operands.a) !== expected.result).length).toBeGreaterThan(10);
});

test.for([
  ['binary64', 'int64', 2],
  ['int128', 'binary64', 20],
  ['int32', 'binary32', 45],
  ['uint64', 'binary32', -25],
])('the model of %s to %s at scale %i agrees with Python', ([from, to, scale], context) =>
  expectPythonConverts(context, [from, to], 400, scale),
);

test.for([
  ['decimal32', 'decimal64', 2, /--scale needs an integer format on just one side/],
  ['decimal32', 'int32', 1001, /--scale must be a whole number from -1000 to 1000/],
  ['binary32', 'binary64', 0, /the other side of a binary format is one of decimal32/],
  ['dfp32', 'binary64', 0, /the other side of a binary format/],
])('%s to %s at scale %i is refused by the generator and the model alike', ([format, to, scale, message]) => {
  expect(() => generate({ unit: 'convert', format, to, scale })).toThrow(message);
  expect(() => convert(format, to, 0n, 0, { scale })).toThrow(message);
});

test.for([
  ['uint32', 'decimal64-bid', 4, 0],
  ['int64', 'decimal128-bid', 0, 150],
  ['decimal32-bid', 'decimal128-bid', undefined, 150],
  ['decimal64-bid', 'decimal64-bid', undefined, 250],
])('%s to %s keeps its binary coefficient, and takes hardly any logic', async ([format, to, scale, luts]) => {
  const design = generate({ unit: 'convert', format, to, scale });
  expect(design.estimatedArea.luts).toBeLessThanOrEqual(luts);
  await expectVerified(design, { count: 500 });
});

// The largest int32 has ten digits. Three are dropped, and rounding may add one more to the exponent.
test.for([
  ['decimal32', -86, true],
  ['decimal32', -87, false],
  ['decimal32', 101, true],
  ['decimal32', 102, false],
  ['decimal64-bid', -369, true],
  ['decimal64-bid', -370, false],
])('int32 to %s at scale %i stays in range: %s', async ([to, scale, staysInRange]) => {
  const design = generate({ unit: 'convert', format: 'int32', to, scale, stages: 0 });
  expect(design.verilog.includes('normalise')).toBe(!staysInRange);
  await expectVerified(design, { count: 400 });
});

test.for([
  [37, false],
  [38, true],
])('uint32 to binary32 at scale %i can be subnormal: %s', async ([scale, mayBeSubnormal]) => {
  const design = generate({ unit: 'convert', format: 'uint32', to: 'binary32', scale, stages: 0 });
  expect(design.verilog.includes('shortfall')).toBe(mayBeSubnormal);
  await expectVerified(design, { count: 400 });
});

test.for([
  ['binary32', 'int32'],
  ['int32', 'binary32'],
])('verify fails %s to %s if it forgets what lies below a half', async ([format, to]) => {
  const design = generate({ unit: 'convert', format, to, scale: 2, stages: 0 });
  const faulty = broken(design, /(wire \w*(?:sticky|dropped_rest) = )[^;]*/, "$11'b0");
  expect(await verify(faulty, { sim: QUICK_SIMULATOR, count: 100, out: scratch() })).toMatchObject({
    ok: false,
    problem: null,
  });
});
