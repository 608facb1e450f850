/**
 * Fits an exact BCD result to the format with one shift. The result's exponent is the preferred one, clamped to the
 * range, unless the digits need a larger one. That covers subnormals, padding with zeros at the top of the range, and
 * overflow.
 */
import { DIGIT, nonzeroDigits } from '../../blocks/bcd.js';
import { leadingZeros } from '../../blocks/counters.js';
import { droppedDigit } from '../../blocks/rounding.js';
import { saturate, shiftRight } from '../../blocks/shifters.js';
import type { IeeeFormat } from '../../formats/index.js';
import { bitsFor, mux, nameAll, type Signal, scope } from '../../hdl/index.js';
import type { FloatResult } from '../flags.js';
import { clampExponent, isNegative, wideExponent, withOffset } from './exponent.js';
import { packBcd, roundBcd, type UnroundedBcd } from './round-bcd.js';
import type { SpecialResult } from './specials.js';

export interface ExactBcd {
  readonly sign: Signal;
  /** Any number of them. */
  readonly digits: Signal;
  /** Of the last digit, as a wide exponent. */
  readonly exponent: Signal;
  /** The wide exponent that the result should have; `exponent` by default. Digits below it are rounded off. */
  readonly preferred?: Signal;
  /** The value is a little more than `digits`. There must then be more significant digits than the format has. */
  readonly sticky?: Signal;
  /** `digits` is zero, or has more significant digits than the format. This saves shifting left, and most of the count. */
  readonly isAlwaysLong?: boolean;
}

/** The place of the highest set bit of `flags`. */
export function highestSet(flags: Signal): { place: Signal; none: Signal } {
  const { count, allZero } = leadingZeros(flags.zeroExtend(2 ** bitsFor(flags.width - 1)));
  return nameAll({ place: count.not(), none: allZero }, 'top');
}

/** How far to shift, where `base` is the result's exponent if that is not at all, and `top` is the shift that the digits need. */
export function chooseShift(
  format: IeeeFormat,
  { base, preferred }: { base: Signal; preferred: Signal },
  top: { place: Signal; none: Signal },
  shiftBits: number,
): { shift: Signal; exponent: Signal; tiny: Signal } {
  const wanted = wideExponent(format, clampExponent(format, preferred).named('wanted'));
  const gap = wanted.sub(base).named('gap');
  const least = saturate(gap.dropHigh(1), shiftBits).gate(isNegative(gap).not()).named('least_shift');
  const needed = top.place.zeroExtend(shiftBits);
  const fullLength = base.add(wideExponent(format, top.place)).named('full_length_exponent');
  // Where both ask for no shift at all, it is the digits that decide the exponent: the gap may have been negative.
  const digitsDecide = needed.ge(least).and(top.none.not()).named('digits_decide');
  return nameAll({
    shift: mux(digitsDecide, needed, least),
    exponent: mux(digitsDecide, fullLength, wanted).dropHigh(1),
    tiny: isNegative(fullLength),
  });
}

export function normaliseBcd(format: IeeeFormat, exact: ExactBcd): UnroundedBcd {
  return scope('normalise', () => {
    const { precision } = format;
    const { sign, digits, exponent, preferred = exponent, sticky, isAlwaysLong } = exact;
    // With zeros below it, a lone digit can become the leading one by a shift to the right.
    const alwaysKept = isAlwaysLong ? precision : 0;
    const frame = digits.padLow((precision - alwaysKept) * DIGIT);
    const top = highestSet(nonzeroDigits(digits.dropLow(alwaysKept * DIGIT)).named('nonzero'));
    const base = withOffset(exponent, 1 - precision + alwaysKept).named('base');
    const chosen = chooseShift(format, { base, preferred }, top, bitsFor(frame.width / DIGIT));
    const { shifted, sticky: lost } = shiftRight(frame, chosen.shift, DIGIT, (precision + 1) * DIGIT);
    return {
      sign,
      exponent: chosen.exponent,
      coefficient: shifted.dropLow(DIGIT).named('coefficient'),
      dropped: droppedDigit(shifted.low(DIGIT), sticky ? lost.or(sticky) : lost),
      tiny: chosen.tiny,
    };
  });
}

/** Normalises, rounds and packs. A NaN's payload must be in `special`. */
export function finishBcd(format: IeeeFormat, exact: ExactBcd, special: SpecialResult, mode: Signal): FloatResult {
  return packBcd(format, roundBcd(normaliseBcd(format, exact), mode), special, mode);
}
