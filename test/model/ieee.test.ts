import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { IEEE_FORMATS, ROUNDING_MODES } from '../../rtl-gen/formats/index.js';
import { compute, flagNames, fromText, toText } from '../../rtl-gen/index.js';
import { digitCount, finite } from '../../rtl-gen/model/decimal.js';
import { decode, encode } from '../../rtl-gen/model/ieee/encoding.js';

function calculate(format, operation, operands, mode = 0) {
  const { word, flags } = compute(
    format,
    operation,
    operands.map((text) => fromText(format, text).word),
    mode,
  );
  return [toText(format, word), ...flagNames(flags)].join(' ');
}

test.for([
  ['decimal32', '-7.50', 0xa23003d0n],
  ['decimal64', '9.999999999999999E+384', 0x77fcff3fcff3fcffn],
  ['decimal32-bid', '1', 0x32800001n],
  ['decimal32-bid', '9.999999E+96', 0x77f8967fn],
  ['decimal64-bid', '1', 0x31c0000000000001n],
  ['decimal64-bid', '9.999999999999999E+384', 0x77fb86f26fc0ffffn],
  ['decimal64-bid', '-sNaN12', 0xfe0000000000000cn],
  ['decimal128-bid', '1', 0x30400000000000000000000000000001n],
  ['decimal128-bid', `9.${'9'.repeat(33)}E+6144`, 0x5fffed09bead87c0378d8e63ffffffffn],
])('%s encodes %s', ([format, text, word]) => {
  expect(fromText(format, text)).toEqual({ word, flags: 0 });
  expect(toText(format, word)).toBe(text);
});

test('an oversized BID coefficient or payload counts as zero', () => {
  expect(toText('decimal32-bid', 0x6cb89680n)).toBe('0');
  expect(toText('decimal32-bid', 0x7c0f4240n)).toBe('NaN');
});

describe.for(IEEE_FORMATS)('$name', (format) => {
  const { name, precision, minExponent, maxExponent } = format;
  const coefficient = fc.bigInt(1n, 10n ** BigInt(precision) - 1n);
  const exponent = fc.integer({ min: minExponent, max: maxExponent });

  test('every word keeps its value through text and encoding', () => {
    fc.assert(
      fc.property(fc.bigInt(0n, 2n ** BigInt(format.width) - 1n), (word) => {
        const again = fromText(name, toText(name, word));
        expect(again.flags).toBe(0);
        expect(decode(format, again.word)).toEqual(decode(format, word));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('a square root lies on the side of the true one that its mode asks for', () => {
    fc.assert(
      fc.property(coefficient, exponent, fc.constantFrom(...ROUNDING_MODES), (digits, scale, mode) => {
        const { word, flags } = compute(name, 'sqrt', [encode(format, finite(false, digits, scale))], mode);
        const root = decode(format, word);
        // In quarters of the square of the root's last place.
        const radicand = 4n * digits * 10n ** BigInt(scale - 2 * root.exponent);
        const square = (halves) => (2n * root.coefficient + halves) ** 2n;
        const [below, above] = { 1: [0n, 2n], 2: [0n, 2n], 3: [-2n, 0n], 6: [-2n, 0n], 7: [-2n, 2n] }[mode] ?? [
          -1n,
          1n,
        ];
        expect(square(below) <= radicand && radicand <= square(above)).toBe(true);
        expect(flags).toBe(square(0n) === radicand ? 0 : 1);
        if (flags) expect(digitCount(root.coefficient)).toBe(precision);
      }),
      { seed: 2, numRuns: 300 },
    );
  });
});

test.for([
  ['sqrt', ['1.00'], '1.0'],
  ['sqrt', ['1.0'], '1.0'],
  ['sqrt', ['4E+3'], '63.24555 inexact'],
  ['sqrt', ['-0E-3'], '-0.00'],
  ['sqrt', ['-1'], 'NaN invalid'],
  ['sqrt', ['Infinity'], 'Infinity'],
  ['add', ['NaN1', '-sNaN2'], '-NaN2 invalid'],
  ['sub', ['1', 'NaN3'], 'NaN3'],
  ['fma', ['0', 'Infinity', 'NaN4'], 'NaN invalid'],
  ['fma', ['0', 'Infinity', 'sNaN4'], 'NaN4 invalid'],
  ['fma', ['NaN1', '2', 'sNaN4'], 'NaN4 invalid'],
  // Tiny before rounding, though not after it.
  ['mul', ['3.333333E-95', '0.3'], '1.000000E-95 underflow inexact'],
])('decimal32 %s %j is %s', ([operation, operands, expected]) => {
  expect(calculate('decimal32', operation, operands)).toBe(expected);
});

test('overflow follows the mode', () => {
  const results = ROUNDING_MODES.map(
    (mode) => calculate('decimal32-bid', 'mul', ['9E+96', '10'], mode).split(' ')[0] === 'Infinity',
  );
  expect(results).toEqual([true, false, false, true, true, true, true, false]);
});

test('bad arguments are named', () => {
  expect(() => fromText('decimal64', '1,5')).toThrow('"1,5" is not a decimal number');
  expect(() => toText('decimal32', 1n << 32n)).toThrow('32 bits');
  expect(() => compute('decimal32', 'add', [0n])).toThrow('add takes 2 operands');
  expect(() => compute('decimal32', 'constructor', [0n])).toThrow('unknown operation');
});
