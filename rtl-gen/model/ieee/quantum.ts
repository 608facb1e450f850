/** The operations that set or inspect an exponent. */
import { Flag, type IeeeFormat, type RoundingMode } from '../../formats/index.js';
import { type Decimal, digitCount, type Finite, finite, infinity, isZero, pow10 } from '../decimal.js';
import { INVALID, propagateNan } from './arithmetic.js';
import { type Outcome, roundCoefficient, roundToFormat } from './round.js';

/** `value` at an exponent that is not below its own. */
function roundAt(value: Finite, exponent: number, mode: RoundingMode): Outcome {
  const { kept, inexact } = roundCoefficient(value, exponent, mode);
  return { value: finite(value.negative, kept, exponent), flags: inexact ? Flag.inexact : 0 };
}

export function quantize(format: IeeeFormat, a: Decimal, b: Decimal, mode: RoundingMode): Outcome {
  if (a.kind === 'nan' || b.kind === 'nan') return propagateNan(a, b);
  if (a.kind === 'infinite' || b.kind === 'infinite') return a.kind === b.kind ? { value: a, flags: 0 } : INVALID;
  if (b.exponent >= a.exponent) return roundAt(a, b.exponent, mode);
  const zeros = isZero(a) ? 0 : a.exponent - b.exponent;
  if (digitCount(a.coefficient) + zeros > format.precision) return INVALID;
  return { value: finite(a.negative, a.coefficient * pow10(zeros), b.exponent), flags: 0 };
}

export function roundToIntegralExact(a: Decimal, mode: RoundingMode): Outcome {
  if (a.kind === 'nan') return propagateNan(a);
  return a.kind === 'finite' && a.exponent < 0 ? roundAt(a, 0, mode) : { value: a, flags: 0 };
}

export function roundToIntegral(a: Decimal, mode: RoundingMode): Outcome {
  const { value, flags } = roundToIntegralExact(a, mode);
  return { value, flags: flags & ~Flag.inexact };
}

export function sameQuantum(a: Decimal, b: Decimal): boolean {
  return a.kind === 'finite' && b.kind === 'finite' ? a.exponent === b.exponent : a.kind === b.kind;
}

export function quantum(a: Decimal): Outcome {
  if (a.kind === 'nan') return propagateNan(a);
  return { value: a.kind === 'infinite' ? infinity(false) : finite(false, 1n, a.exponent), flags: 0 };
}

/** Exactly a × 10^n. */
export function scaled(a: Decimal, n: number): Decimal {
  return a.kind === 'finite' ? { ...a, exponent: a.exponent + n } : a;
}

export function scaleB(format: IeeeFormat, a: Decimal, n: number, mode: RoundingMode): Outcome {
  if (a.kind === 'nan') return propagateNan(a);
  return a.kind === 'infinite'
    ? { value: a, flags: 0 }
    : roundToFormat(format, { ...a, exponent: a.exponent + n }, mode);
}

export function logB(a: Decimal): Outcome {
  if (a.kind === 'nan') return propagateNan(a);
  if (a.kind === 'infinite') return { value: infinity(false), flags: 0 };
  if (isZero(a)) return { value: infinity(true), flags: Flag.divisionByZero };
  const place = a.exponent + digitCount(a.coefficient) - 1;
  return { value: finite(place < 0, BigInt(Math.abs(place)), 0), flags: 0 };
}
