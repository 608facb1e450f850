/** Reads a word of any format but a binary one. */

import { DIGIT } from '../../blocks/bcd.js';
import { binaryToBcd } from '../../blocks/binary-bcd.js';
import { thousandsToBcd } from '../../blocks/radix1000/to-bcd.js';
import { negatedIf, shiftedUp, withOffset } from '../../blocks/words.js';
import { unpack } from '../../float/ieee/encoding.js';
import type { Value } from '../../float/ieee/value.js';
import { expand } from '../../float/radix1000/fields.js';
import type { AnyFormat, Format, IntegerFormat, Radix1000Format } from '../../formats/index.js';
import { cat, constant, nameAll, type Signal } from '../../hdl/index.js';
import { type AnyNumber, EXPONENT_BITS } from './any-number.js';

/** `payloadDigits` is how many of a NaN's low digits the destination has room for. */
export function numberOf(value: Value, payloadDigits: number = Number.POSITIVE_INFINITY): AnyNumber {
  const { coding, sign, exponent, packed, isSpecial, isInfinite, isNan, isSignaling } = value;
  const { format } = coding;
  const digits = coding.toBcd(packed);
  const payloadBits = Math.min(payloadDigits, format.precision - 1) * DIGIT;
  const payloadIfSpecial = (word: Signal, bits: number): Signal =>
    cat(word.dropLow(bits).gate(isSpecial.not()), word.low(bits));
  // In binary, a payload cannot be cut to its low digits.
  const keepsBinary = coding.form === 'binary' && payloadDigits >= format.precision - 1;
  return {
    ...{ sign, isInfinite, isNan, isSignaling },
    digits: payloadIfSpecial(digits, payloadBits),
    binary: keepsBinary ? payloadIfSpecial(packed, coding.payloadBits) : undefined,
    exponent: withOffset(exponent.zeroExtend(EXPONENT_BITS), format.minExponent).gate(isSpecial.not()),
    range: { min: format.minExponent, max: format.maxExponent },
    hasQuantum: true,
  };
}

export function numberOfInteger({ max, min }: IntegerFormat, word: Signal, scale: number): AnyNumber {
  const never = constant(0, 1);
  const sign = min < 0n ? word.high(1) : never;
  const magnitude = negatedIf(word, sign).named('magnitude');
  return {
    ...{ sign, isInfinite: never, isNan: never, isSignaling: never },
    digits: binaryToBcd(magnitude, String(max).length),
    binary: magnitude,
    exponent: withOffset(constant(0, EXPONENT_BITS), -scale),
    range: { min: -scale, max: -scale },
    hasQuantum: true,
  };
}

/** An invalid word counts as a signalling NaN. No NaN has a sign or a payload. */
function numberOfRadix1000(format: Radix1000Format, word: Signal): AnyNumber {
  const { sign, exponent, fraction, isInfinite, isNan, isInvalid } = expand(format, word);
  const isNumber = isNan.or(isInvalid).not().named('is_number');
  const wide = exponent.zeroExtend(EXPONENT_BITS);
  const min = -3 * (format.bias + format.digits);
  return {
    ...{ sign: sign.and(isNumber), isInfinite, isNan: isNumber.not(), isSignaling: isInvalid },
    digits: thousandsToBcd(fraction.gate(isNumber)),
    exponent: withOffset(wide.add(shiftedUp(wide, 1)).named('thrice'), min),
    range: { min, max: min + 3 * 2 ** format.exponentBits },
    hasQuantum: false,
  };
}

export function readValue(from: Format | IntegerFormat, to: AnyFormat, word: Signal, scale: number): AnyNumber {
  if (from.family === 'integer') return nameAll(numberOfInteger(from, word, scale));
  if (from.family === 'radix1000') return nameAll(numberOfRadix1000(from, word));
  return nameAll(numberOf(unpack(from, word), (to.family === 'ieee' ? to : from).precision - 1));
}
