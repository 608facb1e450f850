/** What a BCD divider is, without the IEEE shell. Its operands have the same number of digits, p. */
import { mux, type Signal, type Stream } from '../../hdl/index.js';
import { DIGIT } from '../bcd.js';

/** Neither operand's leading digit is ever zero, so the quotient is between 0.1 and 10. */
export interface Division<S> {
  readonly dividend: Signal;
  readonly divisor: Signal;
  /** A bundle that comes out unchanged with the quotient. */
  readonly side: S;
}

export interface Quotient<S> {
  /**
   * p + 2 BCD digits or more, of which the first is the units digit. The quotient is truncated, after p + 1 significant
   * digits or later; digits past the cut are zero.
   */
  readonly digits: Signal;
  /** `digits` is the whole quotient: the remainder is zero. */
  readonly isExact: Signal;
  readonly side: S;
}

/**
 * Takes any number of cycles, fixed or not, and is given one division at a time. Logic before its first register or
 * after its last shares a cycle with the shell's, so there should be little.
 */
export type DividerCore = <S>(source: Stream<Division<S>>) => Stream<Quotient<S>>;

/** A `Quotient`'s digits from a normalised quotient, whose leading digit is the units digit or the one after it. */
export function placeQuotient(normalised: Signal, hasUnits: Signal): Signal {
  return mux(hasUnits, normalised.padLow(DIGIT), normalised.zeroExtend(normalised.width + DIGIT)).named('digits');
}
