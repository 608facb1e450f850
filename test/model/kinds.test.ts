import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findFormat } from '../../rtl-gen/formats/index.js';
import { kindOf } from '../../rtl-gen/model/kinds.js';
import { parseDecimal } from '../../rtl-gen/model/text.js';

const wordOf = (format, kind, text) => kindOf(findFormat(format), kind).fromDecimal(parseDecimal(text), 0)?.word;

test.for([
  ['decimal32', 'integer', '-2.0', 0xfffffffen],
  ['decimal128', 'unsigned', '1E+30', 10n ** 30n],
  ['decimal64', 'scale', '-1', 0xffffffffn],
  ['decimal32', 'unsigned', '-1', undefined],
  ['decimal32', 'integer', '2147483648', undefined],
  ['decimal64', 'scale', '1.5', undefined],
  ['decimal32', 'binary', '-1E+999999999', 0xff800000n],
  ['decimal32', 'binary', '1E-999999999', 0n],
])('in %s, the %s %s', ([format, kind, text, word]) => {
  expect(wordOf(format, kind, text)).toBe(word);
});

test('a scale is the low 32 bits', () => {
  expect(kindOf(findFormat('decimal64'), 'scale').text(0x12345678_fffffffdn)).toBe('-3');
});

test('text becomes the binary64 number that JavaScript makes of it', () => {
  const property = fc.property(fc.bigInt(0n, 10n ** 19n), fc.integer({ min: -350, max: 320 }), (digits, exponent) => {
    const text = `${digits}e${exponent}`;
    expect(wordOf('decimal64', 'binary', text)).toBe(new BigUint64Array(Float64Array.of(Number(text)).buffer)[0]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
