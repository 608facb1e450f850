/** Vázquez's signed-digit radix-5 multiplier: each digit is 5U + L, so that only X and 2X are needed. */
import { type Cell, cat, constant, namePlanes, type Signal, table } from '../../hdl/index.js';
import { DIGIT } from '../bcd.js';
import { bcdTo4221, doubleS2, timesFiveAs5211 } from '../carry-save/codes.js';
import { decimalTree } from '../carry-save/decimal-tree.js';
import { type DigitRow, fold, movedUp, toPlanes } from '../carry-save/rows.js';
import { type TaggedRow, untagged } from '../carry-save/tagged-rows.js';
import { addTwoWords, type TwoWords } from '../carry-save/two-words.js';
import { VAZQUEZ } from '../sources.js';
import type { ParallelCore } from './core.js';
import { HALF_DIGIT, radix5Selections, selectionOf, selectMultiple, signedRow } from './selection.js';

const recode: Cell<'digit'> = table('recode_radix5', { digit: DIGIT }, 2 * HALF_DIGIT - 1, ({ digit }) =>
  digit > 9 ? undefined : radix5Selections(digit),
);

function twoWords(x: Signal, y: Signal): TwoWords {
  const digits = x.width / DIGIT;
  const length = digits + 1;
  const once = namePlanes(bcdTo4221(toPlanes(x)), 'x1');
  const multiples = [movedUp(once, 0, length), namePlanes(doubleS2(once, length), 'x2')];
  const pairs = recode({ digit: y })
    .named('y_recoded')
    .split(2 * HALF_DIGIT - 1)
    .map((bits, place) => {
      const lower = selectionOf(bits.low(HALF_DIGIT));
      const upper = { lines: bits.dropLow(HALF_DIGIT), negative: constant(0, 1) };
      const [units, ...others] = timesFiveAs5211(selectMultiple(multiples, upper, `upper_row_${place}`), length) as [
        Signal,
        ...Signal[],
      ];
      return {
        // The shift leaves the lowest bit free for the lower row's hot one.
        upper: { start: place, planes: [cat(units.dropLow(1), lower.negative), ...others] },
        lower: signedRow(place, selectMultiple(multiples, lower, `lower_row_${place}`), lower.negative),
      };
    });
  const array = (rows: DigitRow[], code: TaggedRow['code'], time: number): TaggedRow[] =>
    fold(rows, digits, 2 * digits).map((row) => untagged(row, code, time));
  // Upper rows pass no XOR.
  const [lowers, uppers] = [pairs.map(({ lower }) => lower), pairs.map(({ upper }) => upper)];
  const rows = [...array(lowers, '4221', 1), ...array(uppers, '5211', 0)];
  return decimalTree(rows, 'mixed', { columns: 2 * digits, decimal: constant(1, 1) });
}

export const radix5Core: ParallelCore = {
  name: 'radix5',
  summary: 'two rows a digit from X and 2X alone, in a mixed (4221) and (5211) tree',
  source: VAZQUEZ,
  twoWords,
  product: (x, y): Signal => addTwoWords(twoWords(x, y)),
};
