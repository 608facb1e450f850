/**
 * Our own fused multiply-add. The product stays where it is in a frame of 4p + 3 digits, and the addend is placed
 * there while the multiplier works:
 *
 * | p + 2 digits | 2p digits | p + 1 digits | sticky |
 * |              | product   |              |        |
 *
 * An addend that reaches below the frame is less than a tenth of any product but zero, so the frame still has a round
 * digit for the sum. An addend that would reach above it stops with its leading digit at the top, and the frame takes
 * its exponent from it: the product is then too large for its place, but still wholly below the round digit.
 */

import { complementIf, DIGIT, nonzeroDigits } from '../../blocks/bcd.js';
import { highestSet } from '../../blocks/counters.js';
import type { DspBudget } from '../../blocks/dsp-budget.js';
import { maskTable } from '../../blocks/masks.js';
import { placeLeft } from '../../blocks/shifters.js';
import { isNegative, withOffset } from '../../blocks/words.js';
import { wideExponent } from '../../float/ieee/exponent.js';
import type { FusedOperands } from '../../float/ieee/fused.js';
import type { ExactBcd } from '../../float/ieee/normalise-bcd.js';
import type { IeeeFormat } from '../../formats/index.js';
import { bitsFor, cat, constant, mask, mux, type Signal, scope } from '../../hdl/index.js';
import type { ProductCore } from '../mul/exact-product.js';
import { addMagnitudes } from './magnitudes.js';

interface PlacedAddend {
  /** Across the frame. If it is subtracted, it is its nines' complement. */
  readonly digits: Signal;
  readonly sticky: Signal;
  /** The wide exponent of the frame's last digit. */
  readonly exponent: Signal;
}

/** Whether one of the addend's `nonzero` digits is still below the frame after the shift. */
function reachesBelowFrame(nonzero: Signal, shift: Signal): Signal {
  const bits = bitsFor(nonzero.width - 1);
  const below = maskTable(shift.low(bits), (places) => mask(Math.max(nonzero.width - places, 0)), nonzero.width, {
    name: 'digits_below_frame',
    about: "A one for each of the addend's digits that so short a shift leaves below the frame.",
  }).named('below_frame');
  return nonzero.and(below).meaning('lost').any().and(shift.dropLow(bits).isZero()).named('sticky');
}

function placeAddend(format: IeeeFormat, operands: FusedOperands): PlacedAddend {
  const { factors, c, addendExponent, distance, subtracts } = operands;
  const { precision } = format;
  const frameDigits = 4 * precision + 3;
  // Shifts count from p digits below the frame, where all of the addend is sticky.
  const shiftBits = bitsFor(frameDigits + precision - 1);
  const addend = c.coding.toBcd(c.packed).named('addend');
  const nonzero = nonzeroDigits(addend).named('nonzero');
  const top = highestSet(nonzero);
  const wanted = withOffset(distance, 2 * precision + 1).named('wanted_shift');
  const most = constant(frameDigits + precision - 1, shiftBits)
    .sub(top.place.zeroExtend(shiftBits))
    .named('most_shift');
  const overshoots = isNegative(wanted)
    .not()
    .and(wanted.gt(wideExponent(format, most)))
    .meaning('wants_more_shift')
    .and(top.none.not())
    .meaning('overshoots');
  // A zero product may have any exponent, so the addend decides the frame then too.
  const atTop = overshoots.or(factors.hasZero).named('at_top');
  const shift = mux(atTop, most, wanted.low(shiftBits).gate(isNegative(wanted).not())).named('shift');
  const signed = complementIf(addend, subtracts).named('signed_addend');
  const fill = cat(subtracts, constant(0, 2), subtracts);
  const placed = placeLeft(signed, shift, DIGIT, frameDigits + precision, fill).named('placed');
  const addendBase = withOffset(addendExponent, 1 - frameDigits)
    .meaning('lowest_base')
    .add(wideExponent(format, top.place))
    .meaning('addend_base');
  return {
    digits: placed.dropLow(precision * DIGIT),
    sticky: reachesBelowFrame(nonzero, shift),
    exponent: mux(atTop, addendBase, withOffset(factors.exponent, -precision - 1)).named('exponent'),
  };
}

/** The exact a × b + c. Its sign is wrong where the sum cancels. */
export function exactFusedSum(
  format: IeeeFormat,
  operands: FusedOperands,
  budget: DspBudget,
  core: ProductCore,
): ExactBcd {
  const { factors, subtracts, preferred } = operands;
  const addend = scope(
    'align',
    'The product stays in the middle of a frame of 4p + 3 digits, for p digits of precision, and the addend is placed in it. An addend that would reach above the frame stops at its top, and gives the frame its exponent.',
    () => placeAddend(format, operands),
  );
  const product = core.digits(factors, budget).zeroExtend(2 * format.precision * DIGIT);
  const { digits, addendWins } = scope(
    'sum',
    'Digits are added on their own, and two carry chains run over their flags: one for a product that is the larger, and one for an addend that is.',
    () =>
      addMagnitudes({
        product,
        lowDigits: format.precision + 1,
        addend: addend.digits,
        sticky: addend.sticky,
        subtracts,
      }),
  );
  return {
    sign: factors.sign.xor(addendWins).named('sum_sign'),
    digits,
    exponent: addend.exponent,
    preferred,
    sticky: addend.sticky,
    isAlwaysLong: true,
  };
}

export function sumCancels({ subtracts }: FusedOperands, { digits }: ExactBcd): Signal {
  return subtracts.and(nonzeroDigits(digits).isZero()).named('cancels');
}
