/** All of a division after its core: one shift, the rounding and the packing. Square root ends in the same way. */

import { DIGIT, nonzeroDigits } from '../../blocks/bcd.js';
import { trailingZeros } from '../../blocks/counters.js';
import type { Quotient } from '../../blocks/dividers/core.js';
import { atLeastZero, clampUnsigned, isNegative } from '../../blocks/words.js';
import type { IeeeFormat } from '../../formats/index.js';
import { bitsFor, mux, nameAll, type Signal, scope } from '../../hdl/index.js';
import type { FloatResult } from '../flags.js';
import { wideExponent } from './exponent.js';
import { cutCoefficient } from './normalise-bcd.js';
import { packBcd, roundBcd, type UnroundedBcd } from './round-bcd.js';
import type { SpecialResult } from './specials.js';

/** What passes a core by. */
export interface QuotientSide {
  readonly sign: Signal;
  /** The result's wide exponent if its p digits are those right after the units digit. */
  readonly base: Signal;
  /** The preferred exponent, clamped to the format's range. */
  readonly wanted: Signal;
  /** The result is a zero, whatever the core gives. */
  readonly isZero: Signal;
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
  const zeros = trailingZeros(nonzero.dropLow(1)).count.zeroExtend(shiftBits).named('trailing_zeros');
  const sheds = isExact
    .and(nonzero.bit(0).not())
    .meaning('ends_in_zero')
    .and(zeros.gt(least).meaning('has_spare_zeros'))
    .meaning('could_shed')
    .and(toWanted.gt(least).meaning('wants_more'))
    .named('sheds_zeros');
  const shift = mux(sheds, mux(zeros.lt(toWanted), zeros, toWanted).meaning('shed'), least).named('shift');

  const isNumber = isZero.not();
  const kept = digits.gate(isNumber).meaning('digits_or_zero');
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

export function finishQuotient(format: IeeeFormat, quotient: Quotient<QuotientSide>): FloatResult {
  const { special, mode } = quotient.side;
  const aligned = scope(
    'align',
    'One shift to the right: as far as a units digit or the smallest exponent demands, and further over the trailing zeros of an exact quotient, up to the preferred exponent.',
    () => alignQuotient(format, quotient),
  );
  return packBcd(format, roundBcd(aligned, mode), special, mode);
}
