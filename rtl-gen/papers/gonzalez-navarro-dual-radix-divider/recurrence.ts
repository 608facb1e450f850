/** One step of v = r w - qH k d and w = v - qL d on a binary carry-save residual, in radix 10 or 16. */

import { pickWord, shiftedUp } from '../../blocks/words.js';
import { constant, mapBundle, mux, nameAll, type Signal, scope } from '../../hdl/index.js';
import { type BinaryCarrySave, compressBinary } from '../shared/carry-save/binary.js';
import { compareInParallel } from './comparators.js';
import {
  type Constants,
  type Interval,
  lookUpConstants,
  RADIX_10,
  RADIX_16,
  type SignedSize,
  type SplitDigit,
  selectDigit,
} from './selection.js';

/** The top bits of the divisor's word that are whole units of the estimate. */
const DIVISOR_UNIT_BITS = 8;
/** r w is below 11 divisors in magnitude, and has a sign. 16 w fits too: a decimal divisor is below 3/4 of its word. */
export const HEADROOM = 5;
export const LARGEST_ESTIMATE = 11 * 2 ** DIVISOR_UNIT_BITS;

/**
 * `parallel` is the paper's, and reads w while that is being multiplied by the radix. `chained` adds up an estimate of
 * r w and takes its magnitude, which needs a quarter of the comparisons.
 */
export type Selection = 'parallel' | 'chained';

/** 16 w takes only wiring. In radix 10 it is r w for a divisor 1.6 times as large, and five of those are 8 d. */
export const DECIMAL_SCALE: Readonly<Record<Selection, number>> = { parallel: 16 / 10, chained: 1 };

/** For a divisor of `digits` digits, in a word that just holds those. */
export function decimalConstants(divisor: Signal, digits: number, selection: Selection): Constants<Signal> {
  const step = 2 * DECIMAL_SCALE[selection];
  const address = divisor.high(DIVISOR_UNIT_BITS - 1);
  const least = Number((10n ** BigInt(digits - 1)) >> BigInt(divisor.width - address.width));
  const intervals = Array.from({ length: 2 ** address.width }, (_, index): Interval | undefined =>
    index < least ? undefined : [step * index, step * (index + 1)],
  );
  return lookUpConstants(RADIX_10, address, intervals, LARGEST_ESTIMATE);
}

/** For a divisor whose top bit is set, from the three after it. */
export function binaryConstants(divisor: Signal): Constants<Signal> {
  const step = 2 ** (DIVISOR_UNIT_BITS - 4);
  const intervals = Array.from({ length: 8 }, (_, index): Interval => [(8 + index) * step, (9 + index) * step]);
  return lookUpConstants(RADIX_16, divisor.high(4).low(3), intervals, LARGEST_ESTIMATE);
}

export interface Divisor {
  readonly once: Signal;
  /** k d: five times the divisor, or four. It has three more bits. */
  readonly coarse: Signal;
  readonly constants: Constants<Signal>;
}

/** r w, where 10 w is 8 w + 2 w and 16 w is 8 w + 8 w. */
function timesRadix({ sum, carry }: BinaryCarrySave, decimal: Signal): BinaryCarrySave {
  const second = (word: Signal): Signal => mux(decimal, shiftedUp(word, 1), shiftedUp(word, 3));
  const clear = constant(0, 1);
  const three = nameAll(compressBinary(shiftedUp(sum, 3), shiftedUp(carry, 3), second(sum).named('sum_again'), clear));
  return compressBinary(three.sum, three.carry, second(carry).named('carry_again'), clear);
}

/** Subtracts 0, 1 or 2 times `unit`, or adds it. */
function subtract({ sum, carry }: BinaryCarrySave, unit: Signal, { size, negative }: SignedSize): BinaryCarrySave {
  const wide = unit.zeroExtend(sum.width);
  const multiple = pickWord(size, [wide, shiftedUp(wide, 1)]).invertIf(negative.not());
  return nameAll(compressBinary(sum, carry, multiple.named('multiple'), negative.not()));
}

/** What rounding and the early stop need of a residual. */
export type Remainder = Readonly<Record<'isNegative' | 'isZero', Signal>>;

/** The sign-and-zero detector. It works beside the selection, so that the converter starts from two flip-flops. */
function detect({ sum, carry }: BinaryCarrySave, selection: Selection): Remainder {
  const total = sum.add(carry).named('remainder');
  // Two words come to zero if each place's half sum is the carry that a zero below it would send. In LUTs the sum is free.
  const isZero = selection === 'parallel' ? sum.xor(carry).eq(shiftedUp(sum.or(carry), 1)) : total.isZero();
  return nameAll({ isNegative: total.high(1), isZero });
}

function selectFromW(w: BinaryCarrySave, divisor: Signal, constants: Constants<Signal>, decimal: Signal): SplitDigit {
  const estimate = mapBundle(w, (word) => shiftedUp(word, 4).high(HEADROOM + DIVISOR_UNIT_BITS));
  const eightfold = divisor.high(DIVISOR_UNIT_BITS + 3);
  const coarse = mux(decimal, eightfold, eightfold.dropLow(1).zeroExtend(eightfold.width)).named('coarse');
  return compareInParallel(estimate, decimal.value === 1n ? [coarse] : [coarse, eightfold], constants);
}

/** The words have `fraction` bits below the estimate's units. */
function selectFromRw(rw: BinaryCarrySave, coarse: Signal, fraction: number, constants: Constants<Signal>): SplitDigit {
  const estimate = rw.sum.dropLow(fraction).add(rw.carry.dropLow(fraction)).named('estimate');
  const multiples = [coarse.dropLow(fraction).zeroExtend(estimate.width - 1), coarse.dropLow(fraction - 1)];
  return selectDigit(estimate, multiples, constants);
}

/** The next r w, its sign, and the digit that it asks for. r w may reach below the divisor's last bit. */
export function recur(
  rw: BinaryCarrySave,
  q: SplitDigit,
  divisor: Divisor,
  decimal: Signal,
  selection: Selection,
): { rw: BinaryCarrySave; remainder: Remainder; q: SplitDigit } {
  const below = rw.sum.width - HEADROOM - divisor.once.width;
  const [once, coarse] = [divisor.once.padLow(below), divisor.coarse.padLow(below)];
  const v = scope('v', () => subtract(rw, coarse, q.high));
  const w = scope('w', () => subtract(v, once, q.low));
  const next = scope('times_radix', () => nameAll(timesRadix(w, decimal), 'rw'));
  const select = (): SplitDigit =>
    selection === 'parallel'
      ? selectFromW(w, once, divisor.constants, decimal)
      : selectFromRw(next, coarse, once.width - DIVISOR_UNIT_BITS, divisor.constants);
  return { rw: next, remainder: scope('detect', () => detect(w, selection)), q: scope('select', select) };
}
