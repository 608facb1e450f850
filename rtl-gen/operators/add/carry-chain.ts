/**
 * Our own adder, for LUT4s and carry chains.
 *
 * The operand with the larger exponent moves left into its leading zeros, and the other moves right by what is left of
 * the exponent difference. For a subtraction the first moves one digit further, into a frame of p + 1 digits, so that
 * sum and difference alike need only one choice afterwards: the frame's top p digits, or its bottom p.
 */
import { addBiased, type BiasedSum, removeBias } from '../../blocks/adders/bcd-chain.js';
import { DIGIT, leadingZeroDigits } from '../../blocks/bcd.js';
import { droppedDigit } from '../../blocks/rounding.js';
import { shiftLeft, shiftRight } from '../../blocks/shifters.js';
import { saturate } from '../../blocks/words.js';
import { roundBcd, type UnroundedBcd } from '../../float/ieee/round-bcd.js';
import { cancelledSign } from '../../float/ieee/specials.js';
import type { IeeeFormat } from '../../formats/index.js';
import { bitsFor, type Cell, explain, mux, nameAll, type Signal, scope, table } from '../../hdl/index.js';
import { type Alignment, type Sum, type Summands, upperIsPinned } from './datapath.js';
import { type Ordered, order } from './order.js';

interface Aligned {
  /** p + 1 digits. */
  readonly upper: Signal;
  /** p digits, with a guard digit and a sticky bit below them. */
  readonly lower: Signal;
  readonly guard: Signal;
  readonly sticky: Signal;
  readonly exponent: Signal;
  readonly alignment: Alignment;
}

function align({ precision }: IeeeFormat, ordered: Ordered, summands: Summands): Aligned {
  const { upper, lower, lowerExponent, distance, bIsHigher } = ordered;
  const { subtracts, passes } = summands;
  const { count, allZero } = leadingZeroDigits(upper);
  const mayMove = upperIsPinned(summands, bIsHigher).not();
  const zeros = nameAll({ count: count.gate(mayMove), allZero: allZero.and(mayMove) }, 'zeros');
  const leftBits = bitsFor(precision);
  const room = zeros.count.zeroExtend(leftBits).add(0, subtracts).named('room');
  // distance - room, without waiting for room. The carry is set unless it is negative.
  const excess = distance
    .addWide(zeros.count.zeroExtend(distance.width).not(), subtracts.not())
    .named('excess', 'The distance less the room to the left. The top bit is set unless that is negative.');
  const fillsRoom = excess.high(1);
  const left = mux(fillsRoom, room, distance.low(leftBits)).meaning('left_if_number').gate(passes.not()).named('left');
  // A zero can move left by any distance, so the other operand need not move right.
  const right = excess.dropHigh(1).gate(fillsRoom.and(zeros.allZero.not())).named('right');
  // From p + 1 digits on, only the sticky bit is left, so a larger shift can saturate to all ones.
  const rightBits = bitsFor(precision + 1);
  const steps = saturate(right, rightBits)
    .or(passes.repeat(rightBits))
    .named('right_steps', 'All ones leaves nothing but the sticky bit.');
  const { shifted, sticky } = shiftRight(lower.padLow(DIGIT), steps, DIGIT);
  return {
    upper: shiftLeft(upper.zeroExtend(upper.width + DIGIT), left, DIGIT),
    lower: shifted.dropLow(DIGIT),
    guard: shifted.low(DIGIT),
    sticky: sticky.and(passes.not()).named('sticky'),
    exponent: lowerExponent.add(right).named('exponent'),
    alignment: {
      upper,
      lower,
      bIsHigher,
      sameExponent: distance.isZero(),
      upperIsZero: allZero,
      fillsRoom,
      lowerMoves: right.any(),
    },
  };
}

