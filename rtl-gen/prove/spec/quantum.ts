/** The operations that set or inspect an exponent (IEEE 754-2019, 5.3 and 5.7.3). */
import { Rounding } from '../../formats/index.js';
import { rounded } from './arithmetic.js';
import { type Bit, NO, YES } from './bit.js';
import { choose, firstOf } from './choose.js';
import {
  type Datum,
  finite,
  INVALID,
  infinity,
  isFiniteNumber,
  isZero,
  leadingExponent,
  type Outcome,
  outcome,
  unlessNan,
} from './datum.js';
import { Digits } from './digits.js';
import { Int } from './int.js';
import { type Context, largest, round, roundAt } from './round.js';

const ONE = Digits.of(1n);

function atExponent(context: Context, a: Datum, exponent: Int): Outcome {
  const { coefficient, inexact } = roundAt(context, a, exponent);
  return outcome(finite(a.negative, coefficient, exponent), { inexact });
}

export function quantize(context: Context, a: Datum, b: Datum): Outcome {
  const digitsNeeded = leadingExponent(a).minus(b.exponent).plus(1);
  const ofNumbers = firstOf(
    [
      [a.isInfinite.and(b.isInfinite), outcome(a)],
      [a.isInfinite.or(b.isInfinite), INVALID],
      [isZero(a).not.and(digitsNeeded.isAbove(context.format.precision)), INVALID],
    ],
    atExponent(context, a, b.exponent),
  );
  return unlessNan([a, b], ofNumbers);
}

export function roundToIntegral(context: Context, a: Datum, signalsInexact: Bit): Outcome {
  const { value, flags } = atExponent(context, a, a.exponent.atLeast(0));
  return unlessNan(
    [a],
    choose(a.isInfinite, outcome(a), outcome(value, { inexact: flags.inexact.and(signalsInexact) })),
  );
}

export function sameQuantum(a: Datum, b: Datum): Bit {
  const bothFinite = isFiniteNumber(a).and(isFiniteNumber(b));
  return choose(bothFinite, a.exponent.equals(b.exponent), a.isNan.and(b.isNan).or(a.isInfinite.and(b.isInfinite)));
}

export function quantum(a: Datum): Outcome {
  return unlessNan([a], outcome(choose(a.isInfinite, infinity(NO), finite(NO, ONE, a.exponent))));
}

export function scaleB(context: Context, a: Datum, n: Int): Outcome {
  return unlessNan([a], rounded(context, { ...a, exponent: a.exponent.plus(n) }));
}

export function logB({ format }: Context, a: Datum): Outcome {
  const place = leadingExponent(a);
  const digits = Digits.fromBinary(place.magnitude.low(format.exponentBits), format.precision);
  const rules = [
    [a.isInfinite, outcome(infinity(NO))],
    [isZero(a), outcome(infinity(YES), { divisionByZero: YES })],
  ] as const;
  return unlessNan([a], firstOf(rules, outcome(finite(place.isNegative, digits, 0))));
}

/** A little more than a, rounded toward +infinity, with no flag. Being inexact, it has the least possible exponent. */
export function nextUp({ format }: Context, a: Datum): Outcome {
  const places = format.precision + 1;
  const padded = a.coefficient.shiftedUp(Int.of(places), format.precision + places);
  const above = finite(
    a.negative,
    choose(a.negative, padded.minus(ONE).difference, padded.plus(ONE)),
    a.exponent.minus(places),
  );
  const value = firstOf(
    [
      [a.isInfinite, choose(a.negative, largest(format, YES), a)],
      [isZero(a), finite(NO, ONE, format.minExponent)],
    ],
    round({ format, mode: Int.of(Rounding.towardPositive) }, above).value,
  );
  return unlessNan([a], outcome(value));
}

/** -nextUp(-a). */
export function nextDown(context: Context, a: Datum): Outcome {
  const negated = (datum: Datum): Datum => ({ ...datum, negative: datum.negative.not });
  const { value, flags } = nextUp(context, negated(a));
  return { value: negated(value), flags };
}
