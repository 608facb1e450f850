/** A number of any decimal or integer format, on its way to another. Unlike a `Value`, it is bound to neither's range. */

import type { Signal } from '../../hdl/index.js';

/** Holds the exponent of any format, also after another format's bias is added. */
export const EXPONENT_BITS = 16;

export interface AnyNumber {
  readonly sign: Signal;
  /** BCD. For a NaN they are its payload, which the exponent then leaves as it is. */
  readonly digits: Signal;
  /** The same in binary, if the source has it so. */
  readonly binary?: Signal;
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
