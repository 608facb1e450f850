/**
 * The BID adder of Tsen, González-Navarro and Schulte. Coefficients stay binary, and one multiplier, the rounder's,
 * both scales by powers of ten and drops digits. With A the operand of the larger exponent, Qa its digits and K the
 * exponent difference:
 *
 * - Case 1, Qa + K <= p + 3: scale A, add exactly, count the digits, and round off the excess.
 * - Case 2, K = 0 (or A = 0): add at once. The multiplier is needed only if the sum has a digit too many.
 * - Case 3, all else: round B first, as the sum would be rounded, and add it to A scaled to p digits. A sum that comes
 *   out long is rounded again, and a difference that comes out short is redone with one more digit.
 */

import { leadingDigit } from '../../blocks/bid/digit-counter.js';
import { reciprocalProduct, splitProduct, type Truncated } from '../../blocks/bid/reciprocal.js';
import { moduloFive } from '../../blocks/bid/rounding.js';
import { bitsForDigits } from '../../blocks/binary-bcd.js';
import { type Dropped, isInexact, roundsUp } from '../../blocks/rounding.js';
import { isNegative, negatedIf, withOffset } from '../../blocks/words.js';
import type { FloatResult } from '../../float/flags.js';
import { unpack } from '../../float/ieee/encoding.js';
import { packBinary } from '../../float/ieee/pack-binary.js';
import { cancelledSign, type SpecialResult, sumSpecials } from '../../float/ieee/specials.js';
import { BID_FORMATS, type IeeeFormat } from '../../formats/index.js';
import {
  bitsFor,
  type Cell,
  constant,
  iterate,
  join,
  mapStream,
  mux,
  muxBundle,
  nameAll,
  type Signal,
  type Stream,
  scope,
  section,
  table,
} from '../../hdl/index.js';
import { dspWidth, type FloatArchitecture, type Hardware } from '../architecture.js';

/** Digits beyond the format's that the exact sum of case 1 may have. */
const EXTRA_DIGITS = 3;

/** A product is made in one phase and used in the next. In `roundB`, the multiplier is already scaling A. */
const PHASES = ['dispatch', 'scaleA', 'divideB', 'roundB', 'add', 'check', 'divideSum', 'roundSum', 'done'] as const;
type Phase = (typeof PHASES)[number];

/** Dispatch and check at least; at most, case 3 twice over. */
const STEPS = { min: 2, max: 9 } as const;

interface State {
  /** One-hot. */
  readonly phase: Signal;
  readonly a: Signal;
  readonly b: Signal;
  readonly distance: Signal;
  readonly subtracts: Signal;
  readonly mode: Signal;
  readonly special: SpecialResult;
  /** B, or in case 3 what rounding leaves of it. */
  readonly addend: Signal;
  /** A until there is a sum. */
  readonly sum: Signal;
  readonly product: Signal;
  readonly scale: Signal;
  readonly drop: Signal;
  readonly sign: Signal;
  readonly exponent: Signal;
  /** Case 3, and not yet redone. */
  readonly mayRedo: Signal;
  readonly inexact: Signal;
  /** The direction of the first rounding, which keeps a second from going wrong. */
  readonly roundedUp: Signal;
}

function phaseWord(phase: Phase): Signal {
  return constant(2 ** PHASES.indexOf(phase), PHASES.length);
}

function inPhase({ phase }: State, name: Phase): Signal {
  return phase.bit(PHASES.indexOf(name));
}

