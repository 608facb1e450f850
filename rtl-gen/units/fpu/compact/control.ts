/** The compact FPU's controller: from what the registers hold, what moves on the next edge. */
import { DIGIT } from '../../../blocks/bcd.js';
import { isNegative } from '../../../blocks/words.js';
import { wideExponent } from '../../../float/ieee/exponent.js';
import { allOf, anyOf, constant, nameAll, type Signal } from '../../../hdl/index.js';
import { type Machine, ORDERINGS, PHASES, type Phase, PINNED, type State } from './machine.js';

/** Each phase sets a few of these, and the rest are clear. */
const MOVES = [
  ...['sums', 'shiftsLeft', 'shiftsRight', 'clearsA', 'clearsQ'],
  ...['shiftsBLeft', 'shiftsBRight', 'loadsAddend', 'clearsB'],
  ...['countsUp', 'countsDown', 'nextOdd', 'endsRoot', 'keepsRemainder'],
  ...['raisesExponent', 'lowersExponent', 'takesExponentB', 'takesTarget'],
] as const;

export type Moves = Record<(typeof MOVES)[number], Signal>;

interface Decision {
  readonly moves: Partial<Moves>;
  readonly next: Partial<Record<Phase, Signal>>;
}

export interface Tests {
  readonly aIsZero: Signal;
  readonly qIsZero: Signal;
  /** The adder's carry out, when it subtracts. */
  readonly bFits: Signal;
}

const ALWAYS: Signal = constant(1, 1);

function digitIsZero(word: Signal, place: number): Signal {
  return word.field(place, DIGIT).isZero();
}

function iterating(
  { format: { precision }, isOperation }: Machine,
  state: State,
  tests: Tests,
): Partial<Record<Phase, Decision>> {
  const { b, q, digitsLeft, fixed } = state;
  const { aIsZero, qIsZero, bFits } = tests;
  const isFused = isOperation(fixed.op)('fma');
  const adds = digitIsZero(q, 0).not().named('has_count');
  const advances = adds.not().and(digitsLeft.any()).named('advances');
  const multiplied = adds.or(digitsLeft.any()).not().named('multiplied');
  const isScaled = digitIsZero(b, precision - 1)
    .not()
    .named('divisor_is_scaled');
  const divided = bFits
    .not()
    .and(aIsZero.or(digitIsZero(q, precision).not()))
    .named('divided');
  const bringsDown = bFits.or(divided).not();
  // Twice the root is at least 2 × 10^p once the root has p + 1 digits.
  const rooted = bFits
    .not()
    .and(aIsZero.and(qIsZero).or(b.dropLow(precision * DIGIT + 1).any()))
    .named('rooted');
  return {
    multiply: {
      moves: { sums: adds, countsDown: adds, shiftsRight: advances, raisesExponent: advances },
      next: { multiply: multiplied.not(), gather: multiplied.and(isFused), normalise: multiplied.and(isFused.not()) },
    },
    gather: {
      moves: { shiftsLeft: qIsZero.not(), lowersExponent: qIsZero.not(), loadsAddend: ALWAYS },
      next: { gather: qIsZero.not(), align: qIsZero },
    },
    scaleDivisor: {
      moves: { shiftsBLeft: isScaled.not(), raisesExponent: isScaled.not() },
      next: { scaleDivisor: isScaled.not(), divide: isScaled },
    },
    divide: {
      moves: {
        sums: bFits,
        countsUp: bFits,
        shiftsLeft: bringsDown,
        lowersExponent: bringsDown,
        clearsA: divided,
        keepsRemainder: divided,
      },
      next: { divide: divided.not(), normalise: divided },
    },
    rootFirst: { moves: { shiftsLeft: ALWAYS }, next: { rootSecond: ALWAYS } },
    rootSecond: { moves: { shiftsLeft: ALWAYS, shiftsBLeft: ALWAYS, lowersExponent: ALWAYS }, next: { root: ALWAYS } },
    root: {
      moves: {
        sums: bFits,
        nextOdd: bFits,
        endsRoot: rooted,
        clearsA: rooted,
        clearsQ: rooted,
        keepsRemainder: rooted,
      },
      next: { root: bFits, rootFirst: bFits.or(rooted).not(), multiply: rooted },
    },
  };
}

