/**
 * González-Navarro, Nannarelli, Schulte and Tsen's divider for BID and binary significands. A decimal division scales its
 * operands by powers of ten first, and ends as soon as its exponent is the one that the result should have. Both kinds
 * are rounded as their last digit is converted.
 */

import { DIGIT } from '../../blocks/bcd.js';
import { bitsForDigits } from '../../blocks/binary-bcd.js';
import type { DspBlocks } from '../../blocks/multipliers/binary.js';
import { binaryTimesTen, shiftedUp } from '../../blocks/words.js';
import {
  bitsFor,
  cat,
  constant,
  type DelayModel,
  iterate,
  mapBundle,
  mapStream,
  mux,
  nameAll,
  pipeline,
  type Signal,
  type Stream,
  scope,
  zipBundles,
} from '../../hdl/index.js';
import type { BinaryCarrySave } from '../shared/carry-save/binary.js';
import { addThenChoose, type BinaryQuotient, chooseThenAdd, emptyQuotient, takeDigit } from './convert.js';
import { scaleByTens } from './normalise.js';
import {
  binaryConstants,
  type Divisor,
  decimalConstants,
  HEADROOM,
  type Remainder,
  recur,
  type Selection,
} from './recurrence.js';
import { digitValue, type SplitDigit, zeroOrOne } from './selection.js';

export interface DualPlan {
  readonly precision: number;
  readonly significandBits: number;
  readonly blocks: DspBlocks;
  readonly delays: DelayModel;
  readonly selection: Selection;
  /** Whether binary numbers are divided too. If not, no radix-16 logic is built. */
  readonly hasBinary: boolean;
}

/** The signals that rounding reads, among those that travel beside the core. */
interface Side {
  readonly decimal: Signal;
  readonly sign: Signal;
  readonly mode: Signal;
  /** The biased exponent at which an exact decimal quotient may end. */
  readonly wanted: Signal;
}

export interface DualDivision<S> {
  /** Coefficients. A binary divisor has its top bit set. */
  readonly dividend: Signal;
  readonly divisor: Signal;
  /** Of a binary division: the first residual, in units of the divisor's last bit over 2^`MOST_LOWERED`. */
  readonly residual: Signal;
  /** The digits that each coefficient lacks. */
  readonly dividendZeros: Signal;
  readonly divisorZeros: Signal;
  /**
   * In two's complement, the digits that may be made before the exponent is the least. For a decimal that is the biased
   * exponent of the scaled quotient's units digit, plus 2.
   */
  readonly exponent: Signal;
  readonly side: S;
}

export interface DualQuotient<S> {
  /** The rounded decimal coefficient. */
  readonly coefficient: Signal;
  /** The rounded binary significand. Its top bit is clear if it is subnormal. */
  readonly significand: Signal;
  readonly inexact: Signal;
  /** The result's exponent. For a decimal result, a negative value is to be taken as zero. */
  readonly exponent: Signal;
  /** The decimal coefficient has all its digits. */
  readonly isFull: Signal;
  readonly side: S;
}

interface State<S> extends Omit<DualDivision<S>, 'divisor' | 'residual'> {
  /** One bit for each of the steps that scale a decimal's operands, the first lowest. */
  readonly scaling: Signal;
  readonly iterates: Signal;
  readonly finished: Signal;
  /** The next step ends the division, whatever the exponent. */
  readonly isFull: Signal;
  readonly tenfold: Signal;
  readonly divisor: Divisor;
  readonly rw: BinaryCarrySave;
  /** Of `rw`. A first residual counts as positive: the shell deals with a dividend of zero. */
  readonly remainder: Remainder;
  readonly q: SplitDigit;
  readonly quotient: BinaryQuotient;
  readonly inexact: Signal;
}

/** The dividend enters the multiplier, then the divisor; each comes out a step later; then they are compared. */
const SCALING_STEPS = 4;

/** The radix-16 digits of a quotient above one half, to a bit past the significand. The first holds three bits. */
export function hexDigits(significandBits: number): number {
  return Math.ceil((significandBits + 3) / DIGIT);
}

/** A binary dividend starts this many bits below the divisor at most: two for convergence, and three if it is subnormal. */
export const MOST_LOWERED = 5;

/** The bits of a binary quotient's last digit that lie below its significand. */
function surplusBits({ significandBits }: DualPlan): number {
  return DIGIT * hexDigits(significandBits) - 1 - significandBits;
}

/**
 * Whether the division is decimal. Without radix 16 this is a constant, so that logic folds away, which it would not
 * behind a register.
 */
export function isDecimal({ hasBinary }: DualPlan, { decimal }: Pick<Side, 'decimal'>): Signal {
  return hasBinary ? decimal : constant(1, 1);
}

/** The steps of a decimal division: a digit of 0 or 1 comes before the p digits, and the one to round from after them. */
function decimalSteps({ precision }: DualPlan): number {
  return SCALING_STEPS + precision + 2 + 1;
}

