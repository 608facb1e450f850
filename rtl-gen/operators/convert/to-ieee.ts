/** Rounds a number into an IEEE format, with only the steps that some number within its bounds needs. */

import { DIGIT, nonzeroDigits } from '../../blocks/bcd.js';
import { bitsForDigits } from '../../blocks/binary-bcd.js';
import { highestSet } from '../../blocks/counters.js';
import { resized } from '../../blocks/modular.js';
import { saturateSigned, withOffset } from '../../blocks/words.js';
import { inBcd } from '../../float/ieee/coding.js';
import { wideExponent } from '../../float/ieee/exponent.js';
import { finalise, type Result, type Rounded } from '../../float/ieee/finalise.js';
import { cutCoefficient, roundExact } from '../../float/ieee/normalise-bcd.js';
import { roundBcd } from '../../float/ieee/round-bcd.js';
import type { IeeeFormat } from '../../formats/index.js';
import { constant, type Signal, scope } from '../../hdl/index.js';
import type { AnyNumber } from './any-number.js';

function unchanged({ precision }: IeeeFormat, { sign, digits, binary }: AnyNumber, exponent: Signal): Rounded {
  return {
    ...{ sign, exponent, inexact: constant(0, 1) },
    packed: digits.zeroExtend(precision * DIGIT),
    binary: binary && resized(binary, bitsForDigits(precision)),
  };
}

function shortened(format: IeeeFormat, { sign, digits }: AnyNumber, exponent: Signal, mode: Signal): Rounded {
  const unrounded = scope('shorten', 'Drops a digit for each one that the format has no room for.', () => {
    const surplus = nonzeroDigits(digits.dropLow(format.precision * DIGIT)).named('surplus');
    const shift = highestSet(surplus.padLow(1)).place;
    return {
      sign,
      exponent: exponent.add(shift.zeroExtend(exponent.width)).named('exponent'),
      ...cutCoefficient(format, digits.padLow(DIGIT), shift),
    };
  });
  const rounded = roundBcd(unrounded, mode);
  return { ...rounded, packed: rounded.coefficient };
}

export function roundToIeee(format: IeeeFormat, value: AnyNumber, mode: Signal): Result {
  const { precision, minExponent, maxExponent, exponentBits } = format;
  const { sign, digits, range, isNan } = value;
  const special = { isSpecial: isNan.or(value.isInfinite), isNan, hasPayload: isNan, sign, invalid: value.isSignaling };
  const biased = withOffset(value.exponent, -minExponent).named('biased');

  const surplus = digits.width / DIGIT - precision;
  // The exponent grows by one for each digit that is dropped, and rounding may add another.
  const growth = surplus > 0 ? surplus + 1 : 0;
  if (value.hasQuantum && range.min >= minExponent && range.max + growth <= maxExponent) {
    const rounded = (surplus > 0 ? shortened : unchanged)(format, value, biased.low(exponentBits), mode);
    return finalise(inBcd(format), { ...rounded, neverOverflows: true }, special, mode);
  }
  // Whatever lies beyond one more bit of exponent overflows, or is shifted out altogether, just as it would there.
  const exponent = saturateSigned(biased, exponentBits + 1)
    .signExtend(exponentBits + 2)
    .named('exponent');
  // Without a quantum, a number takes as many digits as it can, and zero takes exponent 0.
  const lowest = wideExponent(format, constant(-minExponent, exponentBits).gate(digits.isZero()));
  return roundExact(format, { sign, digits, exponent, preferred: value.hasQuantum ? exponent : lowest }, special, mode);
}
