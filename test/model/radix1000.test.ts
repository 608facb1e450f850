import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findFormat, RADIX1000_FORMATS } from '../../rtl-gen/formats/index.js';
import { compute, convert, Flag, fromText, Rounding, toText } from '../../rtl-gen/index.js';
import { decode, encode, pow1000 } from '../../rtl-gen/model/radix1000/encoding.js';
import { parseDecimal } from '../../rtl-gen/model/text.js';
import { radix1000Reader } from '../../rtl-gen/verify/vectors/radix1000.js';
import { vectorFiles } from '../support/environment.js';
import { readAll } from '../support/vectors.js';

const SEEDED = { seed: 1000, numRuns: 1000 };
const OUT_OF_RANGE = { above: Flag.overflow | Flag.inexact, below: Flag.underflow | Flag.inexact };

const word = (format, text) => fromText(format, text).word;
const shown = (format, result) => [toText(format, result.word), result.flags];

/** The same for all members of a cohort. */
function plain(text) {
  const { negative, coefficient, exponent } = parseDecimal(text);
  const digits = String(coefficient);
  return { negative, digits: digits.replace(/0+$/, ''), magnitude: exponent + digits.length };
}

/** Texts of exactly `length` digits, from the smallest normalised number up to the largest. */
function decimals({ bias }, length) {
  const digit = fc.oneof(fc.nat(9), fc.constantFrom(0, 9));
  const rest = fc.array(digit, { minLength: length - 1, maxLength: length - 1 });
  return fc
    .tuple(fc.boolean(), fc.integer({ min: 1, max: 9 }), rest, fc.integer({ min: -3 * bias - 3, max: 3 * bias - 1 }))
    .map(([negative, first, others, exponent]) => `${negative ? '-' : ''}${first}.${others.join('')}E${exponent}`);
}

test('each format has the precision that the manual gives', () => {
  expect(RADIX1000_FORMATS.map(({ precision }) => precision)).toEqual([7, 16, 34, 32, 6, 15, 33]);
});

describe.for(RADIX1000_FORMATS)('$name', (format) => {
  const { name, precision, width, digits, bands } = format;

  test('agrees with every vector', (context) => {
    const [path] = vectorFiles(context, 'radix1000', new RegExp(`^${name}\\.txt$`));
    const vectors = readAll(
      radix1000Reader(format, ['add', 'sub', 'compare', 'mul', 'div']),
      readFileSync(path, 'utf8'),
      path,
    );
    expect(vectors).toHaveLength(708);
    for (const { operation, mode, operands, expected, origin } of vectors) {
      const { word, flags } = compute(name, operation, [operands.a, operands.b], mode);
      expect({ result: word, flags: BigInt(flags) }, origin).toEqual(expected);
    }
  });

  test(`keeps every decimal of ${precision} digits, as text and through the IEEE format`, () => {
    const ieee = `decimal${width}`;
    const survives = (text) => {
      const held = fromText(name, text);
      expect(held.flags).toBe(0);
      expect(plain(toText(name, held.word))).toEqual(plain(text));
      // The lowest decade of dfp32 and dfp64 is subnormal in the IEEE format.
      if (plain(text).magnitude <= 1 - findFormat(ieee).emax) return;
      const out = convert(name, ieee, held.word);
      expect([plain(toText(ieee, out.word)), out.flags]).toEqual([plain(text), 0]);
      expect(convert(ieee, name, out.word)).toEqual(held);
    };
    fc.assert(fc.property(decimals(format, precision), survives), SEEDED);
  });

  test('does not keep every decimal of one digit more', () => {
    const samples = fc.sample(decimals(format, precision + 1), { ...SEEDED, numRuns: 200 });
    expect(samples.some((text) => fromText(name, text).flags === Flag.inexact)).toBe(true);
  });

  test('packs every top digit with every step of its band', () => {
    for (let top = 0; top < 1000; top++) {
      const { step } = bands.findLast(({ firstTop }) => top >= firstTop);
      for (let lowest = 0; lowest < 1000; lowest += step) {
        const fraction = BigInt(top) * pow1000(digits - 1) + BigInt(987_000 + lowest);
        const back = decode(format, encode(format, { kind: 'finite', negative: false, fraction, exponent: 1 }));
        if (back.fraction !== fraction) expect.fail(`T = ${top}, L = ${lowest} came back as ${back.fraction}`);
      }
    }
  });
});

