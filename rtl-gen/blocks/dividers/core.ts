/** What a BCD divider is, without the IEEE shell. Its operands have the same number of digits, p. */
import { bitsFor, type Signal, type Stream } from '../../hdl/index.js';

/** Neither operand's leading digit is ever zero, so the quotient is between 0.1 and 10. */
export interface Division<S> {
  readonly dividend: Signal;
  readonly divisor: Signal;
  /** For a core that stops early: the most that `omitted` may be for that. Without it, the core runs to its end. */
  readonly spare?: Signal;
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
  /**
   * From a core that normalises or stops early: `digits` stand this many places too low. That is one for a quotient of
   * one or more, and one more for each trailing zero that an exact quotient was spared.
   */
  readonly omitted?: Signal;
  /** From a core that stops early: no more zeros than this are left to shed, above the last digit. */
  readonly mostZeros?: number;
  /** `digits` are already zeros where the result is a zero. */
  readonly givesZeros?: boolean;
  readonly side: S;
}

/**
 * Takes any number of cycles, fixed or not, and is given one division at a time. Logic before its first register or
 * after its last shares a cycle with the shell's, so there should be little.
 */
export type DividerCore = <S>(source: Stream<Division<S>>) => Stream<Quotient<S>>;

/** The width of `spare` and `omitted` in a core that stops early. */
export function omittedBits(precision: number): number {
  return bitsFor(precision + 3);
}
