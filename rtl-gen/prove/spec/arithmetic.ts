/** Sums, products and conversions (IEEE 754-2019, 5.4): the exact result, then one rounding. */
import { Rounding } from '../../formats/index.js';
import { align } from './align.js';
import { all, type Bit } from './bit.js';
import { choose, firstOf } from './choose.js';
import {
  type Datum,
  type Finite,
  finite,
  INVALID,
  infinity,
  isZero,
  type Outcome,
  outcome,
  unlessNan,
} from './datum.js';
import type { Digits } from './digits.js';
import { type Context, round } from './round.js';

/**
 * Rounding looks no further than p + 1 places below the upper term's last digit. A term that lies wholly below those
 * acts only by its sign and by not being zero, so it may be raised to there.
 */
function exactSum({ format, mode }: Context, a: Finite, b: Finite): Finite {
  const { upper, lower } = align(a, b, format.precision + 1);
  const [x, y, exponent] = [upper.coefficient, lower.coefficient, lower.exponent];
  const excess = x.minus(y);
  // Opposite terms that cancel give +0, or -0 when rounding toward -infinity (6.3).
  const zero = finite(mode.equals(Rounding.towardNegative), excess.difference, exponent);
  return firstOf(
    [
      [a.negative.xor(b.negative).not, finite(upper.negative, x.plus(y), exponent)],
      [excess.borrows, finite(lower.negative, y.minus(x).difference, exponent)],
      [excess.difference.isZero, zero],
    ],
    finite(upper.negative, excess.difference, exponent),
  );
}

/** Of two data that are not NaNs. */
function sum(context: Context, a: Datum, b: Datum): Outcome {
  return firstOf(
    [
      [all([a.isInfinite, b.isInfinite, a.negative.xor(b.negative)]), INVALID],
      [a.isInfinite, outcome(infinity(a.negative))],
      [b.isInfinite, outcome(infinity(b.negative))],
    ],
    round(context, exactSum(context, a, b)),
  );
}

/** Of a datum that is not a NaN. */
export function rounded(context: Context, a: Datum): Outcome {
  return choose(a.isInfinite, outcome(infinity(a.negative)), round(context, a));
}

function exactProduct(a: Datum, b: Datum, product: Digits): Datum {
  const negative = a.negative.xor(b.negative);
  return { ...finite(negative, product, a.exponent.plus(b.exponent)), isInfinite: a.isInfinite.or(b.isInfinite) };
}

function isZeroTimesInfinity(a: Datum, b: Datum): Bit {
  return isZero(a).and(b.isInfinite).or(isZero(b).and(a.isInfinite));
}

export function add(context: Context, a: Datum, b: Datum, subtracts: Bit): Outcome {
  return unlessNan([a, b], sum(context, a, { ...b, negative: b.negative.xor(subtracts) }));
}

/** `product` is that of the coefficients. */
export function multiply(context: Context, a: Datum, b: Datum, product: Digits): Outcome {
  return unlessNan([a, b], choose(isZeroTimesInfinity(a, b), INVALID, rounded(context, exactProduct(a, b, product))));
}

/** Zero times infinity is invalid even if c is a quiet NaN, which the standard leaves open (7.2). */
export function fusedMultiplyAdd(context: Context, a: Datum, b: Datum, c: Datum, product: Digits): Outcome {
  const isInvalid = isZeroTimesInfinity(a, b).and(c.isSignaling.not);
  return choose(isInvalid, INVALID, unlessNan([a, b, c], sum(context, exactProduct(a, b, product), c)));
}

/** Into the context's format. A NaN keeps the low digits of its payload. */
export function convertFormat(context: Context, a: Datum): Outcome {
  return unlessNan([{ ...a, coefficient: a.coefficient.low(context.format.precision - 1) }], rounded(context, a));
}
