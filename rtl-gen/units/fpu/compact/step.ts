/** The compact FPU's datapath: one clock's work. */

import { addBiased, removeBias } from '../../../blocks/adders/bcd-chain.js';
import { addByDigits } from '../../../blocks/adders/digit-chain.js';
import { bcdCode, complementIf, DIGIT } from '../../../blocks/bcd.js';
import { droppedDigit, isInexact, keptDigit, roundsUp } from '../../../blocks/rounding.js';
import { shiftedUp } from '../../../blocks/words.js';
import { anyOf, type Cell, cat, constant, mux, type Signal, scope, table } from '../../../hdl/index.js';
import { binaryCarry, nextBinary } from './binary.js';
import { control } from './control.js';
import type { Moves } from './decision.js';
import { inPhase, type Machine, type Phase, SPARE_DIGITS, type State } from './machine.js';
import { passesHalf } from './remainder.js';
import { aimed } from './target.js';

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
  const count = counted(q.low(DIGIT), moves.countsUp.or(moves.countsDown), moves.countsDown).named('counted');
  const moved = mux(
    moves.shiftsLeft,
    shiftedUp(q, DIGIT),
    mux(moves.shiftsRight, cat(a.low(DIGIT), q.dropLow(DIGIT)), cat(q.dropLow(DIGIT), count)),
  );
  return moved.gate(moves.clearsQ.not()).or(constant(5, q.width).gate(moves.endsRoot));
}

/** Whether it changes may be known late, and so does not go through the adder. */
function counted(value: Signal, changes: Signal, goesDown: Signal): Signal {
  return mux(changes, value.add(cat(goesDown.repeat(value.width - 1), constant(1, 1))), value);
}

/** One of the two adders, on these bits of A and B. */
function sumOf(
  { hasShortChain }: Machine,
  state: State,
  part: (word: Signal) => Signal,
  { carryIn, negates }: Record<'carryIn' | 'negates', Signal>,
): { sum: Signal; carryOut: Signal } {
  if (!hasShortChain) {
    const { digits, carries } = addBiased(part(state.a), part(state.b), state.complements, carryIn);
    const sum = removeBias({ digits: digits.invertIf(negates), carries: carries.invertIf(negates) }).named('sum');
    return { sum, carryOut: carries.high(1) };
  }
  const addend = complementIf(part(state.b), state.complements).named('addend');
  const { sum, carryOut } = addByDigits(part(state.a), addend, carryIn);
  return { sum: complementIf(sum, negates).named('sum'), carryOut };
}

const TRIALS: readonly Phase[] = ['divide', 'root', 'compare', 'compareUpper', 'reduce', 'extract'];

export function step(machine: Machine, state: State): State {
  const { format } = machine;
  const { a, b, q, sticky, aIsLess, fixed } = state;
  const is = (phase: Phase): Signal => inPhase(machine, state, phase);
  const dropped = scope('round', () => droppedDigit(q.high(DIGIT), q.dropHigh(DIGIT).any().or(sticky)));
  const up = scope('round', () => roundsUp(fixed.mode, state.sign, keptDigit(a.low(DIGIT)), dropped).named('up'));

  // Whichever operand lost digits is the smaller, and its sticky bit borrows from the difference.
  const { complements } = state;
  const carryIn = anyOf(
    complements.and(mux(is('add'), aIsLess.not().xor(sticky), is('extract').and(state.sign).not())),
    is('round').and(state.up),
  )
    .or(binaryCarry(machine, state))
    .named('carry_in');
  const negates = is('add').or(is('addUpper')).and(complements).and(aIsLess).named('negates');
  const lowerBits = (machine.lowerDigits + SPARE_DIGITS) * DIGIT;
  const lower = scope('lower', () => sumOf(machine, state, (word) => word.low(lowerBits), { carryIn, negates }));
  const upper =
    a.width > lowerBits
      ? scope('upper', () =>
          sumOf(machine, state, (word) => word.dropLow(lowerBits), { carryIn: state.carry, negates }),
        )
      : undefined;

  const tests = {
    aIsZero: a.isZero().named('a_is_zero'),
    qIsZero: q.isZero().named('q_is_zero'),
    bFits: lower.carryOut.named('b_fits'),
  };
  const distance = state.exponent.sub(state.exponentB).named('distance');
  const { moves, phase } = control(machine, state, tests, distance);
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
  const jump = mux(moves.takesTarget, state.target, state.exponentB);
  const { word, outOfRange, sign } = scope('binary', () => nextBinary(machine, state, moves, tests));
  const lowerA = mux(moves.sums, lower.sum, shifted.low(lowerBits)).gate(moves.clearsA.not());
  const compared = mux(is('compare'), tests.bFits.not(), aIsLess);
  const isLess = upper ? mux(is('compareUpper'), upper.carryOut.not(), compared) : compared;
  return {
    fixed,
    phase,
    isFirstStep: constant(0, 1),
    ...scope('first', () => aimed(machine, state, distance)),
    complements: anyOf(...TRIALS.map((name) => phase[name]), phase.add.or(phase.addUpper).and(fixed.subtracts)),
    carry: lower.carryOut,
    a: upper ? cat(mux(is('addUpper'), upper.sum, shifted.dropLow(lowerBits)), lowerA) : lowerA,
    b: scope('b', () => nextB(machine, state, moves, is('rootSecond'))),
    q: scope('q', () => nextQ(state, moves)),
    sticky: sticky.or(lost),
    exponent: mux(
      moves.takesTarget.or(moves.takesExponentB),
      jump,
      counted(state.exponent, moves.raisesExponent.or(moves.lowersExponent), moves.raisesExponent.not()),
    ),
    exponentB: counted(state.exponentB, moves.shiftsBRight.or(moves.shiftsBLeft), moves.shiftsBRight.not()),
    digitsLeft: counted(state.digitsLeft, is('multiply').and(moves.shiftsRight).or(moves.shiftsWord), constant(1, 1)),
    word,
    outOfRange,
    sign: sign.xor(negates.and(is('add'))),
    aIsLess: mux(is('reduce'), passesHalf(state, tests), isLess),
    cancels: mux(is('carry'), fixed.subtracts.and(tests.aIsZero).and(state.inexact.or(sticky).not()), state.cancels),
    up,
    inexact: mux(is('round'), isInexact(dropped), state.inexact),
    // An inexact result has all of its digits, unless it is subnormal.
    tiny: mux(is('round'), a.field(format.precision - 1, DIGIT).isZero(), state.tiny),
  };
}
