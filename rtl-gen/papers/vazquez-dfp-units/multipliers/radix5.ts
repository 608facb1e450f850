/** Vázquez's signed-digit radix-5 multiplier: each digit is 5U + L, so that only X and 2X are needed. */

import { DIGIT } from '../../../blocks/bcd.js';
import type { CoreTarget, ParallelCore, TwoWords } from '../../../blocks/multipliers/core.js';
import { type Cell, cat, constant, namePlanes, type Signal, table } from '../../../hdl/index.js';
import { type DigitRow, fold, movedUp, toPlanes } from '../../shared/carry-save/rows.js';
import {
  HALF_DIGIT,
  radix5Selections,
  selectionBits,
  selectionOf,
  selectMultiple,
  signedRow,
} from '../../shared/multiple-selection.js';
import { bcdTo4221, doubleS2, timesFiveAs5211 } from '../carry-save/codes.js';
import { decimalTree } from '../carry-save/decimal-tree.js';
import { type TaggedRow, untagged } from '../carry-save/tagged-rows.js';
import { addTwoWords } from '../carry-save/two-words.js';
import { VAZQUEZ } from '../source.js';

/** A line for each of X, 2X, -X and -2X. */
const LOWER_LINES = 4;
const UPPER_LINES = 2;
const RECODED = UPPER_LINES + 1 + LOWER_LINES;

const recode: Cell<'digit'> = table(
  {
    name: 'recode_radix5',
    gives: 'selections',
    about:
      'A digit as 5U + L, by Table 7.3. From the top: lines for U = 2 and 1, the sign of L, lines for L = -2, -1, 2 and 1.',
  },
  { digit: DIGIT },
  RECODED,
  ({ digit }) => {
    const upper = Math.round(digit / 5);
    const lower = digit - 5 * upper;
    const line = lower < 0 ? 2 - lower : lower;
    return digit > 9
      ? undefined
      : (selectionBits(upper, UPPER_LINES) << (LOWER_LINES + 1)) + selectionBits(line, LOWER_LINES, lower < 0);
  },
);

/** With a line for each magnitude of L, whatever its sign. */
const LEAN_RECODED = UPPER_LINES + HALF_DIGIT;
const recodeLean: Cell<'digit'> = table('recode_radix5', { digit: DIGIT }, LEAN_RECODED, ({ digit }) =>
  digit > 9 ? undefined : radix5Selections(digit),
);

function twoWords(x: Signal, y: Signal, { lean }: CoreTarget): TwoWords {
  const digits = x.width / DIGIT;
  const length = digits + 1;
  const once = namePlanes(bcdTo4221(toPlanes(x)), 'x1');
  const multiples = [movedUp(once, 0, length), namePlanes(doubleS2(once, length), 'x2')];
  // The negative multiples are made once, so a lower row is one multiplexer and no XOR. The lean form has the XOR.
  const negatives = multiples.map((planes, index) =>
    namePlanes(
      planes.map((plane) => plane.not()),
      `not_x${index + 1}`,
    ),
  );
  const none = constant(0, 1);
  const pairs = (lean ? recodeLean : recode)({ digit: y })
    .named('y_recoded')
    .split(lean ? LEAN_RECODED : RECODED)
    .map((bits, place) => {
      const { lines, negative } = selectionOf(bits.dropHigh(UPPER_LINES));
      const lower = { lines, negative: lean ? negative : none };
      const upper = { lines: bits.high(UPPER_LINES), negative: none };
      const [units, ...others] = timesFiveAs5211(selectMultiple(multiples, upper, `upper_row_${place}`), length) as [
        Signal,
        ...Signal[],
      ];
      return {
        // The shift leaves the lowest bit free for the lower row's hot one.
        upper: { start: place, planes: [cat(units.dropLow(1), negative), ...others] },
        lower: signedRow(
          place,
          selectMultiple(lean ? multiples : [...multiples, ...negatives], lower, `lower_row_${place}`),
          negative,
        ),
      };
    });
  const array = (rows: DigitRow[], code: TaggedRow['code'], time: number): TaggedRow[] =>
    fold(rows, digits, 2 * digits).map((row) => untagged(row, code, time));
  // Upper rows have the narrower multiplexer.
  const [lowers, uppers] = [pairs.map(({ lower }) => lower), pairs.map(({ upper }) => upper)];
  const rows = [...array(lowers, '4221', 1), ...array(uppers, '5211', 0)];
  return decimalTree(rows, lean ? 'lean' : 'mixed', { columns: 2 * digits, decimal: constant(1, 1), lean });
}

export const radix5Core: ParallelCore = {
  name: 'radix5',
  summary: 'two rows a digit from X and 2X alone, in a mixed (4221) and (5211) tree',
  source: VAZQUEZ,
  leanForm: 'preferred',
  twoWords,
  product: (x, y, target): Signal => addTwoWords(twoWords(x, y, target), target),
};
