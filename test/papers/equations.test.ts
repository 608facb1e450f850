/** Cells that are written as equations, on every input. */
import { expect, test } from 'vitest';
import { join } from '../../rtl-gen/hdl/index.js';
import { signedMultiple } from '../../rtl-gen/papers/han-parallel-multiplier/signed-multiples.js';
import { ADDER_IN_GATES, ADDER_ON_CHAIN } from '../../rtl-gen/papers/nannarelli-engine/recurrence.js';
import { toPlanes, toWord } from '../../rtl-gen/papers/shared/carry-save/rows.js';
import { doubled, recodersFor } from '../../rtl-gen/papers/vazquez-dfp-units/carry-save/codes.js';
import { probe, range, toBcd } from '../support/selection.js';

const nibbles = (word: number) => [...word.toString(16)].map((nibble) => Number.parseInt(nibble, 16));
const valueWith = (word: number, weigh) => nibbles(word).reduce((sum, nibble) => 10 * sum + weigh(nibble), 0);
const inCode = (code: string) => (nibble) =>
  [...code].reduce((sum, weight, index) => sum + weight * ((nibble >> (3 - index)) & 1), 0);

test.for([10, 16])("the engine's cells, and the decimal one within them, add all digits in radix %i", (radix) => {
  for (const adder of [ADDER_IN_GATES, ADDER_ON_CHAIN]) {
    const add = probe([4, 4, 1, 1], (a, b, carry, decimal) => adder({ a, b, carry, decimal }));
    for (const index of range(0, 2 * radix ** 2 - 1)) {
      const terms = [index % radix, Math.floor(index / radix) % radix, Math.floor(index / radix ** 2)];
      const sum = terms[0] + terms[1] + terms[2];
      expect(add(...terms, radix === 10), terms.join(' + ')).toBe(sum < radix ? sum : sum - radix + 16);
    }
  }
});

test.for([1, 2, 3, 4, 5])('the signed digits of %iX are right for any three digits', (factor) => {
  const multiple = probe([12], (x) => toWord(signedMultiple(toPlanes(x), factor, 5)));
  const signed = (nibble) => (nibble < 8 ? nibble : nibble - 16);
  expect(range(0, 999).filter((x) => valueWith(multiple(toBcd(x)), signed) !== factor * x)).toEqual([]);
});

test.for([
  ['4221', '5211', false],
  ['5211', '4221', false],
  ['4221', '5211', true],
  ['5211', '4221', true],
])('every (%s) pattern keeps its value in (%s), and through three doublings (lean: %s)', ([from, to, lean]) => {
  const recoders = recodersFor({ lean });
  const recode = probe([4], (digit) => join(recoders[to](digit.split(1))));
  for (const digit of range(0, 15)) expect(inCode(to)(recode(digit))).toBe(inCode(from)(digit));
  for (const count of [1, 2, 3]) {
    const scale = probe([8], (word) => toWord(doubled(toPlanes(word), from, count, 3, recoders)));
    for (const word of range(0, 255))
      expect(valueWith(scale(word), inCode('4221'))).toBe(2 ** count * valueWith(word, inCode(from)));
  }
});
