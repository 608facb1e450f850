/** Fused multiply-add: the exact sum, then one shift and one rounding. */

import type { DspBudget } from '../../blocks/dsp-budget.js';
import { isNegative } from '../../blocks/words.js';
import { wideExponent } from '../../float/ieee/exponent.js';
import type { Result } from '../../float/ieee/finalise.js';
import { type FusedOperands, fusedOf } from '../../float/ieee/fused.js';
import { CARRIES_PAYLOAD, payloadOrLast } from '../../float/ieee/nan.js';
import { normaliseBcd } from '../../float/ieee/normalise-bcd.js';
import { finaliseBcd, roundBcd } from '../../float/ieee/round-bcd.js';
import { cancelledSign } from '../../float/ieee/specials.js';
import type { Value } from '../../float/ieee/value.js';
import { alike } from '../../float/ieee/value.js';
import { cat, mapBundle, mux, type Signal, scope } from '../../hdl/index.js';
import type { ProductCore } from '../mul/exact-product.js';
import { bestProductCore } from '../mul/exact-product.js';
import { exactFusedSum, sumCancels } from './exact.js';

/**
 * For a NaN, the addend becomes its payload, at the top of the frame and at an exponent of the range. The product is
 * then wholly among the digits that are dropped.
 */
function carryingPayload(operands: FusedOperands): FusedOperands {
  const { factors, c, distance, special } = operands;
  const { a, b } = factors;
  const isNumber = special.hasPayload.not();
  const exponent = cat(c.exponent.high(1).and(isNumber).meaning('exponent_top'), c.exponent.dropHigh(1));
  const addendExponent = wideExponent(c.coding.format, exponent);
  const prefersAddend = isNegative(distance).or(special.hasPayload).meaning('prefers_addend');
  return {
    ...operands,
    factors: { ...factors, hasZero: factors.hasZero.or(special.hasPayload).named('drops_product') },
    c: { ...c, packed: payloadOrLast([a, b, c]) },
    addendExponent,
    preferred: mux(prefersAddend, addendExponent, factors.exponent).named('preferred'),
    subtracts: operands.subtracts.and(isNumber).named('subtracts'),
    special: { ...special, payload: undefined },
  };
}

/** a × b + c. */
export function fusedMultiplyAdd(
  first: Value,
  second: Value,
  third: Value,
  mode: Signal,
  budget: DspBudget,
  core: ProductCore = bestProductCore(first.coding.format, budget),
): Result {
  const [a, b, c] = alike(first, second, third);
  const { format } = a.coding;
  const given = fusedOf({ a, b, c });
  const operands = scope('nan', CARRIES_PAYLOAD, () => carryingPayload(given));
  const sum = exactFusedSum(format, operands, budget, core);
  const unrounded = normaliseBcd(format, sum);
  const cancels = sumCancels(operands, sum);
  const dropped = mapBundle(unrounded.dropped, (signal, name) =>
    signal.gate(operands.special.hasPayload.not()).meaning(`dropped_${name}`),
  );
  const rounded = { ...roundBcd({ ...unrounded, dropped }, mode), sign: mux(cancels, cancelledSign(mode), sum.sign) };
  return finaliseBcd(format, rounded, operands.special, mode);
}
