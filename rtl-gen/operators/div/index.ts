/** Division at one quotient a clock. */

import { DIGIT } from '../../blocks/bcd.js';
import { pipelinedQuotient } from '../../blocks/dividers/pipelined/quotient.js';
import type { DspBudget } from '../../blocks/dsp-budget.js';
import type { RadixConverters } from '../../blocks/radix-converters.js';
import { divisionOf, type Normalised, normalised, shiftedDigits } from '../../float/ieee/division.js';
import type { Result } from '../../float/ieee/finalise.js';
import { CARRIES_PAYLOAD, isZeroOperand } from '../../float/ieee/nan.js';
import { roundQuotient } from '../../float/ieee/quotient.js';
import { takesSecondNan } from '../../float/ieee/specials.js';
import type { Value } from '../../float/ieee/value.js';
import { alike } from '../../float/ieee/value.js';
import { anyOf, cat, explain, mux, type Signal, scope } from '../../hdl/index.js';

/** Like `normalised`, but zero stays zero. */
function movedUp(operand: Value, shiftFor?: (zeros: Signal) => Signal): Normalised {
  return explain('normalise', 'Shifts out the leading zeros.', () => {
    const { digits, shift } = shiftedDigits(operand, shiftFor);
    return { ...operand, digits: digits.named('normalised'), zeros: shift, isZero: isZeroOperand(operand) };
  });
}

/**
 * The normalised operands. If either is a NaN, they are its payload and one, with equal exponents. The dividend is zero
 * wherever the result is, and this core then gives zeros.
 */
function carryingPayload(a: Value, b: Value): [dividend: Normalised, divisor: Normalised] {
  const inStep = <T>(build: () => T): T => explain('carry payload', CARRIES_PAYLOAD, build);
  const hasNan = inStep(() => a.isNan.or(b.isNan).named('has_nan'));
  const isInfinite = inStep(() => b.isInfinite.and(a.isNan.not()).named('divisor_is_infinite'));
  const packed = inStep(() =>
    mux(takesSecondNan(a, b), b.packed, a.packed).gate(isInfinite.not()).named('dividend_or_payload'),
  );
  // A payload of zero must count as zero, so the dividend's digits are looked at even where it is a NaN.
  const isSpecial = inStep(() => a.isInfinite.and(b.isNan.not()).meaning('stays_infinite'));
  const dividend = scope('a', () => movedUp({ ...a, packed, isSpecial }));
  // The longest shift leaves only the top digit to be made a one.
  const divisor = scope('b', () =>
    movedUp(b, (zeros) => mux(hasNan, b.coding.format.precision - 1, zeros).named('shift')),
  );
  return inStep(() => {
    // The core must never meet a divisor of zero.
    const top = mux(
      anyOf(hasNan, b.isSpecial, divisor.isZero).meaning('leads_with_one'),
      1,
      divisor.digits.high(DIGIT),
    ).named('top_digit');
    const exponent = mux(hasNan, a.exponent, b.exponent).named('divisor_exponent');
    return [
      { ...dividend, isSpecial: a.isSpecial },
      { ...divisor, digits: cat(top, divisor.digits.dropHigh(DIGIT)), exponent, isInfinite },
    ];
  });
}

/** `converters` turn the coefficients into binary. */
export function divide(
  first: Value,
  second: Value,
  mode: Signal,
  budget: DspBudget,
  converters: RadixConverters = budget.convertersFor(first.coding.format.precision),
): Result {
  const [a, b] = alike(first, second);
  const { format } = a.coding;
  // A constant divisor saves far more by staying constant than the payload's registers cost.
  if (b.packed.value !== undefined) {
    const [dividend, divisor] = [scope('a', () => normalised(a)), scope('b', () => normalised(b))];
    return roundQuotient(format, pipelinedQuotient(divisionOf(format, dividend, divisor, mode), budget, converters));
  }
  const { side, ...operands } = divisionOf(format, ...carryingPayload(a, b), mode);
  const division = { ...operands, side: { ...side, special: { ...side.special, payload: undefined } } };
  const quotient = pipelinedQuotient(division, budget, converters);
  return roundQuotient(format, { ...quotient, givesZeros: true });
}
