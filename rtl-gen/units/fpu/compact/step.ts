/** The compact FPU's datapath: one clock's work. */

import { addBiased, removeBias } from '../../../blocks/adders/bcd-chain.js';
import { bcdCode, DIGIT } from '../../../blocks/bcd.js';
import { droppedDigit, isInexact, keptDigit, roundsUp } from '../../../blocks/rounding.js';
import { shiftedUp } from '../../../blocks/words.js';
import { wideExponent } from '../../../float/ieee/exponent.js';
import { anyOf, type Cell, cat, constant, mux, type Signal, scope, table } from '../../../hdl/index.js';
import { binaryCarry, nextBinary } from './binary.js';
import { control } from './control.js';
import type { Moves } from './decision.js';
import { hasPhase, inPhase, type Machine, type Phase, SPARE_DIGITS, type State } from './machine.js';
import { passesHalf } from './remainder.js';

/** Twice the root so far ends in an even digit, so adding two never carries beyond the tens. */
const nextOddUnits: Cell<'digit'> = table(
  { name: 'next_odd', gives: 'next_odd', about: 'An odd digit plus two, with the carry on top.' },
  { digit: DIGIT },
  DIGIT + 1,
  ({ digit }) => (digit % 2 === 0 || digit > 9 ? undefined : digit === 9 ? 2 ** DIGIT + 1 : digit + 2),
);

function nextB({ format, binary }: Machine, { a, b, fixed }: State, moves: Moves, startsDigit: Signal): Signal {
  // A new digit of a root starts from the odd number after twenty times the root.
  const even = cat(b.dropLow(1), b.bit(0).and(startsDigit.or(moves.endsRoot).not()));
  const left = cat(even.dropHigh(DIGIT), startsDigit.zeroExtend(DIGIT));
  const odd = nextOddUnits({ digit: b.low(DIGIT) }).named('next_odd');
  const lowBits = mux(moves.nextOdd, cat(b.bit(DIGIT).or(odd.high(1)), odd.low(DIGIT)), even.low(DIGIT + 1));
  const moved = mux(
    moves.shiftsBLeft,
    left,
    mux(moves.shiftsBRight, b.dropLow(DIGIT).zeroExtend(b.width), cat(b.dropLow(DIGIT + 1), lowBits)),
  );
  const kept = mux(moves.loadsAddend, fixed.addend.zeroExtend(b.width), moved);
  if (moves.copiesA.value === 0n) return kept.gate(moves.clearsB.not());
  // Above these digits, both are zero while a binary number is converted.
  const bits = binary.digits * DIGIT;
  const copied = mux(moves.copiesA, a.low(bits), kept.low(bits)).named('copied');
  const next = (bits < b.width ? cat(kept.dropLow(bits), copied) : copied).gate(moves.clearsB.not());
  if (moves.loadsLimit.value === 0n) return next;
  return next.or(constant(bcdCode(1n << BigInt(format.width)), b.width).gate(moves.loadsLimit));
}

function nextQ({ a, q }: State, moves: Moves): Signal {
  const count = q.low(DIGIT).add(moves.countsDown.repeat(DIGIT), moves.countsUp).named('counted');
  const moved = mux(
    moves.shiftsLeft,
    shiftedUp(q, DIGIT),
    mux(moves.shiftsRight, cat(a.low(DIGIT), q.dropLow(DIGIT)), cat(q.dropLow(DIGIT), count)),
  );
  return moved.gate(moves.clearsQ.not()).or(constant(5, q.width).gate(moves.endsRoot));
}

function counted(value: Signal, up: Signal, down: Signal): Signal {
  return value.add(down.repeat(value.width), up);
}

/**
 * The digits of a trial subtraction, whose carry moves A on the same edge. More phases make that decision slower, so
 * with them it does not wait for the digits that only `fma` uses, and which are zero then.
 */
function trialDigits(machine: Machine): number {
  const { format, binary, operandDigits } = machine;
  if (!hasPhase(machine, 'reduce') && !hasPhase(machine, 'double')) return operandDigits + SPARE_DIGITS;
  return Math.max(format.precision + SPARE_DIGITS, binary.digits);
}