/** The guard digit of the result. In a subtraction it is taken from zero, and the sticky bit borrows from it. */
const resultGuard: Cell<'guard' | 'sticky' | 'subtracts'> = table(
  {
    name: 'result_guard',
    gives: 'result_guard',
    about: "The digit below the result's last. A subtraction takes the guard digit, and the sticky bit, from ten.",
  },
  { guard: DIGIT, sticky: 1, subtracts: 1 },
  DIGIT,
  ({ guard, sticky, subtracts }) => (guard > 9 ? undefined : subtracts ? (10 - guard - sticky) % 10 : guard),
);

function addMagnitudes(
  aligned: Aligned,
  upperSign: Signal,
  subtracts: Signal,
): UnroundedBcd & Record<'cancels' | 'isOneShort', Signal> {
  const { upper, lower, guard, sticky } = aligned;
  const hasTail = guard.any().or(sticky).named('has_tail');
  const sum = addBiased(
    upper,
    lower.zeroExtend(upper.width),
    subtracts,
    subtracts.and(hasTail.not()).named('carry_in'),
  );
  const carryOut = sum.carries.high(1);
  // Only if the lower operand did not move can it be the larger, so a negative difference is exact and has p digits.
  const isNegative = subtracts
    .and(carryOut.not())
    .named(
      'is_negative',
      "Only an exact difference can be negative. Inverting gives its nine's complement, and rounding adds the missing one.",
    );
  // The top digit of a sum is 0 or 1, plus the bias. That of a positive difference carried, and has no bias.
  const top = sum.digits.high(DIGIT);
  const isLong = mux(subtracts, carryOut.and(top.any()), top.bit(0)).named('is_long');

  const select = (name: string, word: Signal, size: number): Signal =>
    mux(isLong, word.dropLow(size), word.dropHigh(size)).meaning(`chosen_${name}`).invertIf(isNegative);
  const kept: BiasedSum = nameAll(
    { digits: select('digits', sum.digits, DIGIT), carries: select('carries', sum.carries, 1) },
    'kept',
  );
  const coefficient = removeBias(kept).named('coefficient');
  const last = removeBias({ digits: sum.digits.low(DIGIT), carries: sum.carries.low(1) }).named('last');
  const roundDigit = mux(isLong, last, resultGuard({ guard, sticky, subtracts })).named('round_digit');
  const cancels = subtracts.and(carryOut).meaning('may_cancel').and(coefficient.isZero()).named('cancels');
  return {
    sign: upperSign.xor(isNegative).named('sign'),
    cancels,
    exponent: aligned.exponent.add(0, isLong).named('exponent'),
    coefficient,
    dropped: droppedDigit(roundDigit, mux(isLong, hasTail, sticky).named('sticky')),
    isOneShort: isNegative,
  };
}

export function carryChainSum(format: IeeeFormat, summands: Summands, mode: Signal): Sum {
  const ordered = order(summands, summands.coding.toBcd);
  const aligned = scope(
    'align',
    'The upper operand moves left into its leading zeros, and one digit further in a subtraction. The lower one moves right by the rest of the distance, into a guard digit and a sticky bit. left_N and right_N are the words after the step of N digits.',
    () => align(format, ordered, summands),
  );
  const sum = scope(
    'sum',
    'One binary carry chain adds the digits, those of the lower operand with a bias of six. The sum has one digit more than the format: if it is long, its top digits are kept, else its bottom ones.',
    () => addMagnitudes(aligned, ordered.upperSign, summands.subtracts),
  );
  // A result that cancels is exact, so rounding need not wait for its sign.
  const sign = explain('sign', 'An exact zero from opposite signs is +0, or -0 when rounding toward -infinity.', () =>
    mux(sum.cancels, cancelledSign(mode), sum.sign).named('result_sign'),
  );
  return {
    rounded: { ...roundBcd(sum, mode), sign },
    alignment: aligned.alignment,
    isNegative: sum.isOneShort,
    cancels: sum.cancels,
  };
}
