/** The last step of every IEEE unit: a rounded number, an overflow or a special becomes the result word and its flags. */
import { overflowsToInfinity } from '../../blocks/rounding.js';
import type { IeeeFormat } from '../../formats/index.js';
import { cat, constant, mux, type Signal } from '../../hdl/index.js';
import { type FloatResult, flagsWord } from '../flags.js';
import { fieldsOf, largestFields } from './encoding.js';
import { exceedsRange } from './exponent.js';
import type { SpecialResult } from './specials.js';

export interface Rounded {
  readonly sign: Signal;
  /** Biased, never negative, and of the format's width or wider. Above the format's largest it means overflow. */
  readonly exponent: Signal;
  /** As in an `Operand`, but canonical. For a NaN, the payload, unless the special result has it. */
  readonly packed: Signal;
  readonly inexact: Signal;
  /** Below the smallest normal number before rounding. Left out where a tiny result is always exact. */
  readonly tiny?: Signal;
}

export const PACKS: string =
  'Encodes the number, unless a special or an overflow replaces it, and raises the flags. An overflow saturates to the largest finite number if the mode rounds toward zero.';

export function packResult(format: IeeeFormat, rounded: Rounded, special: SpecialResult, mode: Signal): FloatResult {
  const fields = fieldsOf(format, rounded.exponent.low(format.exponentBits), rounded.packed);
  const largest = largestFields(format);
  const tooLarge = exceedsRange(format, rounded.exponent).named('too_large');
  const isNumber = special.isSpecial.not().meaning('is_number');
  const overflow = tooLarge.and(isNumber).named('overflow');
  const inexact = rounded.inexact.and(isNumber).or(overflow).named('inexact');
  const saturates = isNumber
    .and(overflowsToInfinity(mode, rounded.sign).meaning('rounds_to_infinity').not())
    .named('saturates');
  const replaced = tooLarge.or(special.isSpecial).named('replaced');

  const marker = cat(constant(0b1111, 4), special.isNan.and(special.isSpecial).meaning('is_nan')).padLow(
    largest.combination.width - 5,
  );
  const combination = mux(
    replaced,
    mux(saturates, largest.combination, marker).meaning('other_combination'),
    fields.combination,
  ).named('final_combination');
  const dropsTrailing = mux(special.isSpecial, special.hasPayload.not(), tooLarge).named('drops_trailing');
  const filler = largest.trailing.gate(saturates).meaning('largest_or_zero');
  const trailing = special.payload
    ? mux(replaced, filler.or(special.payload).meaning('other_trailing'), fields.trailing)
    : mux(dropsTrailing, filler, fields.trailing);
  return {
    result: cat(
      mux(special.isSpecial, special.sign, rounded.sign).named('sign'),
      combination,
      trailing.named('final_trailing'),
    ).named('result'),
    flags: flagsWord({
      invalid: special.invalid,
      divisionByZero: special.divisionByZero,
      overflow,
      underflow: rounded.tiny?.and(inexact).meaning('underflow'),
      inexact,
    }).named('flags'),
  };
}