function start(format: IeeeFormat, wordA: Signal, wordB: Signal, negateB: Signal, mode: Signal): State {
  const [first, second] = [scope('first', () => unpack(format, wordA)), scope('second', () => unpack(format, wordB))];
  const { special, fromB, signB, subtracts } = scope('special', () => sumSpecials(first, second, negateB));
  const difference = first.exponent.subWide(second.exponent).named('difference');
  const secondIsHigher = difference.high(1);
  const swap = mux(special.isSpecial, fromB, secondIsHigher).named('swap');
  // A NaN's payload goes through case 2 with zero added.
  const isNumber = special.isSpecial.not();
  const a = mux(swap, second.packed, first.packed).named('upper');
  const b = mux(swap, first.packed, second.packed).gate(isNumber).named('lower');
  const width = bitsFor(10n ** BigInt(format.precision + EXTRA_DIGITS) + 10n ** BigInt(format.precision));
  const clear = constant(0, 1);
  return {
    phase: phaseWord('dispatch'),
    ...{ a, b, subtracts, mode, special },
    distance: negatedIf(difference.dropHigh(1), secondIsHigher).gate(isNumber),
    addend: b,
    sum: a.zeroExtend(width),
    product: constant(0, 2 * width + 1),
    scale: constant(0, bitsFor(format.precision + EXTRA_DIGITS)),
    drop: constant(0, format.exponentBits),
    sign: mux(swap, signB, first.sign),
    exponent: mux(secondIsHigher, first.exponent, second.exponent),
    ...{ mayRedo: clear, inexact: clear, roundedUp: clear },
  };
}

/** Whether A plus the quotient, or A less the quotient and a borrow, is a multiple of five. */
const sumIsMultipleOfFive: Cell<'a' | 'quotient' | 'subtracts'> = table(
  'sum_is_multiple_of_five',
  { a: 3, quotient: 3, subtracts: 1 },
  1,
  ({ a, quotient, subtracts }) =>
    a > 4 || quotient > 4 ? undefined : (subtracts ? a - quotient - 1 : a + quotient) % 5 === 0,
);

/** The rounder with its side inputs. For B it decides as the sum would be rounded, and for a sum it allows for that. */
function round(state: State, { quotient, dropped }: Truncated): { rounded: Signal; up: Signal; inexact: Signal } {
  const forB = inPhase(state, 'roundB');
  const subtracts = state.subtracts.and(forB).named('subtracts');
  // Once it is scaled, A ends in zero.
  const aCounts = forB.and(state.scale.isZero()).named('a_counts');
  const kept = nameAll({
    odd: quotient.bit(0).xor(state.a.bit(0).and(aCounts)).xor(subtracts),
    multipleOfFive: sumIsMultipleOfFive({
      a: moduloFive(state.a, 'a_residue').gate(aCounts),
      quotient: moduloFive(quotient, 'residue'),
      subtracts,
    }),
  });
  const inexact = isInexact(dropped).named('inexact');
  const complement: Dropped = { half: dropped.half.xor(dropped.rest), rest: dropped.rest };
  const justBelow: Dropped = { half: dropped.half.and(dropped.rest), rest: inexact };
  const justAbove: Dropped = { half: dropped.half, rest: dropped.rest.or(state.inexact) };
  const fraction = muxBundle(
    forB,
    muxBundle(subtracts, complement, dropped),
    muxBundle(state.roundedUp, justBelow, justAbove),
  );
  const up = roundsUp(state.mode, state.sign, kept, nameAll(fraction, 'fraction')).named('up');
  // A difference is rounded up by leaving B short.
  return { rounded: quotient.add(0, mux(subtracts, inexact.and(up.not()), up)).named('rounded'), up, inexact };
}

function addMagnitudes(a: Signal, b: Signal, subtracts: Signal): { magnitude: Signal; isNegative: Signal } {
  const sum = a.addWide(b.zeroExtend(a.width).invertIf(subtracts), subtracts).named('signed_sum');
  const negative = subtracts.and(sum.high(1).not()).named('is_negative');
  return { magnitude: negatedIf(sum.dropHigh(1), negative).named('magnitude'), isNegative: negative };
}

