/**
 * Wide exponents: biased like the format's, but in two's complement with two more bits. That holds the sum or the
 * difference of two exponents, give or take a few coefficient lengths.
 */
import type { IeeeFormat } from '../../formats/index.js';
import { mask, mux, type Signal } from '../../hdl/index.js';

/** An unsigned exponent or digit count as a wide exponent. */
export function wideExponent({ exponentBits }: IeeeFormat, value: Signal): Signal {
  return value.zeroExtend(exponentBits + 2);
}

/** Adds a constant of either sign to a two's complement number. */
export function withOffset(value: Signal, offset: number): Signal {
  return value.add(BigInt(offset) & mask(value.width));
}

export function isNegative(value: Signal): Signal {
  return value.high(1);
}

/** Whether an exponent that is not negative is above the format's largest, which is 3 × 2^k - 1. */
export function exceedsRange({ exponentBits }: IeeeFormat, exponent: Signal): Signal {
  const topBitsSet = exponent.low(exponentBits).high(2).all();
  return exponent.width > exponentBits ? topBitsSet.or(exponent.dropLow(exponentBits).any()) : topBitsSet;
}

/** The exponent of the format that is nearest to a wide one. */
export function clampExponent(format: IeeeFormat, exponent: Signal): Signal {
  const tooLarge = exceedsRange(format, exponent.dropHigh(1));
  return mux(tooLarge, format.maxExponent - format.minExponent, exponent.low(format.exponentBits)).gate(
    isNegative(exponent).not(),
  );
}
