/** All of a division after its core: one shift and the rounding. Square root ends in the same way. */

import { DIGIT, nonzeroDigits } from '../../blocks/bcd.js';
import { trailingZeros } from '../../blocks/counters.js';
import type { Quotient } from '../../blocks/dividers/core.js';
import { atLeastZero, clampUnsigned, isNegative, withOffset } from '../../blocks/words.js';
import type { IeeeFormat } from '../../formats/index.js';
import { bitsFor, cat, constant, mux, nameAll, type Signal, scope } from '../../hdl/index.js';
import { wideExponent } from './exponent.js';
import type { Result } from './finalise.js';
import { cutCoefficient, type ExactBcd } from './normalise-bcd.js';
import { finaliseBcd, roundBcd, type UnroundedBcd } from './round-bcd.js';
import type { SpecialResult } from './specials.js';

/** What gives a core's digits their value. */
export interface QuotientScale {
  readonly sign: Signal;
  /** The result's wide exponent if its p digits are those right after the units digit. */
  readonly base: Signal;
  /** The preferred exponent, clamped to the format's range. */
  readonly wanted: Signal;
  /** The result is a zero, whatever the core gives. */
  readonly isZero: Signal;
}

/** What passes a core by. */
export interface QuotientSide extends QuotientScale {
  readonly special: SpecialResult;
  readonly mode: Signal;
}

/**
 * One shift to the right: as far as the units digit or the smallest exponent demands, and further over the trailing
 * zeros of an exact quotient, up to the preferred exponent. Only the count of those zeros waits for the digits.
 * This is not `normaliseBcd`, because a quotient's leading digit is in one of two places and needs no counter.
 */
function alignQuotient(format: IeeeFormat, quotient: Quotient<QuotientSide>): UnroundedBcd {
  const { precision } = format;
  const { sign, base, wanted, isZero } = quotient.side;
  const shiftBits = bitsFor(precision + 2);
  const digits = quotient.digits.high((precision + 2) * DIGIT);
  const surplus = quotient.digits.width - digits.width;
  const isExact = surplus > 0 ? quotient.isExact.and(quotient.digits.low(surplus).isZero()) : quotient.isExact;

  const nonzero = nonzeroDigits(digits).named('nonzero');
  const hasUnits = nonzero.high(1);
  const toWanted = clampUnsigned(wideExponent(format, wanted).sub(base).named('gap'), shiftBits).named('to_wanted');
  const toNormal = clampUnsigned(base.not().add(1).named('shortfall'), shiftBits).named('to_normal');
  const least = toNormal
    .or(toNormal.isZero().and(hasUnits).meaning('only_units_shift').zeroExtend(shiftBits))
    .named('least_shift');
  const { mostZeros } = quotient;
  const sheddable = mostZeros ? cat(constant(1, 1), nonzero.bits(mostZeros, 1)) : nonzero.dropLow(1);
  const zeros = trailingZeros(sheddable).count.zeroExtend(shiftBits).named('trailing_zeros');
  const sheds = isExact
    .and(nonzero.bit(0).not())
    .meaning('ends_in_zero')
    .and(zeros.gt(least).meaning('has_spare_zeros'))
    .meaning('could_shed')
    .and(toWanted.gt(least).meaning('wants_more'))
    .named('sheds_zeros');
  const shift = mux(sheds, mux(zeros.lt(toWanted), zeros, toWanted).meaning('shed'), least).named('shift');

  const isNumber = isZero.not();
  const kept = quotient.givesZeros ? digits : digits.gate(isNumber).meaning('digits_or_zero');
  const cut = cutCoefficient(format, kept, shift, isExact.not().and(isNumber).meaning('has_remainder'));
  // Negative only where the shift was saturated.
  const exponent = base.add(wideExponent(format, shift)).named('shifted_exponent');
  return nameAll({
    sign,
    exponent: mux(isZero, wanted.zeroExtend(base.width - 1), atLeastZero(exponent)),
    ...cut,
    tiny: isNegative(base).and(base.all().and(hasUnits).meaning('just_normal').not()),
  });
}

/**
 * A quotient of p + 2 digits for `normaliseBcd`, where other operations need that anyway. Its preferred exponent is
 * raised only over trailing zeros, since digits below that exponent are rounded off.
 */
export function exactQuotient(format: IeeeFormat, { digits, isExact, side }: Quotient<QuotientScale>): ExactBcd {
  const sentence = 'An exact quotient or root may shed its trailing zeros, up to the preferred exponent.';
  return scope('quotient', sentence, () => {
    const { sign, base, isZero } = side;
    const exponent = withOffset(base, -1).named('exponent');
    const wanted = wideExponent(format, side.wanted);
    const zeros = trailingZeros(nonzeroDigits(digits).named('nonzero')).count.gate(isExact).named('trailing_zeros');
    const room = clampUnsigned(wanted.sub(exponent).named('gap'), zeros.width).named('room');
    const bare = exponent.add(wideExponent(format, zeros)).named('bare_exponent');
    const isNumber = isZero.not();
    return nameAll({
      sign,
      digits: digits.gate(isNumber),
      exponent,
      preferred: mux(zeros.lt(room).and(isNumber).named('stops_short'), bare, wanted),
      sticky: isExact.not().and(isNumber),
      isAlwaysLong: true,
    });
  });
}

export function roundQuotient(format: IeeeFormat, quotient: Quotient<QuotientSide>): Result {
  const { special, mode } = quotient.side;
  const aligned = scope(
    'align',
    'One shift to the right: as far as a units digit or the smallest exponent demands, and further over the trailing zeros of an exact quotient, up to the preferred exponent.',
    () => alignQuotient(format, quotient),
  );
  return finaliseBcd(format, roundBcd(aligned, mode), special, mode);
}
