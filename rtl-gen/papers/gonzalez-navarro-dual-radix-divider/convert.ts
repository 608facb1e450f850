/**
 * The quotient builds up in binary as Q = r Q + digit. The newest digit may turn out to be the one to round from, and
 * the digit before it then goes in as one more or one less, so both are held back.
 */

import { DIGIT } from '../../blocks/bcd.js';
import { droppedDigit, isInexact, keptDigit, roundsUp } from '../../blocks/rounding.js';
import { shiftedUp, signedValue } from '../../blocks/words.js';
import { type Cell, cat, constant, mux, muxBundle, nameAll, type Signal, table } from '../../hdl/index.js';
import { DIGIT_VALUE_BITS } from './selection.js';

export interface BinaryQuotient {
  readonly value: Signal;
  /** Signed digits that are not in `value` yet. */
  readonly last: Signal;
  readonly newest: Signal;
}

export function emptyQuotient(width: number): BinaryQuotient {
  const digit = constant(0, DIGIT_VALUE_BITS);
  return { value: constant(0, width), last: digit, newest: digit };
}

/** The radix-10 digit, less one if `lowers` is set, modulo ten. */
const decimalDigit: Cell<'digit' | 'lowers'> = table(
  'signed_digit_modulo_ten',
  { digit: DIGIT, lowers: 1 },
  DIGIT,
  ({ digit, lowers }) => (digit === 8 ? undefined : (signedValue(digit) - lowers + 10) % 10),
);

export interface Ending {
  readonly isNow: Signal;
  /** The remainder is negative. */
  readonly isNegative: Signal;
  readonly isZero: Signal;
  readonly sign: Signal;
  readonly mode: Signal;
  /** How many bits of a binary quotient's last digit are rounded off. */
  readonly surplus: number;
}

/** r Q plus a signed digit, which rounding may change by one. */
export type Assimilation = (scaled: Signal, digit: Signal, change: Record<'changes' | 'rises', Signal>) => Signal;

/** One adder, after the choice among the three digits. */
export const chooseThenAdd: Assimilation = (scaled, digit, { changes, rises }) => {
  const { less, more } = nameAll({ less: digit.sub(1), more: digit.add(1) }, 'one');
  const taken = mux(changes, mux(rises, more, less), digit).named('assimilated_digit');
  return scaled.add(taken.signExtend(scaled.width));
};

/** Eight modes take longer to decide than the paper's one. So the least digit is added meanwhile, and 0, 1 or 2 after. */
export const addThenChoose: Assimilation = (scaled, digit, { changes, rises }) => {
  const least = scaled.add(digit.sub(1).signExtend(scaled.width)).named('least');
  const [odd, pairs] = [least.bit(0), least.dropLow(1)];
  const reachesTwo = mux(changes, rises, odd).named('reaches_two');
  return cat(mux(reachesTwo, pairs.add(1), pairs), odd.xor(changes.not()));
};

/**
 * At the end the quotient is rounded, and `inexact` applies. A decimal one loses its newest digit. A binary one loses only
 * that digit's low bits, and goes on in the rest of `newest`.
 */
export function takeDigit(
  { value, last, newest }: BinaryQuotient,
  digit: Signal,
  decimal: Signal,
  { isNow, isNegative, isZero, sign, mode, surplus }: Ending,
  assimilate: Assimilation,
): { quotient: BinaryQuotient; inexact: Signal } {
  const lowered = mux(isNegative, newest.sub(1), newest).named('guard');
  const borrows = lowered.high(1).named('borrows');
  const inTens = {
    dropped: droppedDigit(decimalDigit({ digit: newest.low(DIGIT), lowers: isNegative }), isZero.not()),
    kept: keptDigit(decimalDigit({ digit: last.low(DIGIT), lowers: borrows }).named('kept_digit')),
  };
  const inBits = {
    dropped: {
      half: lowered.bit(surplus - 1),
      rest: lowered
        .low(surplus - 1)
        .any()
        .or(isZero.not()),
    },
    kept: { odd: lowered.bit(surplus), multipleOfFive: constant(0, 1) },
  };
  const { dropped, kept } = muxBundle(decimal, inTens, inBits);
  const up = roundsUp(mode, sign, kept, dropped).named('rounds_up');
  // Table IV: the rounded digit carries into the one before it, borrows from it, or does neither.
  const carries = up.and(decimal.or(lowered.bits(DIGIT - 1, surplus).all())).named('carries');
  const keptBits = lowered.dropLow(surplus).add(0, up).named('rounded_bits').padLow(surplus);
  const change = nameAll({ changes: isNow.and(carries.xor(borrows)), rises: carries });

  const scaled = shiftedUp(value, 3)
    .add(mux(decimal, shiftedUp(value, 1), shiftedUp(value, 3)))
    .named('r_times_q');
  return {
    quotient: {
      value: assimilate(scaled, last, change),
      last: newest,
      newest: mux(isNow.and(decimal.not()), keptBits, digit),
    },
    inexact: isInexact(dropped),
  };
}