function start<S extends Side>(plan: DualPlan, { residual, ...division }: DualDivision<S>): State<S> {
  const decimal = isDecimal(plan, division.side);
  const width = bitsForDigits(plan.precision + 1);
  const d = division.divisor.low(plan.significandBits);
  const topAligned = d.padLow(width - d.width);
  // The lowest binary dividend may reach below the divisor's word.
  const fraction = plan.hasBinary ? Math.max(width, residual.width) : width;
  const [clear, zero] = [constant(0, 1), constant(0, fraction + HEADROOM)];
  const ifBinary = {
    coarse: topAligned.padLow(2).zeroExtend(width + 3),
    constants: binaryConstants(topAligned),
    sum: plan.hasBinary ? residual.padLow(fraction - residual.width).zeroExtend(zero.width) : zero,
  };
  const { sum, ...preloaded } = plan.hasBinary ? ifBinary : mapBundle(ifBinary, (word) => constant(0, word.width));
  return {
    ...division,
    scaling: decimal.zeroExtend(SCALING_STEPS),
    iterates: decimal.not(),
    finished: clear,
    isFull: clear,
    tenfold: constant(0, width),
    divisor: { once: mux(decimal, division.divisor.zeroExtend(width), topAligned), ...preloaded },
    // A binary division starts with a digit of zero.
    rw: { sum, carry: zero },
    remainder: { isNegative: clear, isZero: clear },
    q: zeroOrOne(clear),
    quotient: emptyQuotient(division.dividend.width),
    inexact: clear,
  };
}

/** Leaves x in p digits and d in p + 1, and starts from r w = x, or 10 x if x's digits are less than d's. */
function scale<S>(plan: DualPlan, state: State<S>): State<S> {
  const { scaling, dividend, tenfold } = state;
  const { once } = state.divisor;
  const zeroBits = bitsFor(plan.precision);
  const factors = {
    value: mux(scaling.bit(0), dividend, once.low(dividend.width)),
    zeros: mux(
      scaling.bit(0),
      state.dividendZeros.zeroExtend(zeroBits),
      state.divisorZeros.zeroExtend(zeroBits).add(1),
    ),
  };
  const { outputs: product } = scope('multiplier', () =>
    pipeline(nameAll(factors), ({ value, zeros }) => scaleByTens(value, zeros, plan.precision + 1, plan.blocks), {
      depth: { stages: 1 },
      delays: plan.delays,
    }),
  );
  const wide = dividend.zeroExtend(once.width);
  const isLarge = tenfold.ge(once).named('quotient_has_units');
  const first = mux(isLarge, wide, tenfold).named('first_residual');
  // The first digit must be 0 below 2/9 of d, and 1 above 7/9. A half will do, from the top bits.
  const reachesHalf = (word: Signal): Signal => word.high(9).ge(once.high(8).zeroExtend(9));
  const coarse = once
    .padLow(2)
    .zeroExtend(once.width + 3)
    .add(once.zeroExtend(once.width + 3));
  return {
    ...state,
    scaling: shiftedUp(scaling, 1),
    iterates: scaling.high(1),
    dividend: mux(scaling.bit(1), product.low(dividend.width), dividend),
    tenfold: binaryTimesTen(wide),
    divisor: {
      once: mux(scaling.bit(2), product, once),
      coarse: coarse.named('five_d'),
      constants: decimalConstants(once, plan.precision + 1, plan.selection),
    },
    exponent: state.exponent.add(0, isLarge.and(scaling.high(1))),
    rw: {
      sum: first.padLow(state.rw.sum.width - HEADROOM - first.width).zeroExtend(state.rw.sum.width),
      carry: constant(0, state.rw.sum.width),
    },
    q: zeroOrOne(mux(isLarge, reachesHalf(wide), reachesHalf(tenfold)).named('first_digit')),
  };
}

function divide<S extends Side>(plan: DualPlan, state: State<S>, count: Signal): State<S> {
  const { rw, q, quotient, exponent, side } = state;
  const decimal = isDecimal(plan, side);
  const { isNegative, isZero } = state.remainder;
  // `exponent` is that of the digit before the newest, which is the result's last if the division ends now.
  const isLeast = exponent.high(1).or(exponent.isZero()).named('exponent_is_least');
  const isWanted = exponent.le(side.wanted.zeroExtend(exponent.width)).named('exponent_is_wanted');
  const endsEarly = isLeast.or(isZero.and(quotient.newest.isZero()).and(isWanted).and(decimal));
  const isNow = state.isFull.or(endsEarly).named('ends');
  const ending = {
    isNow,
    isNegative,
    isZero,
    sign: side.sign,
    mode: side.mode,
    surplus: surplusBits(plan),
  };
  const assimilate = plan.selection === 'parallel' ? addThenChoose : chooseThenAdd;
  const isNearlyFull = count.eq(decimalSteps(plan) - 2);
  return {
    ...state,
    ...scope('recurrence', () => recur(rw, q, state.divisor, decimal, plan.selection)),
    ...scope('convert', () => takeDigit(quotient, digitValue(q, decimal).named('digit'), decimal, ending, assimilate)),
    finished: isNow,
    isFull: mux(isNow, state.isFull, isNearlyFull),
    exponent: mux(isNow, exponent, exponent.sub(1)),
  };
}

export function dualRadixCore<S extends Side>(
  plan: DualPlan,
  source: Stream<DualDivision<S>>,
): Stream<DualQuotient<S>> {
  const finished = iterate(source, {
    start: (division) => start(plan, division),
    step: (state, count) =>
      zipBundles(
        scope('divide', () => divide(plan, state, count)),
        scope('scale', () => scale(plan, state)),
        (divided, scaled) => (divided === scaled ? divided : mux(state.iterates, divided, scaled)),
      ),
    steps: {
      min: plan.hasBinary ? 1 : SCALING_STEPS + 1,
      max: decimalSteps(plan),
      done: (state): Signal => state.finished,
    },
  });
  return mapStream(finished, ({ quotient, inexact, exponent, isFull, side }) => ({
    coefficient: quotient.value,
    significand: cat(quotient.value, quotient.newest.bits(DIGIT - 1, surplusBits(plan))).low(plan.significandBits),
    inexact,
    exponent,
    isFull,
    side,
  }));
}
