/** The one form that every conversion passes through. */

import { cat, mux, type Signal } from '../../hdl/index.js';
import { isNegative } from '../ieee/exponent.js';

/** Holds the exponent of any format, also after another format's bias is added. */
export const EXPONENT_BITS = 16;

export interface Value {
  readonly sign: Signal;
  /** BCD. For a NaN they are its payload, which the exponent then leaves as it is. */
  readonly digits: Signal;
  /** Of the last digit: unbiased, in two's complement. */
  readonly exponent: Signal;
  /** The bounds of `exponent`. */
  readonly range: { readonly min: number; readonly max: number };
  /** False if trailing zeros mean nothing in the source format. */
  readonly hasQuantum: boolean;
  readonly isInfinite: Signal;
  readonly isNan: Signal;
  readonly isSignaling: Signal;
}

/** A two's complement number saturated to `bits`, with its sign extended by one more. */
export function saturateSigned(value: Signal, bits: number): Signal {
  const sign = isNegative(value);
  const fits = value
    .dropLow(bits - 1)
    .invertIf(sign)
    .isZero()
    .named('fits');
  return cat(sign, sign, mux(fits, value.low(bits - 1), sign.not().repeat(bits - 1)));
}
