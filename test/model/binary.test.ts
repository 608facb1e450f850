import { expect, test } from 'vitest';
import { binaryFormat, Flag, findFormat } from '../../rtl-gen/formats/index.js';
import { compute } from '../../rtl-gen/index.js';
import { binaryText } from '../../rtl-gen/model/binary.js';
import { floatOracle } from '../../rtl-gen/verify/oracles/float.js';
import { nativeQuotients } from '../support/binary.js';

test.for([32, 64])("divBinary at %i bits is JavaScript's own division", (width) => {
  const differing = nativeQuotients(width, 20_000).filter(
    ({ operands: { a, b }, expected }) => compute(`decimal${width}-bid`, 'divBinary', [a, b]).word !== expected.result,
  );
  expect(differing).toEqual([]);
});

const { inexact, underflow, overflow, invalid, divisionByZero } = Flag;
const [ONE, TWO, THREE, LARGEST, INFINITY] = [0x3f800000, 0x40000000, 0x40400000, 0x7f7fffff, 0x7f800000];
const negated = (word) => word + 2 ** 31;
const always = (word) => Array(5).fill(word);

// The results are for the modes 0 to 4.
test.for([
  ['a third', ONE, THREE, [0x3eaaaaab, 0x3eaaaaaa, 0x3eaaaaaa, 0x3eaaaaab, 0x3eaaaaab], inexact],
  ['a negative subnormal tie', negated(5), TWO, [2, 2, 3, 2, 3].map(negated), inexact | underflow],
  [
    'tininess before rounding',
    0x00ffffff,
    TWO,
    [0x800000, 0x7fffff, 0x7fffff, 0x800000, 0x800000],
    inexact | underflow,
  ],
  ['an exact subnormal', 6, TWO, always(3), 0],
  ['overflow', LARGEST, 0x3f000000, [INFINITY, LARGEST, LARGEST, INFINITY, INFINITY], inexact | overflow],
  ['a zero divisor', ONE, negated(0), always(negated(INFINITY)), divisionByZero],
  ['infinity over zero', INFINITY, 0, always(INFINITY), 0],
  ['zero over zero', negated(0), 0, always(0x7fc00000), invalid],
  ['a signalling NaN after a quiet one', 0x7fc00001, 0xff800002, always(0xffc00002), invalid],
])('divBinary: %s', ([, a, b, words, flags]) => {
  for (const [mode, word] of [...words, words[0], words[0], words[0]].entries()) {
    expect(compute('decimal32-bid', 'divBinary', [BigInt(a), BigInt(b)], mode)).toEqual({ word: BigInt(word), flags });
  }
});

test('a third in binary128', () => {
  const { word } = compute('decimal128', 'divBinary', [0x3fffn << 112n, 0x40008n << 108n]);
  expect(word).toBe(BigInt(`0x3ffd${'5'.repeat(28)}`));
});

test('a mismatch shows binary words as binary numbers', () => {
  const texts = [0xc1400000, 0, 1, ONE, INFINITY, 0x7f800005].map((word) => binaryText(binaryFormat(32), BigInt(word)));
  expect(texts).toEqual(['-0x1.8p+3', '0x0p+0', '0x0.000002p-126', '0x1p+0', 'Infinity', 'sNaN(0x5)']);
  const { describe } = floatOracle(findFormat('decimal32-bid'));
  expect([describe('a', BigInt(THREE), 'divBinary'), describe('flags', 1n, 'divBinary')]).toEqual([
    '0x1.8p+1',
    'inexact',
  ]);
});
