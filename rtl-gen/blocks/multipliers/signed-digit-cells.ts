/** What Han's parallel and sequential multipliers share. A digit is four planes of two's complement. */
import { at, bitsFor, namePlanes, type Planes, type SlicedCell, slicedTable } from '../../hdl/index.js';
import { DIGIT } from '../bcd.js';
import { bitCounter } from '../carry-save/counters.js';
import { movedUp } from '../carry-save/rows.js';
import { signedValue } from '../words.js';

/** What each digit of X sends up in 1X to 5X. */
const TRANSFERS: readonly (readonly number[])[] = [
  [0, 0, 0, 0, 0, 0, 1, 1, 1, 1],
  [0, 0, 1, 1, 1, 1, 1, 1, 2, 2],
  [0, 0, 1, 1, 2, 2, 2, 2, 3, 3],
  [0, 1, 1, 1, 2, 2, 3, 3, 3, 4],
  [0, 0, 1, 1, 2, 2, 3, 3, 4, 4],
];

/** In 5X a transfer of two or more would overflow the next digit, so that passes ten of it one place further. */
function farTransfer(factor: number, digit: number): number {
  return Number(factor === 5 && digit >= 4);
}

const MULTIPLE_DIGITS: readonly SlicedCell<'digit' | 'below' | 'far'>[] = TRANSFERS.map((transfers, index) => {
  const factor = index + 1;
  return slicedTable(
    `signed_times_${factor}`,
    { digit: DIGIT, below: DIGIT, far: 2 },
    DIGIT,
    ({ digit, below, far }) => {
      if (digit > 9 || below > 9) return undefined;
      const received = at(transfers, below) - 10 * farTransfer(factor, below) + farTransfer(factor, 4 * far);
      return factor * digit - 10 * at(transfers, digit) + received;
    },
  );
});

/** factor × X in `length` digits from -8 to 7, with no carry chain. 2X and 4X stay within -6 to 6. */
export function signedMultiple(x: Planes, factor: number, length: number): Planes {
  const shifted = (places: number): Planes => movedUp(x, places, length);
  const digits = at(MULTIPLE_DIGITS, factor - 1)({ digit: shifted(0), below: shifted(1), far: shifted(2).slice(2) });
  return namePlanes(digits, `x${factor}`);
}

/** The operands of a position sum: two's complement ones, whose top bits weigh negatively, and unsigned ones. */
export interface Terms {
  readonly signed: readonly Planes[];
  readonly unsigned: readonly Planes[];
}

/** A position sum as 10t + w. Each t is in the column that it comes from. */
export interface Recoded {
  /** From -5 to 4. */
  readonly interim: Planes;
  /** Three planes of two's complement. */
  readonly transfer: Planes;
}

const TRANSFER_BITS = 3;

/**
 * Adds the terms of each column in binary, and recodes the sum, which must lie from `least` to `most` within -35 to 34.
 * Nothing is sign-extended: a bit of negative weight goes in inverted, and the recoder knows the offset that this adds.
 */
export function addAndRecode(
  { signed, unsigned }: Terms,
  [least, most]: readonly [number, number],
  name: string,
): Recoded {
  const inverted = signed.map((planes) =>
    planes.map((plane, index) => (index === planes.length - 1 ? plane.not() : plane)),
  );
  const offset = signed.reduce((sum, planes) => sum + 2 ** (planes.length - 1), 0);
  const heap = Array.from({ length: DIGIT }, (_, weight) =>
    [...unsigned, ...inverted].flatMap((planes) => planes[weight] ?? []),
  );
  const heights = heap.map((column) => column.length);
  const bits = bitsFor(most + offset);
  const sum = namePlanes(bitCounter('position_sum', heights, bits, true)(heap.flat()), `${name}_position_sums`);
  const recode = slicedTable('position_sum_recoder', { sum: bits }, DIGIT + TRANSFER_BITS, ({ sum }) => {
    const value = sum - offset;
    const transfer = Math.floor((value + 5) / 10);
    return value < least || value > most ? undefined : (transfer << DIGIT) + ((value - 10 * transfer) & 15);
  });
  const planes = namePlanes(recode({ sum }), `${name}_recoded`);
  return { interim: planes.slice(0, DIGIT), transfer: planes.slice(DIGIT) };
}

const addNibbles = bitCounter('add_transfer', [2, 2, 2, 2], DIGIT, true);

/** w + t, for a sum from -8 to 7. */
export function addTransfer({ interim, transfer }: Recoded): Planes {
  return addNibbles(interim.flatMap((plane, index) => [plane, at(transfer, Math.min(index, transfer.length - 1))]));
}

export const isZeroDigit: SlicedCell<'digit'> = slicedTable(
  'signed_nibble_zero',
  { digit: DIGIT },
  1,
  ({ digit }) => digit === 0,
);

/** Chooses among +0, -1, +10 and +9: a digit borrows ten if it is negative once it has lent. */
export const settleDigit: SlicedCell<'digit' | 'lends'> = slicedTable(
  'settle_digit',
  { digit: DIGIT, lends: 1 },
  DIGIT,
  ({ digit, lends }) => (signedValue(digit) - lends + 10) % 10,
);
