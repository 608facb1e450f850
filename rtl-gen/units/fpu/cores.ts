/** The cores of a feed-forward `fpu`. Each gives exact digits, and they share one step that normalises and rounds. */

import { DIGIT } from '../../blocks/bcd.js';
import type { Quotient } from '../../blocks/dividers/core.js';
import { pipelinedQuotient } from '../../blocks/dividers/pipelined/quotient.js';
import { pipelinedRoot } from '../../blocks/dividers/pipelined/root.js';
import type { DspBudget } from '../../blocks/dsp-budget.js';
import type { Coding } from '../../float/ieee/coding.js';
import { divisionOf, normalised, quotientOutcome } from '../../float/ieee/division.js';
import { wideExponent } from '../../float/ieee/exponent.js';
import { DISTANCE, fusedOperands } from '../../float/ieee/fused.js';
import type { NumericOutcome } from '../../float/ieee/nan.js';
import type { ExactBcd } from '../../float/ieee/normalise-bcd.js';
import { factorsOf } from '../../float/ieee/product.js';
import { exactQuotient, type QuotientScale, type QuotientSide } from '../../float/ieee/quotient.js';
import { radicandOf, rootOutcome } from '../../float/ieee/radicand.js';
import { cancelledSign } from '../../float/ieee/specials.js';
import type { Value } from '../../float/ieee/value.js';
import type { FpuOperation, IeeeFormat } from '../../formats/index.js';
import { constant, explain, mux, muxBundle, nameAll, type Signal, scope } from '../../hdl/index.js';
import { exactFusedSum, sumCancels } from '../../operators/fma/exact.js';
import type { ProductCore } from '../../operators/mul/exact-product.js';
import type { IsFpuOperation } from './operations.js';
import { RECAST, type Recasting, recastFactors } from './recast.js';
import { SCALED, scaledExact, simpleOutcome } from './scaled.js';

/** What every core is given. */
export interface Issued extends Readonly<Record<'a' | 'b' | 'c', Value>> {
  readonly format: IeeeFormat;
  readonly mode: Signal;
  readonly is: IsFpuOperation;
  /** Whether the datapath has any of these operations. */
  readonly has: (...names: FpuOperation[]) => boolean;
  /** As on the ports, for the operands that are integers. */
  readonly words: Readonly<Record<'a' | 'b', Signal>>;
  readonly budget: DspBudget;
  readonly productCore: ProductCore;
  /** There if the datapath has operations that are recast as a × b + c. */
  readonly recasting?: Recasting;
}

export interface CoreResult {
  readonly exact: ExactBcd;
  /** If no operand is a NaN. */
  readonly outcome: NumericOutcome;
}

export interface Core {
  readonly operations: readonly FpuOperation[];
  build(issued: Issued): CoreResult;
}

function completeOutcome(outcome: NumericOutcome): Required<NumericOutcome> {
  const { divisionByZero = constant(0, 1), outranksQuietNan = constant(0, 1) } = outcome;
  return { ...outcome, divisionByZero, outranksQuietNan };
}

/** One of two results, whose digits may differ in number. */
export function eitherResult(select: Signal, whenSet: CoreResult, whenClear: CoreResult): CoreResult {
  const width = Math.max(whenSet.exact.digits.width, whenClear.exact.digits.width);
  const isAlwaysLong = whenSet.exact.isAlwaysLong && whenClear.exact.isAlwaysLong;
  const complete = ({ exact, outcome }: CoreResult): CoreResult => {
    const { sign, digits, exponent, preferred = exponent, sticky = constant(0, 1) } = exact;
    return {
      exact: { sign, digits: digits.zeroExtend(width), exponent, preferred, sticky, isAlwaysLong },
      outcome: completeOutcome(outcome),
    };
  };
  return muxBundle(select, complete(whenSet), complete(whenClear));
}

/** Adding this leaves any product as it is, with its sign and its exponent: a zero of that sign, at the top of the range. */
function neutralAddend(coding: Coding, sign: Signal): Value {
  const { format } = coding;
  const no = constant(0, 1);
  return {
    coding,
    sign,
    isSpecial: no,
    isInfinite: no,
    isNan: no,
    isSignaling: no,
    exponent: constant(format.maxExponent - format.minExponent, format.exponentBits),
    packed: coding.fromBcd(constant(0, format.precision * DIGIT)),
  };
}