test("the manual's worked example", () => {
  expect(fromText('dfp32', '12345.678')).toEqual({ word: 0x42a56624n, flags: Flag.inexact });
  expect(toText('dfp32', 0x42a56624n)).toBe('12345.68');
});

test.for([
  ['12.50', '12.5', 0],
  ['1E+3', '1000', 0],
  ['1E+30', '1E+30', 0],
  ['-0.00', '0', 0],
  ['-Inf', '-Infinity', 0],
  ['-NaN7', 'NaN', 0],
  ['sNaN', 'NaN', Flag.invalid],
  ['9.999999E92', '9.999999E+92', 0],
  ['9.9999995E92', 'Infinity', OUT_OF_RANGE.above],
  ['1E-96', '1E-96', 0],
  ['9.9999995E-97', '1E-96', Flag.inexact],
  ['9.999999E-97', '0', OUT_OF_RANGE.below],
  ['-1E+999999999999999999', '-Infinity', OUT_OF_RANGE.above],
  ['1E-999999999999999999', '0', OUT_OF_RANGE.below],
])('the text %s is %s in dfp32', ([text, result, flags]) => {
  expect(shown('dfp32', fromText('dfp32', text))).toEqual([result, flags]);
});

test.for([
  ['936', Rounding.awayFromZero, '960'],
  ['979', Rounding.tiesAway, '960'],
  ['980', Rounding.tiesAway, '1000'],
  ['980', Rounding.tiesTowardZero, '960'],
  ['961', Rounding.forReRounding, '1000'],
  ['897', Rounding.forReRounding, '896'],
])('at step 64, a lowest digit of %s in mode %s gives %s', ([lowest, mode, rounded]) => {
  const number = (last) => `5${last.padStart(35, '0')}`;
  expect(toText('dfp128-pow2', fromText('dfp128-pow2', number(lowest), mode).word)).toBe(number(rounded));
});

describe('conversion', () => {
  test.for([
    ['dfp64', 'decimal64', '1.5', '1.500000000000000', 0],
    ['dfp64', 'decimal32-bid', '1.23456789', '1.234568', Flag.inexact],
    ['dfp64', 'decimal32', '1E-100', '1.0E-100', 0],
    ['dfp64', 'decimal32', '1E-200', '0E-101', OUT_OF_RANGE.below],
    ['dfp64', 'decimal32', '-1E+200', '-Infinity', OUT_OF_RANGE.above],
    ['dfp64', 'decimal128', '0', '0', 0],
    ['dfp64', 'decimal64', 'NaN', 'NaN', 0],
    ['decimal64', 'dfp64', '-0E+20', '0', 0],
    ['decimal64', 'dfp64', '1E+381', 'Infinity', OUT_OF_RANGE.above],
    ['decimal64-bid', 'dfp64', '1E-385', '0', OUT_OF_RANGE.below],
    ['decimal64', 'dfp32', '-sNaN5', 'NaN', Flag.invalid],
    ['dfp32', 'dfp32-two', '16.00001', '16', Flag.inexact],
    ['decimal64', 'decimal32-bid', '1.50', '1.50', 0],
    ['decimal64', 'decimal32', '-sNaN12345678', '-NaN345678', Flag.invalid],
  ])('from %s to %s of %s', ([from, to, text, result, flags]) => {
    expect(shown(to, convert(from, to, word(from, text)))).toEqual([result, flags]);
  });

  test('follows the rounding mode', () => {
    expect(toText('dfp32', convert('decimal64', 'dfp32', word('decimal64', '1.0000001'), 'up').word)).toBe('1.000001');
  });

  test('normalises, and takes a digit above 999 as invalid', () => {
    const small = encode(findFormat('dfp32'), { kind: 'finite', negative: false, fraction: 7n, exponent: 34 });
    expect(convert('dfp32', 'dfp32', small)).toEqual(fromText('dfp32', '7'));
    expect(shown('decimal32', convert('dfp32', 'decimal32', 0x3e8n))).toEqual(['NaN', Flag.invalid]);
  });

  test('refuses a word that is too wide', () => {
    expect(() => convert('dfp32', 'decimal64', 1n << 32n)).toThrow('a dfp32 word must be');
  });
});
