/** Between radix-1000 words and decimal values. */
import { Flag, type Format, type IeeeFormat, type Radix1000Format, type RoundingMode } from '../../formats/index.js';
import { DEFAULT_NAN, type Decimal, digitCount, type Finite, finite, infinity, pow10 } from '../decimal.js';
import type { Result } from '../format-model.js';
import { decode as decodeIeee, encode as encodeIeee } from '../ieee/encoding.js';
import { roundToFormat as roundToIeee } from '../ieee/round.js';
import { decode, infinityWord, nanWord } from './encoding.js';
import { roundToFormat } from './round.js';

/** Normalises and rounds. There is one NaN, so a signalling one raises invalid and a payload is lost. */
export function fromDecimal(format: Radix1000Format, value: Decimal, mode: RoundingMode): Result {
  if (value.kind === 'nan') return { word: nanWord(format), flags: value.signaling ? Flag.invalid : 0 };
  if (value.kind === 'infinite') return { word: infinityWord(format, value.negative), flags: 0 };
  const power = Math.ceil((value.exponent + digitCount(value.coefficient)) / 3);
  const exact = {
    negative: value.negative,
    numerator: value.coefficient,
    denominator: pow10(3 * power - value.exponent),
    exponent: power + format.bias,
  };
  return roundToFormat(format, exact, true, mode);
}

/** Trailing zeros mean nothing in these formats, so only those of a whole number that fits the fraction stay. */
function shortest({ negative, coefficient, exponent }: Finite): Finite {
  if (coefficient === 0n) return finite(negative, 0n, 0);
  const zeros = /0*$/.exec(coefficient.toString())?.[0].length ?? 0;
  const dropped = exponent <= 0 ? Math.min(zeros, -exponent) : zeros;
  return finite(negative, coefficient / pow10(dropped), exponent + dropped);
}

/** An invalid word reads as a signalling NaN: it gives NaN and raises invalid wherever it is used. */
export function toDecimal(format: Radix1000Format, word: bigint): Decimal {
  const value = decode(format, word);
  if (value.kind === 'infinite') return infinity(value.negative);
  if (value.kind !== 'finite') return { ...DEFAULT_NAN, signaling: value.kind === 'invalid' };
  return shortest(finite(value.negative, value.fraction, 3 * (value.exponent - format.bias - format.digits)));
}

/** The cohort member with the most digits, or zero with exponent 0. */
function toIeee(format: IeeeFormat, value: Decimal, mode: RoundingMode): Result {
  if (value.kind === 'nan') return { word: encodeIeee(format, DEFAULT_NAN), flags: value.signaling ? Flag.invalid : 0 };
  if (value.kind === 'infinite' || value.coefficient === 0n) return { word: encodeIeee(format, value), flags: 0 };
  const { precision } = format;
  const padded = finite(value.negative, value.coefficient * pow10(precision), value.exponent - precision);
  const rounded = roundToIeee(format, padded, mode);
  return { word: encodeIeee(format, rounded.value), flags: rounded.flags };
}

/** A conversion that has a radix-1000 format on one side or both. */
export function convertRadix1000(from: Format, to: Format, word: bigint, mode: RoundingMode): Result {
  const value = from.family === 'radix1000' ? toDecimal(from, word) : decodeIeee(from, word);
  return to.family === 'radix1000' ? fromDecimal(to, value, mode) : toIeee(to, value, mode);
}
