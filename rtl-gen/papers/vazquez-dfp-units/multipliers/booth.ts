/**
 * Vázquez's combined binary and decimal multipliers. A nibble of the multiplier is two Booth radix-4 digits, or a decimal
 * 4U + L or 5U + L. The row selectors, the tree and the final adder serve both radices.
 */

import { DIGIT, digitBits } from '../../../blocks/bcd.js';
import type { CoreTarget, ParallelCore, TwoWords } from '../../../blocks/multipliers/core.js';
import { at, type Cell, constant, namePlanes, type Planes, type Signal, table } from '../../../hdl/index.js';
import { fold, movedUp, toPlanes } from '../../shared/carry-save/rows.js';
import {
  gatePlanes,
  HALF_DIGIT,
  radix5Selections,
  selectionBits,
  selectionOf,
  selectMultiple,
  signedRow,
  withHotOnes,
} from '../../shared/multiple-selection.js';
import {
  bcdTo4221,
  doubleS2,
  muxPlanes,
  order2421,
  type Recoders,
  recodersFor,
  shiftBits,
  timesFiveAs5211,
} from '../carry-save/codes.js';
import { decimalTree } from '../carry-save/decimal-tree.js';
import { untagged } from '../carry-save/tagged-rows.js';
import { addTwoWords } from '../carry-save/two-words.js';
import { VAZQUEZ } from '../source.js';

interface DecimalScheme {
  /** Whether the digits 8 and 9 send a carry up, as a binary nibble's top bit does. */
  readonly carries: boolean;
  readonly recode: Cell<'nibble' | 'carry' | 'decimal'>;
  /** What the upper rows choose from, given X and 2X in (4221-S2). */
  upperMultiples(once: Planes, twice: Planes, length: number, recoders: Recoders): [Planes, Planes];
}

/** Three bits of the multiplier, the lowest of them from the pair below. */
function boothDigit(bits: number): number {
  return (bits & 1) + ((bits >> 1) & 1) - ((bits >> 1) & 2);
}

function pairBits(upper: number, lower: number): number {
  return (selectionBits(upper, 2) << HALF_DIGIT) + selectionBits(lower, 2);
}

function recoder(
  name: string,
  decimalPair: (digit: number, carry: number) => number | undefined,
): DecimalScheme['recode'] {
  return table(name, { nibble: DIGIT, carry: 1, decimal: 1 }, 2 * HALF_DIGIT, ({ nibble, carry, decimal }) => {
    if (!decimal) return pairBits(boothDigit(nibble >> 1), boothDigit(2 * nibble + carry));
    return nibble > 9 ? undefined : decimalPair(nibble, carry);
  });
}

const RADIX4: DecimalScheme = {
  carries: true,
  // Up to 7, the decimal pair is Booth's.
  recode: recoder('recode_booth_radix4', (digit, carry) =>
    digit < 8 ? pairBits(boothDigit(digit >> 1), boothDigit(2 * digit + carry)) : pairBits(0, digit + carry - 10),
  ),
  upperMultiples: (_, twice, length) => {
    const fourTimes = doubleS2(twice, length);
    return [fourTimes, doubleS2(fourTimes, length)];
  },
};

const RADIX5: DecimalScheme = {
  carries: false,
  recode: recoder('recode_booth_radix5', (digit, carry) => (carry ? undefined : radix5Selections(digit))),
  upperMultiples: (once, _, length, recoders) => [
    recoders[4221](timesFiveAs5211(once, length)),
    movedUp(once, 1, length),
  ],
};

/** X, 2X and the upper rows' two multiples, each behind a multiplexer on the radix. */
function multiplesOf(scheme: DecimalScheme, x: Signal, decimal: Signal, recoders: Recoders): Planes[] {
  const length = x.width / DIGIT + 1;
  const once = movedUp(bcdTo4221(toPlanes(x)), 0, length);
  const twice = doubleS2(once, length);
  return [once, twice, ...scheme.upperMultiples(once, twice, length, recoders)].map((multiple, shift) =>
    namePlanes(
      muxPlanes(decimal, multiple, order2421(shiftBits(toPlanes(x), shift, length))),
      at(['x1', 'x2', 'x_upper_1', 'x_upper_2'], shift),
    ),
  );
}

function twoWords(scheme: DecimalScheme, x: Signal, y: Signal, decimal: Signal, { lean }: CoreTarget): TwoWords {
  const digits = x.width / DIGIT;
  const multiples = multiplesOf(scheme, x, decimal, recodersFor({ lean }));
  const carries = (scheme.carries ? digitBits(y, 3) : digitBits(y, 3).gate(decimal.not())).named('y_carries');
  const recoded = scheme.recode({ nibble: y, carry: carries.padLow(1).dropHigh(1), decimal }).named('y_recoded');
  let hotOnes: Planes | undefined;
  const rows = recoded.split(2 * HALF_DIGIT).flatMap((bits, place) => {
    const [lower, upper] = [selectionOf(bits.low(HALF_DIGIT)), selectionOf(bits.high(HALF_DIGIT))];
    const pair = [
      signedRow(place, selectMultiple(multiples.slice(0, 2), lower, `lower_row_${place}`), lower.negative, hotOnes),
      signedRow(place, selectMultiple(multiples.slice(2), upper, `upper_row_${place}`), upper.negative),
    ];
    // Both hot ones make one digit, whose weights 1 and 2 are the same in either radix.
    hotOnes = namePlanes([lower.negative.xor(upper.negative), lower.negative.and(upper.negative)], `hot_ones_${place}`);
    return pair;
  });
  // The multiplier is unsigned, so its top carry is one more row.
  const last = withHotOnes(
    { start: digits, planes: gatePlanes(at(multiples, 0), carries.high(1), 'top_row') },
    hotOnes,
  );
  const array = fold([...rows, last], digits, 2 * digits).map((row) => untagged(row));
  return decimalTree(array, 'area', { columns: 2 * digits, decimal, lean });
}

function combinedCore(name: string, summary: string, scheme: DecimalScheme): ParallelCore {
  const eitherProduct = (x: Signal, y: Signal, decimal: Signal, target: CoreTarget): Signal =>
    addTwoWords(twoWords(scheme, x, y, decimal, target), { decimal, lean: target.lean });
  return {
    name,
    summary,
    source: VAZQUEZ,
    leanForm: 'fallback',
    eitherProduct,
    product: (x, y, target): Signal => eitherProduct(x, y, constant(1, 1), target),
    twoWords: (x, y, target): TwoWords => twoWords(scheme, x, y, constant(1, 1), target),
  };
}

export const boothRadix4Core: ParallelCore = combinedCore(
  'booth-radix4',
  'binary Booth and decimal 4U + L rows in one tree',
  RADIX4,
);
export const boothRadix5Core: ParallelCore = combinedCore(
  'booth-radix5',
  'binary Booth and decimal 5U + L rows in one tree',
  RADIX5,
);
