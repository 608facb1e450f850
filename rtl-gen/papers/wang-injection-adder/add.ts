/**
 * Wang and Schulte's adder. The rounding constant goes in before the one carry-propagate addition, a binary Kogge-Stone
 * network over p + 3 digits. Two sets of flags stand in for any second one: F1 completes a ten's complement, and F2
 * carries the injection's correction through trailing nines.
 */

import type { FloatArchitecture } from '../../architecture/contract.js';
import { incrementDigit, removeBias } from '../../blocks/adders/bcd-chain.js';
import { prefixAll, prefixNetwork } from '../../blocks/adders/prefix.js';
import { DIGIT, digitBits, plusSix } from '../../blocks/bcd.js';
import { shiftLeft } from '../../blocks/shifters.js';
import { DPD_FORMATS, type IeeeFormat } from '../../formats/index.js';
import { type Cell, cat, constant, mux, nameAll, type Signal, scope, table } from '../../hdl/index.js';
import type { Sum, Summands } from '../../operators/add/datapath.js';
import { adderOn } from '../../operators/add/shell.js';
import { finishLastDigit, injectionFor, inspectTail } from './injection.js';
import { WANG_SCHULTE } from './source.js';
import { type FrameSum, type Shifts, shiftAmounts, shiftWithMask, sumOfFrame } from './two-detector-alignment.js';

/** The guard, round and sticky digits. */
const TAIL_DIGITS = 3;
const TAIL = TAIL_DIGITS * DIGIT;

/** p + 3 digits each. They sit one digit lower for an addition, so that both operations round at the same place. */
interface Placed {
  readonly upper: Signal;
  readonly lower: Signal;
  readonly injection: Signal;
  /** The round or sticky digit of the lower operand is not zero. */
  readonly hasTail: Signal;
  /** A subtraction in which the lower operand did not move. It is exact, and may be negative. */
  readonly flushing: Signal;
}

function place(shifts: Shifts, { subtracts, passes }: Summands, mode: Signal): Placed {
  const upper = shiftLeft(shifts.upper, shifts.left, DIGIT);
  const { shifted, sticky } = shiftWithMask(shifts.lower, shifts.right, 2);
  const lowerDigits = mux(subtracts, shifted, shifted.dropLow(DIGIT).zeroExtend(shifted.width)).named('lower_digits');
  const isSticky = sticky.or(shifted.low(DIGIT).any().and(subtracts.not())).and(passes.not()).named('is_sticky');
  const flushing = subtracts.and(shifts.lowerMoves.not()).named('flushing');
  const injection = injectionFor(mode, shifts.upperSign).gate(flushing.not()).named('injected');
  return nameAll({
    upper: cat(mux(subtracts, upper.padLow(DIGIT), upper.zeroExtend(upper.width + DIGIT)), injection),
    lower: cat(lowerDigits, isSticky.zeroExtend(DIGIT)),
    injection,
    hasTail: lowerDigits.low(DIGIT).any().or(isSticky),
    flushing,
  });
}

export interface Uncorrected {
  readonly digits: Signal;
  /** Each digit's carry out. */
  readonly carries: Signal;
  /** Bit k: adding one would reach bit k. The top bit is for the carry out. */
  readonly f1: Signal;
  /** Bit i: the i digits above the guard digit are all nines. */
  readonly f2: Signal;
}

/**
 * Whether a digit of the uncorrected sum stands for nine: 15 without a carry, since it still has its bias of six, or 9
 * with a carry, from 9 + 9 + 1. A subtraction makes only the first kind.
 */
const isNineOfSum: Cell<'digit' | 'carry'> = table(
  'uncorrected_nine',
  { digit: DIGIT, carry: 1 },
  1,
  ({ digit, carry }) => digit === (carry ? 9 : 15),
);
const isNineOfDifference: Cell<'digit'> = table(
  'uncorrected_fifteen',
  { digit: DIGIT },
  1,
  ({ digit }) => digit === 15,
);

