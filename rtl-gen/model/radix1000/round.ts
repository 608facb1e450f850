/** The single rounding of an exact value into a radix-1000 format. */
import { bandOfTop, Flag, type Radix1000Format, type RoundingMode } from '../../formats/index.js';
import type { Result } from '../format-model.js';
import { roundsAway } from '../rounding.js';
import { encode, infinityWord, pow1000, RADIX, specialExponent } from './encoding.js';

/** ±numerator ÷ denominator × 1000^(exponent - bias), where the ratio is below 1000. */
export interface Exact {
  readonly negative: boolean;
  readonly numerator: bigint;
  readonly denominator: bigint;
  /** The natural exponent, biased. */
  readonly exponent: number;
}

export const ZERO: Result = { word: 0n, flags: 0 };

/** Brings the ratio below 1 and, if `normalises`, up to at least 0.001. */
function place(exact: Exact, normalises: boolean): Exact {
  let { numerator, exponent } = exact;
  if (numerator >= exact.denominator)
    return { ...exact, denominator: exact.denominator * RADIX, exponent: exponent + 1 };
  while (normalises && numerator * RADIX < exact.denominator) [numerator, exponent] = [numerator * RADIX, exponent - 1];
  return { ...exact, numerator, exponent };
}

export function roundToFormat(format: Radix1000Format, exact: Exact, normalises: boolean, mode: RoundingMode): Result {
  if (normalises && exact.numerator === 0n) return ZERO;
  const { negative, numerator, denominator, exponent: placed } = place(exact, normalises);
  const [one, topUnit] = [pow1000(format.digits), pow1000(format.digits - 1)];
  const truncated = (numerator * one) / denominator;
  const step = BigInt(bandOfTop(format, Number(truncated / topUnit)).step);

  const lowest = truncated % RADIX;
  const steps = lowest / step;
  const below = truncated - (lowest % step);
  // A step that does not divide 1000 leaves a shorter last gap.
  const gap = (steps + 1n) * step > RADIX ? RADIX - steps * step : step;
  const remainder = numerator * one - below * denominator;
  const rounded = roundsAway(mode, negative, steps, remainder, gap * denominator) ? below + gap : below;
  const [fraction, exponent] = rounded === one ? [topUnit, placed + 1] : [rounded, placed];

  if (exponent >= specialExponent(format))
    return { word: infinityWord(format, negative), flags: Flag.overflow | Flag.inexact };
  if (exponent < 0) return { word: 0n, flags: Flag.underflow | Flag.inexact };
  return {
    word: encode(format, { kind: 'finite', negative: negative && fraction > 0n, fraction, exponent }),
    flags: remainder === 0n ? 0 : Flag.inexact,
  };
}
