/** The model of an integer format, which has conversions and no operations. */
import { Flag, type IntegerFormat, type RoundingMode } from '../formats/index.js';
import { type Decimal, digitCount, finite, isZero, pow10 } from './decimal.js';
import type { FormatModel, Result } from './format-model.js';
import { roundCoefficient } from './ieee/round.js';

/** Out of range raises invalid alone, and saturates. A NaN gives the maximum. */
function toInteger({ width, min, max }: IntegerFormat, value: Decimal, mode: RoundingMode): Result {
  if (isZero(value)) return { word: 0n, flags: 0 };
  const saturated = {
    word: BigInt.asUintN(width, value.negative && value.kind !== 'nan' ? min : max),
    flags: Flag.invalid,
  };
  if (value.kind !== 'finite' || value.exponent > digitCount(max)) return saturated;
  const { kept, inexact } =
    value.exponent < 0
      ? roundCoefficient(value, 0, mode)
      : { kept: value.coefficient * pow10(value.exponent), inexact: false };
  const integer = value.negative ? -kept : kept;
  return integer < min || integer > max
    ? saturated
    : { word: BigInt.asUintN(width, integer), flags: inexact ? Flag.inexact : 0 };
}

export function integerModel(format: IntegerFormat): FormatModel {
  return {
    fromDecimal: (value, mode): Result => toInteger(format, value, mode),
    toDecimal: (word): Decimal =>
      word > format.max ? finite(true, 2n ** BigInt(format.width) - word, 0) : finite(false, word, 0),
    operations: {},
  };
}
