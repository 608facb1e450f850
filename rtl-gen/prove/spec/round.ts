/** The one rounding of an exact result (IEEE 754-2019, 4.3 and 5.2), with overflow and underflow (7.4 and 7.5). */
import { type IeeeFormat, Rounding } from '../../formats/index.js';
import { any, type Bit, NO, YES } from './bit.js';
import { choose } from './choose.js';
import { type Finite, finite, infinity, leadingExponent, type Outcome, outcome } from './datum.js';
import { Digits } from './digits.js';
import { Int } from './int.js';

/** What an operation is done under. */
export interface Context {
  readonly format: IeeeFormat;
  readonly mode: Int;
}

/** Whether an inexact magnitude goes up, given its last digit kept, the next one, and whether any more follow. */
function goesUp(mode: Int, negative: Bit, last: Int, next: Int, hasMore: Bit): Bit {
  const isTie = next.equals(5).and(hasMore.not);
  const isOverHalf = next.isAbove(4).and(isTie.not);
  const inMode: Record<keyof typeof Rounding, Bit> = {
    tiesToEven: isOverHalf.or(isTie.and(last.bit(0))),
    tiesAway: isOverHalf.or(isTie),
    tiesTowardZero: isOverHalf,
    towardZero: NO,
    awayFromZero: YES,
    towardNegative: negative,
    towardPositive: negative.not,
    forReRounding: last.equals(0).or(last.equals(5)),
  };
  return any(
    Object.entries(Rounding).map(([name, code]) => mode.equals(code).and(inMode[name as keyof typeof inMode])),
  );
}

/** The coefficient that `exact` has at another exponent. It must fit the precision until it is rounded up. */
export function roundAt(
  { format, mode }: Context,
  exact: Finite,
  exponent: Int,
): { coefficient: Digits; inexact: Bit } {
  const padded = exact.coefficient.shiftedUp(exact.exponent.minus(exponent), format.precision);
  const dropped = exponent.minus(exact.exponent);
  const { kept, next, hasMore } = exact.coefficient.cut(dropped);
  const inexact = next.equals(0).not.or(hasMore);
  const up = inexact.and(goesUp(mode, exact.negative, kept.digit(0), next, hasMore));
  const coefficient = kept.low(format.precision).plus(Digits.of(0n), up);
  return choose(dropped.isNegative, { coefficient: padded, inexact: NO }, { coefficient, inexact });
}

export function largest({ precision, maxExponent }: IeeeFormat, negative: Bit): Outcome['value'] {
  return finite(negative, Digits.of(10n ** BigInt(precision) - 1n), maxExponent);
}

/** Infinity in the modes that would round up 99...9.9, else the largest number. */
function overflow({ format, mode }: Context, negative: Bit): Outcome {
  const toInfinity = goesUp(mode, negative, Int.of(9), Int.of(9), NO);
  return outcome(choose(toInfinity, infinity(negative), largest(format, negative)), { overflow: YES, inexact: YES });
}

/** The result has the exponent nearest to the preferred one at which its digits fit. */
export function round(context: Context, exact: Finite, preferred: Int = exact.exponent): Outcome {
  const { precision, minExponent, maxExponent, emax } = context.format;
  const inRange = preferred.atLeast(minExponent).atMost(maxExponent);
  const leading = leadingExponent(exact);
  const exponent = choose(exact.coefficient.isZero, inRange, inRange.atLeast(leading.minus(precision - 1)));
  const { coefficient, inexact } = roundAt(context, exact, exponent);
  // Rounding 99...9 up makes a digit too many.
  const rounded = choose(
    coefficient.digit(precision).equals(1),
    finite(exact.negative, Digits.of(10n ** BigInt(precision - 1)), exponent.plus(1)),
    finite(exact.negative, coefficient.low(precision), exponent),
  );
  const isTiny = leading.isBelow(1 - emax);
  return choose(
    rounded.exponent.isAbove(maxExponent),
    overflow(context, exact.negative),
    outcome(rounded, { inexact, underflow: isTiny.and(inexact) }),
  );
}
