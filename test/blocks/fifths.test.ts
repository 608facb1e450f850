/** The bounds behind the adder on binary coefficients, and its scaling at the operands that come nearest to them. */
import { describe, expect, test } from 'vitest';
import { bitsForDigits } from '../../rtl-gen/blocks/binary-bcd.js';
import { reciprocalsFor, residueOfFive, scaledDown, scaledUp } from '../../rtl-gen/blocks/fifths.js';
import { GUARD_BITS } from '../../rtl-gen/blocks/multipliers/triangles.js';
import { bitsFor, constant } from '../../rtl-gen/hdl/index.js';
import { roomByPairs } from '../../rtl-gen/operators/add/binary.js';

const ten = (power) => 10n ** BigInt(power);
const places = (count) => Array.from({ length: count }, (_, place) => place);
const PRECISIONS = [7, 16, 34];

test.for(PRECISIONS)('at %i digits, a leading pair of bits puts a coefficient from 0.2 to 8 times 10^p', (digits) => {
  roomByPairs(digits)
    .toReversed()
    .forEach((room, pair) => {
      const least = 4n ** BigInt(pair);
      expect(least * ten(room)).toBeGreaterThanOrEqual(2n * ten(digits - 1));
      expect((4n * least - 1n) * ten(room)).toBeLessThanOrEqual(8n * ten(digits));
      expect(room).toBeLessThanOrEqual(digits);
    });
});

// Logic on constants folds to its value.
describe.for(PRECISIONS.flatMap((digits) => [18, 16, undefined].map((bits) => [digits, bits])))(
  '%i digits on blocks of %s bits',
  ([digits, operandBits]) => {
    const [blocks, bits] = [{ operandBits }, bitsForDigits(digits)];

    test('the noise in a product is below the least fraction, and below a half', () => {
      const { width, noise, step, entries } = reciprocalsFor(digits, blocks);
      entries.slice(0, digits + 2).forEach(({ word, steps }, place) => {
        const clearBits = width + GUARD_BITS - bits + steps * step - noise;
        expect(bitsFor(word)).toBeLessThanOrEqual(width);
        expect(2n ** BigInt(clearBits)).toBeGreaterThanOrEqual(place > 0 ? ten(place) : 2n);
      });
    });

    if (operandBits)
      test('scaling down is exact next to the least and the largest whole and half', () => {
        for (const place of [...places(digits + 3), 200]) {
          const unit = ten(place);
          const marks = [0n, unit / 2n, unit, ten(digits) - unit, ten(digits) - unit / 2n, ten(digits)];
          const values = marks.flatMap((mark) => [mark - 1n, mark, mark + 1n]);
          for (const value of values.filter((each) => each >= 0n && each < ten(digits))) {
            const { fives, ones, half, rest } = scaledDown(constant(value, bits), digits, constant(place, 8), blocks);
            const halves = (2n * value) / unit;
            expect([fives.value, ones.value, half.value, rest.value], `${value} / 10^${place}`).toEqual([
              halves / 10n,
              (halves / 2n) % 5n,
              halves % 2n,
              BigInt(halves * unit !== 2n * value),
            ]);
          }
        }
      });

    if (operandBits)
      test('scaling up is exact for the largest numbers that have room', () => {
        const width = bitsFor(2n * ten(digits));
        for (const place of places(digits + 1)) {
          for (const less of place > 0 ? [1n] : [1n, 2n, 3n, 4n, 5n]) {
            const value = (place > 0 ? 8n * ten(digits - place) : ten(digits)) - less;
            const { fives, ones } = scaledUp(constant(value, bits), constant(place, 6), digits, width, blocks);
            expect([fives.value, ones.value]).toEqual([(value * ten(place)) / 5n, (value * ten(place)) % 5n]);
          }
        }
      });
  },
);

test('a residue of five, for the largest words of every width', () => {
  for (const width of places(120).map((place) => place + 3))
    for (const value of [1n, 2n, 8n].map((less) => 2n ** BigInt(width) - less))
      expect(residueOfFive(constant(value, width), 'residue').value).toBe(value % 5n);
});
