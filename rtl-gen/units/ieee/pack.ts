/** The last step of every IEEE unit: a rounded number, an overflow or a special becomes the result word and its flags. */
import { overflowsToInfinity } from '../../blocks/rounding.js';
import { cat, constant, mux, type Signal } from '../../hdl/index.js';
import { type FloatResult, flagsWord } from '../flags.js';
import type { Fields } from './dpd-fields.js';
import type { SpecialResult } from './specials.js';

export interface Rounded {
  readonly sign: Signal;
  /** For a NaN with a payload, the trailing field must hold that payload, canonically encoded. */
  readonly fields: Fields;
  readonly overflow: Signal;
  readonly inexact: Signal;
  /** Below the smallest normal number before rounding. Left out where a tiny result is always exact. */
  readonly tiny?: Signal;
}

/** Whether a biased exponent, of the format's width or wider, is above the largest: 3 × 2^k - 1. */
export function exceedsRange(exponent: Signal, exponentBits: number): Signal {
  const topBitsSet = exponent.low(exponentBits).high(2).all();
  return exponent.width > exponentBits ? topBitsSet.or(exponent.dropLow(exponentBits).any()) : topBitsSet;
}

export function packResult(rounded: Rounded, special: SpecialResult, largest: Fields, mode: Signal): FloatResult {
  const isNumber = special.isSpecial.not();
  const overflow = rounded.overflow.and(isNumber).named('overflow');
  const inexact = rounded.inexact.and(isNumber).or(overflow).named('inexact');
  const saturates = isNumber.and(overflowsToInfinity(mode, rounded.sign).not()).named('saturates');
  const replaced = rounded.overflow.or(special.isSpecial).named('replaced');

  const marker = cat(constant(0b1111, 4), special.isNan.and(special.isSpecial)).padLow(largest.combination.width - 5);
  const combination = mux(replaced, mux(saturates, largest.combination, marker), rounded.fields.combination);
  const dropsTrailing = mux(special.isSpecial, special.hasPayload.not(), rounded.overflow).named('drops_trailing');
  const trailing = mux(dropsTrailing, largest.trailing.gate(saturates), rounded.fields.trailing);
  return {
    result: cat(mux(special.isSpecial, special.sign, rounded.sign), combination, trailing).named('result'),
    flags: flagsWord({
      invalid: special.invalid,
      divisionByZero: special.divisionByZero,
      overflow,
      underflow: rounded.tiny?.and(inexact),
      inexact,
    }).named('flags'),
  };
}
