/** The operations that set or inspect an exponent. */
import { Flag, type IeeeFormat, type RoundingMode } from '../../formats/index.js';
import { type Decimal, digitCount, type Finite, finite, isZero, pow10 } from '../decimal.js';
import { INVALID, propagateNan } from './arithmetic.js';
import { type Outcome, roundCoefficient } from './round.js';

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
