/** The last step of every operator: a rounded number, an overflow or a special becomes a value and its flags. */

import { DIGIT } from '../../blocks/bcd.js';
import { overflowsToInfinity } from '../../blocks/rounding.js';
import { cat, constant, mapBundle, mux, type Signal, scope } from '../../hdl/index.js';
import { flagsWord } from '../flags.js';
import type { Coding } from './coding.js';
import { wordCoding } from './coding.js';
import { exceedsRange } from './exponent.js';
import type { SpecialResult } from './specials.js';
import type { Value } from './value.js';

export interface Rounded {
  readonly sign: Signal;
  /** Biased, never negative, and of the format's width or wider. Above the format's largest it means overflow. */
  readonly exponent: Signal;
  /** As in an `Operand`, but canonical. For a NaN, the payload, unless the special result has it. */
  readonly packed: Signal;
  /** The same coefficient in binary, if it came so and has not changed. A BID word then needs no converter. */
  readonly binary?: Signal;
  /** The caller's promise that the exponent is never above the format's largest. */
  readonly neverOverflows?: boolean;
  readonly inexact: Signal;
  /** Below the smallest normal number before rounding. Left out where a tiny result is always exact. */
  readonly tiny?: Signal;
}

/** A rounded number, and the decision on what takes its place. */
export interface Choice {
  readonly rounded: Pick<Rounded, 'exponent' | 'packed' | 'binary'>;
  readonly special: SpecialResult;
  /** An infinity, a NaN or the largest finite number takes the place of the rounded one. */
  readonly replaced: Signal;
  /** If it is replaced: by the largest finite number. */
  readonly saturates: Signal;
  /** The rounded coefficient is neither the result's, nor a NaN's payload. */
  readonly dropsDigits: Signal;
}

/** What an operator gives. */
export interface Result {
  readonly value: Value;
  /** As on `out_flags`. */
  readonly flags: Signal;
  /** What `value` is made of. `encode` makes the choice on the word's fields instead, which are narrower than BCD. */
  readonly choice: Choice;
}

const FINALISES: string =
  'Decides whether a special or an overflow replaces the number, and raises the flags. An overflow saturates to the largest finite number if the mode rounds toward zero.';

export function largestCoefficient({ format, fromBcd }: Coding): Signal {
  return fromBcd(constant(9, DIGIT).repeat(format.precision));
}

/** A special's payload as a whole coefficient in `coding`, or undefined if the rounded coefficient carries it. */
export function payloadIn(
  coding: Coding,
  { payload, payloadCoding = wordCoding(coding.format) }: SpecialResult,
): Signal | undefined {
  const whole = payload?.zeroExtend(largestCoefficient(payloadCoding).width);
  if (!whole || payloadCoding.form === coding.form) return whole;
  return scope('payload', () => coding.fromBcd(payloadCoding.toBcd(whole)));
}

function chosenValue(
  coding: Coding,
  sign: Signal,
  { rounded, special, replaced, saturates, dropsDigits }: Choice,
): Value {
  const { maxExponent, minExponent, exponentBits } = coding.format;
  const isSpecial = replaced.and(saturates.not());
  const isNan = special.isNan.and(special.isSpecial);
  const filler = largestCoefficient(coding).gate(saturates).meaning('largest_or_zero');
  const payload = payloadIn(coding, special);
  // A payload that came through a datapath may have any leading digit.
  const kept = cat(
    rounded.packed.dropLow(coding.payloadBits).gate(special.isSpecial.not()),
    rounded.packed.low(coding.payloadBits),
  );
  const packed = payload
    ? mux(replaced, filler.or(payload).meaning('other_digits'), rounded.packed)
    : mux(dropsDigits, filler, kept);
  const value = {
    coding,
    sign,
    isSpecial,
    isInfinite: isSpecial.and(isNan.not()),
    isNan,
    isSignaling: constant(0, 1),
    exponent: mux(replaced, maxExponent - minExponent, rounded.exponent.low(exponentBits)),
    packed,
  };
  return mapBundle(value, (signal, name) => signal.meaning(name));
}

/** `coding` is that of `rounded.packed`. Logic that nothing reads is never printed, so a caller pays only for what it uses. */
export function finalise(coding: Coding, rounded: Rounded, special: SpecialResult, mode: Signal): Result {
  return scope('finalise', FINALISES, () => {
    const mayOverflow = constant(rounded.neverOverflows ? 0 : 1, 1);
    const tooLarge = exceedsRange(coding.format, rounded.exponent).and(mayOverflow).named('too_large');
    const isNumber = special.isSpecial.not().meaning('is_number');
    const overflow = tooLarge.and(isNumber).named('overflow');
    const inexact = rounded.inexact.and(isNumber).or(overflow).named('inexact');
    const toInfinity = overflowsToInfinity(mode, rounded.sign).meaning('rounds_to_infinity');
    const choice: Choice = {
      rounded: { exponent: rounded.exponent, packed: rounded.packed, binary: rounded.binary },
      special,
      saturates: isNumber.and(toInfinity.not()).and(mayOverflow).named('saturates'),
      replaced: tooLarge.or(special.isSpecial).named('replaced'),
      dropsDigits: mux(special.isSpecial, special.hasPayload.not(), tooLarge).named('drops_digits'),
    };
    const sign = mux(special.isSpecial, special.sign, rounded.sign).named('sign');
    const flags = flagsWord({
      invalid: special.invalid,
      divisionByZero: special.divisionByZero,
      overflow,
      underflow: rounded.tiny?.and(inexact).meaning('underflow'),
      inexact,
    }).named('flags');
    return { value: scope('value', () => chosenValue(coding, sign, choice)), flags, choice };
  });
}

/** The result's value for readers that never show a NaN's payload. A special's digits are then meaningless, and cost nothing. */
export function withoutPayload({ value, choice }: Result): Value {
  const packed = mux(choice.replaced, largestCoefficient(value.coding), choice.rounded.packed);
  return { ...value, packed: packed.meaning('value_packed') };
}
