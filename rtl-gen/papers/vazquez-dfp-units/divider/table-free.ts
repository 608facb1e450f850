/**
 * Vázquez's radix-10 recurrence, w = 10w - qD with q in -5..5, and X and D in [1, 10). The residual is not redundant:
 * one (5421) adder compares X with D, makes 3D, does every iteration and converts the quotient. Its words have two
 * integer and p fraction digits, in ten's complement.
 */

import { DIGIT } from '../../../blocks/bcd.js';
import { timesTen, to5421, widen } from '../../../blocks/dividers/bcd-words.js';
import { type DividerCore, type Division, omittedBits } from '../../../blocks/dividers/core.js';
import { pickWord, shiftedUp } from '../../../blocks/words.js';
import {
  type Cell,
  cat,
  constant,
  iterate,
  join,
  mapStream,
  mux,
  nameAll,
  Register,
  type Signal,
  scope,
  table,
  Wire,
} from '../../../hdl/index.js';
import { bitsAsDigits } from '../../shared/dividers/bcd-carry-save.js';
import { add5421 } from './adder-5421.js';
import {
  ESTIMATE_DIGITS,
  estimateOf,
  LARGEST_DIGIT,
  type SignDetector,
  selectTableFree,
  tableFreeConstants,
} from './table-free-selection.js';

interface AdderInputs {
  readonly x: Signal;
  readonly y: Signal;
  readonly subtracts: Signal;
  readonly increment: Signal;
}

interface State<S> extends Omit<Division<S>, 'dividend'> {
  readonly wide: AdderInputs;
  /** Until 3D is made, this holds the BCD dividend. */
  readonly threeD: Signal;
  /** The adder is on X - D, on 2D + D, or on the last residual. */
  readonly comparing: Signal;
  readonly tripling: Signal;
  readonly ending: Signal;
  readonly finished: Signal;
  readonly hasUnits: Signal;
  /** The sum of the cycle before was zero. */
  readonly isExact: Signal;
  /** What the quotient's `omitted` is if the digit that is being selected is its last. */
  readonly omitted: Signal;
}

/** A step each to compare X with D, to make 3D, to find that the first residual is zero, to stop, and to end. */
const FEWEST_STEPS = 5;
const ESTIMATE: number = ESTIMATE_DIGITS * DIGIT;

/** The sign, above the digit modulo ten in (5421). */
const storedDigit: Cell<'magnitude' | 'isPositive'> = table(
  'stored_digit',
  { magnitude: LARGEST_DIGIT, isPositive: 1 },
  DIGIT + 1,
  ({ magnitude, isPositive }) => {
    const size = magnitude === 0 ? 0 : Math.log2(magnitude) + 1;
    if (!Number.isInteger(size)) return undefined;
    const digit = isPositive ? size : (10 - size) % 10;
    return (size > 0 && !isPositive ? 16 : 0) + digit + (digit >= 5 ? 3 : 0);
  },
);

function inFrame(bcd: Signal): Signal {
  return widen(bcd).padLow(DIGIT);
}

/** A (5421) word shifted left by one bit is its double in BCD. */
function doubled(word: Signal): Signal {
  return to5421(shiftedUp(word, 1));
}

/** A BCD word shifted left by three bits is five times itself in (5421). */
function fivefold(bcd: Signal): Signal {
  return shiftedUp(bcd, 3);
}

/** Modulo 20, the tens digit counts only by its parity. */
function leadingPart(word: Signal): Signal {
  const tens = word.high(DIGIT);
  return estimateOf(tens.bit(3).xor(tens.bit(0)), word.dropHigh(DIGIT).high(ESTIMATE));
}

function start<S>({ dividend, ...division }: Division<S>): State<S> {
  // 5X - 5D has the sign of X - D, and needs no recoder.
  const [x, y] = [fivefold(inFrame(dividend)), fivefold(inFrame(division.divisor))];
  const [clear, set] = [constant(0, 1), constant(1, 1)];
  return {
    ...division,
    wide: { x, y, subtracts: set, increment: set },
    threeD: dividend.zeroExtend(x.width),
    ...{ comparing: set, tripling: clear, ending: clear, finished: clear, hasUnits: clear, isExact: clear },
    omitted: constant(0, division.spare ? omittedBits(division.divisor.width / DIGIT) : 1),
  };
}

/**
 * The early stop of section 8.2, worked out again for a recurrence that makes a twentieth of the quotient. Two zero digits
 * follow a zero residual before the stop takes effect, so the digits that are kept are whole and end in a zero.
 */
function stop<S>(
  precision: number,
  state: State<S>,
  hasUnits: Signal,
  count: Signal,
): Pick<State<S>, 'ending' | 'omitted'> {
  const { comparing, tripling, ending, isExact, omitted, spare } = state;
  const isFull = count.eq(precision + 2).named('is_full');
  if (!spare) return { ending: isFull, omitted: hasUnits };
  // While the adder triples, `isExact` is of X - D, and no residual.
  const stops = isFull.or(isExact.and(tripling.not()).and(omitted.le(spare))).named('stops');
  const first = mux(hasUnits, constant(precision + 2, omitted.width), precision + 1);
  return { ending: stops, omitted: mux(comparing, first, mux(stops.or(ending), omitted, omitted.sub(1))) };
}

