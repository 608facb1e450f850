/**
 * The quotient builds up in binary as Q = r Q + digit. The newest digit may turn out to be the one to round from, and
 * the digit before it then goes in as one more or one less, so both are held back.
 */
import { type Cell, constant, mux, nameAll, type Signal, table } from '../../../hdl/index.js';
import { DIGIT } from '../../bcd.js';
import { droppedDigit, isInexact, keptDigit, roundsUp } from '../../rounding.js';
import { shiftedUp, signedValue } from '../../words.js';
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
  /** Of the remainder. */
  readonly isNegative: Signal;
  readonly isZero: Signal;
  readonly sign: Signal;
  readonly mode: Signal;
}

/**
 * At the end a decimal quotient is rounded, and `inexact` applies. A binary one is truncated, and goes on in the low
 * four bits of `newest`.
 */
export function takeDigit(
  { value, last, newest }: BinaryQuotient,
  digit: Signal,
  decimal: Signal,
  { isNow, isNegative, isZero, sign, mode }: Ending,
): { quotient: BinaryQuotient; inexact: Signal } {
  const lowered = mux(isNegative, newest.sub(1), newest).named('guard');
  const borrows = lowered.high(1).named('borrows');
  const dropped = droppedDigit(decimalDigit({ digit: newest.low(DIGIT), lowers: isNegative }), isZero.not());
  const kept = keptDigit(decimalDigit({ digit: last.low(DIGIT), lowers: borrows }).named('kept_digit'));
  const up = roundsUp(mode, sign, kept, dropped).and(decimal).named('rounds_up');
  const { less, more } = nameAll({ less: last.sub(1), more: last.add(1) }, 'one');
  const taken = mux(isNow.and(up.xor(borrows)), mux(up, more, less), last).named('assimilated_digit');

  const scaled = shiftedUp(value, 3)
    .add(mux(decimal, shiftedUp(value, 1), shiftedUp(value, 3)))
    .named('r_times_q');
  return {
    quotient: { value: scaled.add(taken.signExtend(value.width)), last: newest, newest: mux(isNow, lowered, digit) },
    inexact: mux(decimal, isInexact(dropped), isZero.not()),
  };
}