/** The operand with the larger exponent moves left while it has room, and then the other moves right. */
function aligning({ operandDigits }: Machine, { a, b, exponent, exponentB }: State, { aIsZero }: Tests): Decision {
  const distance = exponent.sub(exponentB).named('distance');
  const aligned = distance.isZero().or(b.isZero()).named('aligned');
  const moves = aligned.or(aIsZero).not();
  const [aIsHigher, bIsHigher] = [moves.and(isNegative(distance).not()), moves.and(isNegative(distance))];
  const [aHasRoom, bHasRoom] = [digitIsZero(a, operandDigits + 1), digitIsZero(b, operandDigits + 1)];
  const [aLeft, aRight] = [aIsHigher.and(aHasRoom), bIsHigher.and(bHasRoom.not())];
  return {
    moves: {
      ...{ shiftsLeft: aLeft, lowersExponent: aLeft, shiftsRight: aRight, raisesExponent: aRight, clearsQ: ALWAYS },
      shiftsBLeft: bIsHigher.and(bHasRoom),
      shiftsBRight: aIsHigher.and(aHasRoom.not()),
      takesExponentB: aligned.not().and(aIsZero),
    },
    next: { align: moves, compare: moves.not() },
  };
}

function normalising(
  { format, isOperation }: Machine,
  state: State,
  { aIsZero, qIsZero }: Tests,
  isLong: Signal,
): Decision {
  const { a, exponent, sticky, fixed } = state;
  const isPinned = isOperation(fixed.op)(...PINNED);
  const excess = exponent.sub(wideExponent(format, fixed.target)).named('excess');
  const [isBelow, isAbove] = [isNegative(excess), isNegative(excess).or(excess.isZero()).not()];
  const isZero = aIsZero.and(qIsZero).named('is_zero');
  const hasRoom = isLong.not().and(digitIsZero(a, format.precision - 1));
  const wantsDigits = allOf(qIsZero.not().or(sticky), isPinned.not(), isNegative(exponent).not(), exponent.any());
  const left = allOf(isZero.not(), hasRoom, isAbove.or(wantsDigits)).named('pads');
  const shedsZero = allOf(digitIsZero(a, 0), qIsZero, sticky.not());
  const right = isZero
    .not()
    .and(isLong.or(isBelow.and(anyOf(isNegative(exponent), isPinned, shedsZero))))
    .named('shrinks');
  return {
    moves: {
      shiftsLeft: left,
      lowersExponent: left,
      shiftsRight: right,
      raisesExponent: right,
      takesTarget: isZero,
      clearsB: ALWAYS,
    },
    next: { normalise: left.or(right), round: left.or(right).not() },
  };
}

/** A phase's flip-flop, or a constant zero if no operation of this design has it. */
export function inPhase({ operations }: Machine, state: State, phase: Phase): Signal {
  const users: readonly string[] = PHASES[phase];
  return operations.some((name) => users.includes(name)) ? state.phase[phase] : constant(0, 1);
}

export function control(machine: Machine, state: State, tests: Tests): { moves: Moves; phase: State['phase'] } {
  const isLong = state.a
    .dropLow(machine.format.precision * DIGIT)
    .any()
    .named('is_long');
  const onlyOrders = machine.isOperation(state.fixed.op)(...ORDERINGS);
  const decisions = Object.entries({
    ...iterating(machine, state, tests),
    align: aligning(machine, state, tests),
    compare: { moves: {}, next: { add: ALWAYS } },
    add: { moves: { sums: ALWAYS }, next: { normalise: onlyOrders.not(), carry: onlyOrders } },
    normalise: normalising(machine, state, tests, isLong),
    round: { moves: { sums: ALWAYS }, next: { carry: ALWAYS } },
    carry: { moves: { shiftsRight: isLong, raisesExponent: isLong }, next: { done: ALWAYS } },
  } satisfies Partial<Record<Phase, Decision>>) as [Phase, Decision][];
  const collect = <K extends string>(
    keys: readonly K[],
    pick: (decision: Decision, key: K) => Signal | undefined,
  ): Record<K, Signal> =>
    Object.fromEntries(
      keys.map((key) => [
        key,
        anyOf(
          ...decisions.flatMap(([phase, decision]) => pick(decision, key)?.and(inPhase(machine, state, phase)) ?? []),
        ),
      ]),
    ) as Record<K, Signal>;
  return {
    moves: nameAll(collect(MOVES, ({ moves }, move) => moves[move])),
    phase: nameAll(
      collect(Object.keys(PHASES) as Phase[], ({ next }, phase) => next[phase]),
      'enters',
    ),
  };
}