function step<S>(precision: number, detector: SignDetector, state: State<S>, sum: Signal, count: Signal): State<S> {
  const { comparing, tripling, ending } = state;
  // No result is read from these, and the first step fills them. So they need no multiplexers to load and to hold.
  // `narrow` is the leading digits of what the adder is adding, so that selection runs beside it.
  const narrow = { x: new Register('narrow_x', ESTIMATE + 1), y: new Register('narrow_y', ESTIMATE + 1) };
  const qStar = new Register('q_star', sum.width).noted("The quotient's digits modulo ten.");
  const signs = new Register('signs', sum.width / DIGIT - 1).noted('Which of those digits are negative.');
  const isNegative = sum.high(1);
  const divisor = inFrame(state.divisor);
  const d = to5421(divisor).named('d');
  const twoD = doubled(d).named('two_d');
  const threeD = mux(tripling, sum, state.threeD).named('three_d');
  const multiples = [d, twoD, threeD, doubled(twoD).named('four_d'), fivefold(divisor)];

  const constants = scope('constant', () =>
    tableFreeConstants(state.divisor.high(3 * DIGIT)).map((value, index) => {
      const held = new Register(`m${index + 1}`, value.width);
      held.load(value);
      return held;
    }),
  );
  const q = scope('select', () => selectTableFree(narrow.x, narrow.y, constants, detector));
  const stored = storedDigit(q).named('stored_digit');
  // While the adder compares, the digits are another division's. Only a full quotient pushes them all out.
  const kept = (digits: Signal): Signal => (state.spare ? digits.gate(comparing.not()) : digits);
  qStar.load(kept(cat(qStar.dropHigh(DIGIT), stored.low(DIGIT))));
  signs.load(kept(cat(signs.dropHigh(1), stored.high(1))));

  // w starts as X/20 or X/2, both of which are wired shifts of the BCD dividend.
  const hasUnits = mux(comparing, isNegative.not(), state.hasUnits).named('has_units');
  const dividend = state.threeD.low(state.divisor.width);
  const [ifLarger, ifSmaller] = [dividend.padLow(3).zeroExtend(sum.width), dividend.padLow(7).zeroExtend(sum.width)];
  const firstTenW = (isLarger: Signal): Signal => mux(isLarger, ifLarger, ifSmaller);
  const tenW = mux(tripling, firstTenW(state.hasUnits).high(ESTIMATE + DIGIT), timesTen(sum).high(ESTIMATE + DIGIT));
  const clear = constant(0, 1);
  narrow.x.load(
    mux(comparing, estimateOf(clear, firstTenW(hasUnits).high(ESTIMATE)), leadingPart(tenW.named('ten_w'))),
  );
  narrow.y.load(pickWord(q.magnitude, multiples.map(leadingPart)).invertIf(q.isPositive).gate(comparing.not()));

  // The wide multiplexers have one line for each word. After X - D comes 2D + D, and after the last residual Q* - 10S.
  const iterates = comparing.or(ending).not().named('iterates');
  const { xLines, yLines } = nameAll({
    xLines: join([
      comparing,
      tripling.and(state.hasUnits),
      tripling.and(state.hasUnits.not()),
      iterates.and(tripling.not()),
      ending,
    ]),
    yLines: cat(ending, q.magnitude.gate(iterates).or(comparing.zeroExtend(LARGEST_DIGIT))),
  });
  const subtractsMultiple = q.isPositive.and(iterates).named('subtracts_multiple');
  return {
    ...state,
    wide: {
      x: pickWord(xLines, [twoD, ifLarger, ifSmaller, timesTen(sum), qStar]),
      y: pickWord(yLines, [...multiples, bitsAsDigits(signs).padLow(DIGIT)]),
      subtracts: subtractsMultiple.or(ending),
      // A negative remainder withholds the late increment, which lowers the quotient by one.
      increment: subtractsMultiple.or(ending.and(isNegative.not())),
    },
    threeD,
    comparing: clear,
    tripling: comparing,
    ...scope('stop', () => stop(precision, state, hasUnits, count)),
    finished: ending,
    hasUnits,
    isExact: sum.isZero(),
  };
}

export function tableFreeCore(precision: number, detector: SignDetector): DividerCore {
  return (source) => {
    const sum = new Wire('sum', (precision + 2) * DIGIT);
    const finished = iterate(source, {
      start: (division) => start(division),
      step: (state, count) => step(precision, detector, state, sum, count),
      steps: {
        min: source.data.spare ? FEWEST_STEPS : precision + 4,
        max: precision + 4,
        done: ({ finished }) => finished,
      },
    });
    const { x, y, subtracts, increment } = finished.data.wide;
    sum.drive(scope('adder', () => add5421(x, y, subtracts, increment)));
    // Times 20, back in BCD. The three bits that fall off the end are part of the remainder.
    return mapStream(finished, ({ isExact, omitted, spare, side }) => ({
      digits: widen(sum.dropHigh(1).dropLow(3)),
      omitted,
      ...(spare && { mostZeros: 1 }),
      isExact: isExact.and(sum.low(3).isZero()).named('is_exact'),
      side,
    }));
  };
}