function product({ format, a, b, budget, productCore }: Issued): CoreResult {
  return scope('mul', 'The exact a * b.', () => {
    const factors = factorsOf(format, a, b);
    const { sign, exponent, outcome } = factors;
    return {
      exact: { sign, exponent, digits: productCore.digits(factors, budget) },
      outcome,
    };
  });
}

function fusedSum({ format, a, b, c, mode, is, budget, productCore, recasting }: Issued): CoreResult {
  return scope('fma', 'The exact a * b + c. A multiplication adds a zero that changes nothing.', () => {
    const own = factorsOf(format, a, b);
    const factors = recasting ? recastFactors(own, recasting) : own;
    const addend = nameAll(muxBundle(is('mul'), neutralAddend(c.coding, factors.sign), c), 'addend');
    const exponent =
      recasting &&
      mux(recasting.applies, recasting.addendExponent, wideExponent(format, addend.exponent)).named(
        'addend_wide_exponent',
      );
    const operands = explain('operands', DISTANCE, () => fusedOperands(format, factors, addend, exponent));
    const sum = exactFusedSum(format, operands, budget, productCore);
    const sign = mux(sumCancels(operands, sum), cancelledSign(mode), sum.sign).named('sign');
    const outcome = recasting
      ? muxBundle(recasting.applies, recasting.outcome, completeOutcome(operands.outcome))
      : operands.outcome;
    return { exact: { ...sum, sign }, outcome };
  });
}

/** A quotient or a root, and what its operation makes of infinities and zeros. */
interface Divided {
  readonly quotient: Quotient<QuotientScale>;
  readonly outcome: NumericOutcome;
}

function divided(quotient: Quotient<QuotientSide>, outcome: NumericOutcome): Divided {
  const { sign, base, wanted, isZero } = quotient.side;
  return { quotient: { ...quotient, side: { sign, base, wanted, isZero } }, outcome: completeOutcome(outcome) };
}

/** Division and square root normalise a once, and count the trailing zeros of their digits once. */
function quotientOrRoot({ format, mode, is, has, budget, ...operands }: Issued): CoreResult {
  const a = scope('a', () => normalised(operands.a));
  const divide = (): Divided => {
    const b = scope('b', () => normalised(operands.b));
    return scope('div', 'The digits of a / b.', () =>
      divided(
        pipelinedQuotient(divisionOf(format, a, b, mode), budget, budget.convertersFor(format.precision)),
        quotientOutcome(a, b),
      ),
    );
  };
  const extract = (): Divided =>
    scope('sqrt', 'The digits of the square root of a.', () =>
      divided(pipelinedRoot(radicandOf(format, a, mode), budget), rootOutcome(a)),
    );
  const either = (): Divided => nameAll(muxBundle(is('sqrt').named('extracts'), extract(), divide()), 'divided');
  const { quotient, outcome } = has('div') ? (has('sqrt') ? either() : divide()) : extract();
  return { exact: exactQuotient(format, quotient), outcome };
}

function scaled({ a, b, is, has, words }: Issued): CoreResult {
  return scope('scaled', 'The digits and the exponent of a result that needs no product and no sum.', () => ({
    exact: scaledExact(is, has, a, words),
    outcome: simpleOutcome(is, { a, b }),
  }));
}

/** The fused core is the largest, so a design has it only for an operation that no other core does. */
export function isFused(has: Issued['has']): boolean {
  return has('fma', 'remainder');
}

/** The fused core takes over all that it can do, and is the first. */
export function coresFor(has: Issued['has']): Core[] {
  const first: Core[] = isFused(has)
    ? [{ operations: ['mul', 'fma', ...RECAST], build: fusedSum }]
    : [
        { operations: ['mul'], build: product },
        { operations: SCALED, build: scaled },
      ];
  const cores: Core[] = [...first, { operations: ['div', 'sqrt'], build: quotientOrRoot }];
  return cores.filter(({ operations }) => has(...operations));
}