function step(format: IeeeFormat, state: State, dsp: number | undefined): State {
  const { precision } = format;
  const { a, b, sum, scale, drop, distance, exponent } = state;
  const is = (phase: Phase): Signal => inPhase(state, phase);
  const count = leadingDigit(sum);
  const excess = withOffset(count.place.zeroExtend(drop.width + 1), 1 - precision).named('excess_digits');

  const dropB = excess.add(distance.zeroExtend(excess.width)).named('digits_off_b');
  const case2 = distance.isZero().or(count.none).named('case_2');
  const case3 = isNegative(dropB).not().and(dropB.gt(EXTRA_DIGITS)).and(case2.not()).named('case_3');
  const adds = is('add').or(is('dispatch').and(case2)).named('adds');

  const checksSum = is('check').and(count.none.not());
  const isLong = checksSum
    .and(isNegative(excess).not())
    .and(excess.any())
    .and(sum.ne(10n ** BigInt(precision)))
    .named('is_long');
  const roundedUpToLeast = state.roundedUp.and(sum.eq(10n ** BigInt(precision - 1)));
  const redoes = checksSum.and(state.mayRedo).and(isNegative(excess).or(roundedUpToLeast)).named('redoes');
  const startsCase3 = is('dispatch').and(case3).named('starts_case_3');

  const multiplicand = mux(is('divideSum'), sum, mux(is('divideB'), b, a).zeroExtend(sum.width)).named('multiplicand');
  const scaling = { when: is('scaleA').or(is('roundB')), digits: scale, mostDigits: precision + EXTRA_DIGITS - 1 };
  const product = scope('multiplier', () => reciprocalProduct(multiplicand, drop, dsp, scaling));
  const rounder = scope('rounder', () => round(state, splitProduct(state.product, drop, b.any())));
  const added = addMagnitudes(mux(is('add'), state.product.low(sum.width), sum), state.addend, state.subtracts);

  const enters: Record<Phase, Signal> = {
    dispatch: constant(0, 1),
    scaleA: is('dispatch').and(case2.or(case3).not()),
    divideB: startsCase3.or(redoes),
    roundB: is('divideB'),
    add: is('scaleA').or(is('roundB')),
    check: adds,
    divideSum: isLong,
    roundSum: is('divideSum'),
    done: is('roundSum').or(is('check').and(isLong.or(redoes).not())),
  };
  const firstScale = mux(case3, constant(0, scale.width).sub(excess.low(scale.width)), distance.low(scale.width));
  const rounds = is('roundB').or(is('roundSum')).named('rounds');
  return {
    ...state,
    phase: join(PHASES.map((phase) => enters[phase])),
    addend: mux(is('roundB'), rounder.rounded.low(bitsForDigits(precision)), state.addend),
    sum: mux(adds, added.magnitude, mux(is('roundSum'), rounder.rounded, sum)),
    product,
    scale: mux(is('dispatch'), firstScale, scale.add(0, redoes)),
    drop: mux(is('dispatch'), dropB.dropHigh(1), mux(isLong, excess.dropHigh(1), drop.add(redoes.repeat(drop.width)))),
    sign: state.sign.xor(adds.and(added.isNegative)),
    // A redo takes back the digits that the first try dropped.
    exponent: exponent.add(drop.gate(rounds.or(redoes)).invertIf(redoes), redoes),
    mayRedo: startsCase3.or(state.mayRedo.and(redoes.not())),
    inexact: mux(rounds, rounder.inexact.or(is('roundSum').and(state.inexact)), state.inexact),
    roundedUp: mux(is('roundB'), rounder.up, state.roundedUp),
  };
}

function finish(format: IeeeFormat, { sum, sign, subtracts, exponent, inexact, special, mode }: State): FloatResult {
  const resultSign = mux(subtracts.and(sum.isZero()), cancelledSign(mode), sign).named('result_sign');
  return packBinary(format, { sign: resultSign, exponent, packed: sum, inexact }, special, mode);
}

export const reciprocalAdder: FloatArchitecture<IeeeFormat> = {
  name: 'reciprocal',
  summary: 'three cases on binary coefficients, with one multiplier for scaling and rounding',
  source:
    'Tsen, González-Navarro and Schulte, "Hardware Design of a Binary Integer Decimal-based Floating-point Adder"',
  formats: BID_FORMATS,
  operations: ['add', 'sub'],
  build: (format, context): Hardware<'a' | 'b'> => ({
    operands: { a: format.width, b: format.width },
    rounds: true,
    circuit: (source): Stream<FloatResult> => {
      const last = iterate(source, {
        start: ({ a, b, op, rm }) => start(format, a, b, context.isOperation(op, 'sub'), rm),
        step: (state) => step(format, state, dspWidth(context)),
        steps: { ...STEPS, done: (state) => inPhase(state, 'done') },
      });
      return section('result', () => mapStream(last, (state) => finish(format, state)));
    },
  }),
};
