/**
 * The multiplier of Vázquez, Antelo and Bruguera. Multiples are in excess 3, where none needs a carry chain. One constant
 * takes all the excesses back, and the same bits are then overloaded decimal digits (ODDS), from 0 to 15.
 */

import { bcdCode, DIGIT } from '../../blocks/bcd.js';
import type { ParallelCore, TwoWords } from '../../blocks/multipliers/core.js';
import {
  at,
  constant,
  join,
  namePlanes,
  type Planes,
  type Signal,
  type SlicedCell,
  slicedTable,
} from '../../hdl/index.js';
import { type DigitRow, fold, movedUp, padPlanes, sideBySide, toPlanes } from '../shared/carry-save/rows.js';
import { gatePlanes, recodeRadix10, selectMultiple } from '../shared/multiple-selection.js';
import { addTwoWords } from '../vazquez-dfp-units/carry-save/two-words.js';
import { oddsTree } from './odds-tree.js';

const EXCESS = 3;
/** A row's top digit is 8 + T, and inverted 7 - T. */
const TOP_EXCESS = 8;
/** What each digit of X sends to its neighbour in 1X to 5X: the paper's preferred mapping. */
const TRANSFERS: readonly (readonly number[])[] = [
  [0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
  [0, 0, 0, 0, 1, 1, 1, 1, 1, 1],
  [0, 0, 0, 0, 1, 1, 2, 2, 2, 2],
  [0, 0, 1, 1, 1, 2, 2, 2, 3, 3],
  [0, 0, 1, 1, 2, 2, 3, 3, 4, 4],
];

/** The digits are XORed with their excess, so that a multiplexer with no line set gives a true zero. */
const MULTIPLE_DIGITS: readonly SlicedCell<'digit' | 'below'>[] = TRANSFERS.map((transfers, index) =>
  slicedTable(`xs3_times_${index + 1}`, { digit: DIGIT, below: DIGIT }, DIGIT, ({ digit, below }) =>
    digit > 9 || below > 9
      ? undefined
      : ((index + 1) * digit - 10 * at(transfers, digit) + at(transfers, below) + EXCESS) ^ EXCESS,
  ),
);
const TOP_DIGITS: readonly SlicedCell<'below'>[] = TRANSFERS.map((transfers, index) =>
  slicedTable(`xs3_transfer_${index + 1}`, { below: DIGIT }, DIGIT, ({ below }) => transfers[below]),
);

/** A digit plus a constant one, as ODDS. It passes ten on if a carry from below could overflow it. */
const passesTen: SlicedCell<'digit' | 'offset'> = slicedTable(
  'odds_passes_ten',
  { digit: DIGIT, offset: DIGIT },
  1,
  ({ digit, offset }) => (digit > 9 || offset > 9 ? undefined : digit + offset >= 15),
);
const addOffset: SlicedCell<'digit' | 'offset' | 'carry'> = slicedTable(
  'odds_add_constant',
  { digit: DIGIT, offset: DIGIT, carry: 1 },
  DIGIT,
  ({ digit, offset, carry }) =>
    digit > 9 || offset > 9 ? undefined : digit + offset + carry - (digit + offset >= 15 ? 10 : 0),
);

/** f_c: minus the excesses of all rows, modulo 10^2N. */
export function correctionConstant(digits: number): bigint {
  const power = 10n ** BigInt(digits);
  const ones = (power - 1n) / 9n;
  const excesses = (BigInt(EXCESS) * ones + BigInt(TOP_EXCESS) * power) * ones;
  return power ** 2n - (excesses % power ** 2n);
}

/** The constant, merged with the hot ones in its low half and with the last partial product in its high half. */
function correctionRow(hotOnes: readonly Signal[], last: Planes): DigitRow {
  const columns = 2 * hotOnes.length;
  const offset = toPlanes(constant(bcdCode(correctionConstant(hotOnes.length)), DIGIT * columns));
  const digit = sideBySide(...hotOnes.map((one) => padPlanes([one])), last);
  const carry = movedUp(namePlanes(passesTen({ digit, offset }), 'correction_carries'), 1, columns);
  return { start: 0, planes: namePlanes(addOffset({ digit, offset, carry }), 'correction_row') };
}

function twoWords(x: Signal, y: Signal): TwoWords {
  const digits = x.width / DIGIT;
  const digit = toPlanes(x);
  const multiples = MULTIPLE_DIGITS.map((times, index) => {
    const top = at(TOP_DIGITS, index)({ below: digit.map((plane) => plane.high(1)) });
    return namePlanes(sideBySide(times({ digit, below: movedUp(digit, 1, digits) }), top), `x${index + 1}`);
  });
  const excesses = toPlanes(constant(BigInt(`0x${TOP_EXCESS}${`${EXCESS}`.repeat(digits)}`), x.width + DIGIT));
  const { selections, top } = recodeRadix10(y);
  const rows = selections.map((selection, place) => {
    const chosen = join(selectMultiple(multiples, selection, `multiple_${place}`));
    return {
      start: place,
      planes: chosen
        .xor(join(excesses))
        .named(`xs3_row_${place}`)
        .split(digits + 1),
    };
  });
  const correction = correctionRow(
    selections.map(({ negative }) => negative),
    gatePlanes(digit, top, `multiple_${digits}`),
  );
  const array = [correction, ...fold(rows, digits, 2 * digits)].map((row) => ({ ...row, time: 0 }));
  return oddsTree(array, 2 * digits);
}

export const xs3Core: ParallelCore = {
  name: 'xs3',
  summary: 'excess-3 multiples with no carry chain, in a binary tree whose carries are counted',
  source: 'Vázquez, Antelo and Bruguera, Fast Radix-10 Multiplication Using Redundant BCD Codes',
  leanForm: 'fallback',
  twoWords,
  product: (x, y, target): Signal => addTwoWords(twoWords(x, y), target),
};
