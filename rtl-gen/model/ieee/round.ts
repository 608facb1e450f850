/** The single rounding of an exact value into an IEEE format. */
import { Flag, type IeeeFormat, type RoundingMode } from '../../formats/index.js';
import { type Decimal, digitCount, type Finite, finite, infinity, pow10 } from '../decimal.js';
import { roundsAway } from '../rounding.js';

export interface Outcome {
  readonly value: Decimal;
  readonly flags: number;
}

/** The coefficient of `value` at a larger exponent. */
export function roundCoefficient(
  value: Finite,
  exponent: number,
  mode: RoundingMode,
): { kept: bigint; inexact: boolean } {
  // Once all digits and a zero before them are dropped, dropping more changes nothing.
  const unit = pow10(Math.min(exponent - value.exponent, digitCount(value.coefficient) + 1));
  const kept = value.coefficient / unit;
  const remainder = value.coefficient - kept * unit;
  return {
    kept: roundsAway(mode, value.negative, kept, remainder, unit) ? kept + 1n : kept,
    inexact: remainder !== 0n,
  };
}

function overflow(format: IeeeFormat, negative: boolean, mode: RoundingMode): Outcome {
  const largest = pow10(format.precision) - 1n;
  const toInfinity = roundsAway(mode, negative, largest, 9n, 10n);
  const value = toInfinity ? infinity(negative) : finite(negative, largest, format.maxExponent);
  return { value, flags: Flag.overflow | Flag.inexact };
}

/** Rounds `exact`, and keeps as near to its exponent, the preferred one, as the format allows. */
export function roundToFormat(format: IeeeFormat, exact: Finite, mode: RoundingMode): Outcome {
  const { precision, minExponent, maxExponent, emax } = format;
  const digits = digitCount(exact.coefficient);
  if (digits === 0) {
    return {
      value: finite(exact.negative, 0n, Math.max(minExponent, Math.min(maxExponent, exact.exponent))),
      flags: 0,
    };
  }
  let { coefficient } = exact;
  let exponent = Math.max(exact.exponent, exact.exponent + digits - precision, minExponent);
  let flags = 0;
  if (exponent > exact.exponent) {
    const { kept, inexact } = roundCoefficient(exact, exponent, mode);
    const tiny = exact.exponent + digits - 1 < 1 - emax;
    if (inexact) flags = Flag.inexact | (tiny ? Flag.underflow : 0);
    coefficient = kept;
    if (kept === pow10(precision)) [coefficient, exponent] = [kept / 10n, exponent + 1];
  }
  if (exponent > maxExponent) {
    if (exponent + digitCount(coefficient) - 1 > emax) return overflow(format, exact.negative, mode);
    [coefficient, exponent] = [coefficient * pow10(exponent - maxExponent), maxExponent];
  }
  return { value: finite(exact.negative, coefficient, exponent), flags };
}