function addInBinary({ upper, lower }: Placed, subtracts: Signal): Uncorrected {
  const a = mux(subtracts, upper, plusSix(upper)).named('precorrected_upper');
  const b = lower.invertIf(subtracts).named('precorrected_lower');
  const propagate = a.xor(b).named('propagate');
  const groups = prefixNetwork('kogge-stone', { generate: a.and(b).named('generates'), alive: propagate });
  const digits = propagate.xor(groups.generate.padLow(1).dropHigh(1)).named('uncorrected');
  const carries = digitBits(groups.generate, 3).named('carries');

  const above = { digit: digits.dropLow(TAIL).dropHigh(DIGIT), carry: carries.dropLow(TAIL_DIGITS).dropHigh(1) };
  const flagAdd = scope('flag_add', () => prefixAll(isNineOfSum(above).named('nines')));
  const flagSub = scope('flag_sub', () => prefixAll(isNineOfDifference(above).named('nines')));
  const one = constant(1, 1);
  return {
    digits,
    carries,
    f1: cat(groups.alive, one).named('f1'),
    f2: cat(mux(subtracts, flagSub, flagAdd), one).named('f2'),
  };
}

/** The magnitude in BCD. A positive difference gains its one through F1, and any other is inverted. */
export function postCorrect(
  { digits, carries, f1 }: Omit<Uncorrected, 'f2'>,
  subtracts: Signal,
): Pick<FrameSum, 'isNegative' | 'cancels'> & { magnitude: Signal } {
  const inverts = subtracts.and(carries.high(1).not()).named('inverts');
  const flips = f1.gate(subtracts).or(inverts.repeat(f1.width)).named('flips');
  // A digit's flag is the increment's carry out of it, not into its top bit as the paper has it.
  const biased = nameAll(
    { digits: digits.xor(flips.dropHigh(1)), carries: carries.xor(digitBits(flips.dropLow(1), 3)) },
    'biased',
  );
  const cancels = subtracts.and(f1.high(1));
  return nameAll({ magnitude: removeBias(biased), isNegative: inverts.and(cancels.not()), cancels });
}

function shiftAndRound(
  magnitude: Signal,
  f2: Signal,
  { injection, hasTail, flushing }: Placed,
  mode: Signal,
): Omit<FrameSum, 'isNegative' | 'cancels'> {
  const isLong = magnitude.high(DIGIT).any().or(flushing).named('is_long');
  const { correctionCarries, shortTie, longTie } = inspectTail(magnitude.low(TAIL), injection);
  const long = incrementDigit({ digit: magnitude.dropLow(TAIL), carry: f2.gate(correctionCarries) }).named('corrected');
  const frame = magnitude.dropLow(2 * DIGIT);
  const kept = mux(isLong, long, frame.dropHigh(DIGIT)).named('kept');
  const inexact = hasTail.or(isLong.and(frame.low(DIGIT).any())).named('inexact');
  const last = finishLastDigit(kept.low(DIGIT), mode, mux(isLong, longTie, shortTie), inexact);
  return { coefficient: cat(kept.dropLow(DIGIT), last), isLong, inexact };
}

/** The step after alignment: the addition, its correction and the rounding. */
export function addWithInjection(placed: Placed, subtracts: Signal, mode: Signal): FrameSum {
  const uncorrected = scope('network', () => addInBinary(placed, subtracts));
  const { magnitude, ...signs } = scope('correct', () => postCorrect(uncorrected, subtracts));
  return { ...scope('round', () => shiftAndRound(magnitude, uncorrected.f2, placed, mode)), ...signs };
}

export function injectionSum(format: IeeeFormat, summands: Summands, mode: Signal): Sum {
  const { subtracts } = summands;
  const shifts = scope('align', () => shiftAmounts(format, summands));
  const placed = scope('place', () => place(shifts, summands, mode));
  return sumOfFrame(shifts, subtracts, mode, addWithInjection(placed, subtracts, mode));
}

export const injectionAdder: FloatArchitecture<IeeeFormat> = adderOn(injectionSum, {
  name: 'injection',
  summary: 'rounding by injection, in one flagged Kogge-Stone network',
  source: WANG_SCHULTE,
  formats: DPD_FORMATS,
});
