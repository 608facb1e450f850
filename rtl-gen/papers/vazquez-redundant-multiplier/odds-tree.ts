/**
 * Sums overloaded decimal digits (ODDS), from 0 to 15, in a purely binary carry-save tree. A carry between columns is
 * worth 16 and is taken as 10, so the carries are counted beside the tree, and six times their count is added back.
 */

import { DIGIT } from '../../blocks/bcd.js';
import type { TwoWords } from '../../blocks/multipliers/core.js';
import { at, namePlanes, type Planes, type Signal, type SlicedCell, slicedTable } from '../../hdl/index.js';
import { addThreeDigits, bitCounter, countBits, finishTime } from '../shared/carry-save/counters.js';
import { type DigitRow, lengthOf, movedUp, toWord, windowOf } from '../shared/carry-save/rows.js';
import { cheapestThree, overlapOf, rejoin, type TimedRow, threeToTwo } from '../shared/carry-save/three-to-two.js';
import { shiftBits } from '../vazquez-dfp-units/carry-save/codes.js';

const LARGEST_ODDS = 15;

/** Two rows, and the carries that left each column, earliest first. */
function binaryTree(input: readonly TimedRow[], columns: number): { rows: TimedRow[]; carries: Signal[] } {
  let rows = [...input];
  const carries: Signal[] = [];
  while (rows.length > 2) {
    const chosen = cheapestThree(rows, (three) => {
      const { fullEnd, end } = overlapOf(three);
      return finishTime(three[0].time, three[1].time, three[2].time) + (end - fullEnd) / columns;
    });
    const { sum, carry, bypassed } = threeToTwo(addThreeDigits, chosen, true, `csa_${carries.length}`);
    const planes = shiftBits(carry.planes, 1, Math.min(lengthOf(carry) + 1, columns - carry.start));
    carries.push(at(windowOf(carry, 0, columns), DIGIT - 1));
    rows = [...rows.filter((row) => !chosen.includes(row)), sum, rejoin({ ...carry, planes }, bypassed)];
  }
  return { rows, carries };
}

const plusCarry: SlicedCell<'digit' | 'carry'> = slicedTable(
  'odds_increment',
  { digit: DIGIT, carry: 1 },
  DIGIT,
  ({ digit, carry }) => (digit > 9 ? undefined : digit + carry),
);

/** Six times the count of `carries`: its units, halved, and a digit of what the columns below send up. */
function timesSix(carries: readonly Signal[], columns: number): { halfUnits: Planes; transfers: Planes } {
  const count = namePlanes(countBits(carries), 'carry_count');
  const part = (name: string, bits: number, of: (product: number) => number): Planes =>
    namePlanes(
      slicedTable(`times_six_${name}`, { count: count.length }, bits, ({ count }) =>
        count > carries.length ? undefined : of(6 * count),
      )({ count }),
      `six_${name}`,
    );
  const halfUnits = part('units', DIGIT - 1, (product) => (product % 10) / 2);
  const tens = (modulus: number): Planes =>
    movedUp(
      part('tens', DIGIT, (product) => Math.floor(product / 10) % modulus),
      1,
      columns,
    );
  if (6 * carries.length < 10 * (LARGEST_ODDS + 1)) return { halfUnits, transfers: tens(LARGEST_ODDS + 1) };
  const hundreds = movedUp(
    part('hundreds', 1, (product) => Math.floor(product / 100)),
    2,
    columns,
  );
  return { halfUnits, transfers: namePlanes(plusCarry({ digit: tens(10), carry: hundreds }), 'six_transfers') };
}

/** The units, and six for each of the two late carries: a carry of ten, under an even digit without its low bit. */
const lateCorrection: SlicedCell<'half' | 'late'> = slicedTable(
  'late_correction',
  { half: DIGIT - 1, late: 2 },
  DIGIT,
  ({ half, late }) => {
    const sum = 2 * half + 6 * ((late & 1) + (late >> 1));
    if (half > 4) return undefined;
    return sum > LARGEST_ODDS ? sum - 10 + 1 : sum;
  },
);

/** Three bits each of weights 1 and 2, which add up to nine at most. */
const addBitPairs = bitCounter('add_bit_pairs', [3, 3], DIGIT);
const sendsTwenty: SlicedCell<'fours'> = slicedTable('block_a_twenty', { fours: DIGIT }, 1, ({ fours }) =>
  fours > 9 ? undefined : fours >= 5,
);
/** A carry of ten, under an even digit without its low bit. Twenty from below never changes `sendsTwenty`. */
const blockA: SlicedCell<'fours' | 'twenty'> = slicedTable(
  'block_a',
  { fours: DIGIT, twenty: 1 },
  DIGIT,
  ({ fours, twenty }) => {
    const sum = (4 * fours + 2 * twenty) % 20;
    return fours > 9 ? undefined : (sum % 10) + Math.floor(sum / 10);
  },
);

/** Moves the carries in the lowest plane to the next column. */
function passCarries([carries, ...others]: Planes, columns: number): Planes {
  return carries ? [...movedUp([carries], 1, columns), ...others] : [];
}

/** Three ODDS digits into two BCD ones: A from the weights 8 and 4, and B from 2 and 1. */
function decimalThreeToTwo(rows: readonly Planes[], columns: number): TwoWords {
  const pairSum = (low: number): Planes =>
    addBitPairs([low, low + 1].flatMap((index) => rows.map((row) => at(row, index))));
  const fours = namePlanes(pairSum(2), 'block_a_fours');
  const twenty = movedUp(namePlanes(sendsTwenty({ fours }), 'block_a_twenties'), 1, columns);
  const a = passCarries(namePlanes(blockA({ fours, twenty }), 'block_a'), columns);
  return { a: toWord(a).named('word_a'), b: toWord(namePlanes(pairSum(0), 'block_b')).named('word_b') };
}

/** The sum of three to 36 rows, modulo 10^columns. */
export function oddsTree(input: readonly TimedRow[], columns: number): TwoWords {
  const { rows, carries } = binaryTree(input, columns);
  const whole = (row: DigitRow): Planes => windowOf(row, 0, columns);
  // The last carry is too late for the counter.
  const early = carries.length > 1 ? carries.slice(0, -1) : [at(carries, 0).and(0)];
  const { halfUnits, transfers } = timesSix(early, columns);
  const { sum, carry } = addThreeDigits(whole(at(rows, 0)), whole(at(rows, 1)), transfers, 'csa_correction');
  const late = [at(carries, carries.length - 1), at(carry, DIGIT - 1)];
  const correction = passCarries(namePlanes(lateCorrection({ half: halfUnits, late }), 'late_correction'), columns);
  return decimalThreeToTwo([sum, shiftBits(carry, 1, columns), correction], columns);
}