export function step(machine: Machine, state: State): State {
  const { format } = machine;
  const { a, b, q, sticky, aIsLess, fixed } = state;
  const is = (phase: Phase): Signal => inPhase(machine, state, phase);
  const dropped = scope('round', () => droppedDigit(q.high(DIGIT), q.dropHigh(DIGIT).any().or(sticky)));
  const up = scope('round', () => roundsUp(fixed.mode, state.sign, keptDigit(a.low(DIGIT)), dropped).named('up'));

  // Whichever operand lost digits is the smaller, and its sticky bit borrows from the difference.
  const differs = is('add').and(fixed.subtracts).named('differs');
  const tries = anyOf(is('divide'), is('root'), is('compare')).or(is('reduce')).or(is('extract')).named('tries');
  const carryIn = anyOf(
    tries.and(is('extract').and(state.sign).not()),
    differs.and(aIsLess.not().xor(sticky)),
    is('round').and(state.up),
  )
    .or(binaryCarry(machine, state))
    .named('carry_in');
  const negates = differs.and(aIsLess).named('negates');
  const { digits, carries } = scope('sum', () => addBiased(a, b, tries.or(differs), carryIn));
  const sum = removeBias({ digits: digits.invertIf(negates), carries: carries.invertIf(negates) }).named('sum');

  const tests = {
    aIsZero: a.isZero().named('a_is_zero'),
    qIsZero: q.isZero().named('q_is_zero'),
    bFits: carries.bit(trialDigits(machine) - 1).named('b_fits'),
  };
  const isSmaller = trialDigits(machine) < carries.width ? carries.high(1).not() : tests.bFits.not();
  const { moves, phase } = control(machine, state, tests);
  const shifted = mux(
    moves.shiftsLeft,
    // A remainder's quotient may be longer than Q.
    cat(a.dropHigh(DIGIT), q.high(DIGIT).gate(is('reduce').not())),
    mux(moves.shiftsRight, a.dropLow(DIGIT).zeroExtend(a.width), a),
  );
  const lost = anyOf(
    moves.shiftsRight.and(mux(is('align'), a.low(DIGIT).any(), q.low(DIGIT).any())),
    moves.shiftsBRight.and(b.low(DIGIT).any()),
    moves.keepsRemainder.and(tests.aIsZero.and(tests.qIsZero.or(is('divide'))).not()),
  ).named('lost');
  const jump = mux(moves.takesTarget, wideExponent(format, fixed.target), state.exponentB);
  const { word, outOfRange, sign } = scope('binary', () => nextBinary(machine, state, moves, tests));
  return {
    fixed,
    phase,
    a: mux(moves.sums, sum, shifted).gate(moves.clearsA.not()),
    b: scope('b', () => nextB(machine, state, moves, is('rootSecond'))),
    q: scope('q', () => nextQ(state, moves)),
    sticky: sticky.or(lost),
    exponent: mux(
      moves.takesTarget.or(moves.takesExponentB),
      jump,
      counted(state.exponent, moves.raisesExponent, moves.lowersExponent),
    ),
    exponentB: counted(state.exponentB, moves.shiftsBRight, moves.shiftsBLeft),
    digitsLeft: counted(state.digitsLeft, constant(0, 1), is('multiply').and(moves.shiftsRight).or(moves.shiftsWord)),
    word,
    outOfRange,
    sign: sign.xor(negates),
    aIsLess: mux(is('reduce'), passesHalf(state, tests), mux(is('compare'), isSmaller, aIsLess)),
    cancels: mux(is('carry'), fixed.subtracts.and(tests.aIsZero).and(state.inexact.or(sticky).not()), state.cancels),
    up,
    inexact: mux(is('round'), isInexact(dropped), state.inexact),
    // An inexact result has all of its digits, unless it is subnormal.
    tiny: mux(is('round'), a.field(format.precision - 1, DIGIT).isZero(), state.tiny),
  };
}
