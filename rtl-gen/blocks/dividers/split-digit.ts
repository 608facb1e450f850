/**
 * Lang and Nannarelli's radix-10 recurrence, w = 10w - 5qH d - qL d, from w = x/100 with x and d in [0.1, 1). The first
 * three fraction digits of w are a binary slice, and the other p - 1 are decimal carry-save.
 */
import {
  at,
  bitsFor,
  type Cell,
  cat,
  constant,
  iterate,
  mapStream,
  mux,
  nameAll,
  type Signal,
  scope,
  table,
} from '../../hdl/index.js';
import { DIGIT, ninesComplement } from '../bcd.js';
import { bcdToBinary } from '../binary-bcd.js';
import { compressBinary } from '../carry-save/binary.js';
import { binaryTimesTen, shiftedUp } from '../words.js';
import { addCarrySave, assimilate, type CarrySave } from './bcd-carry-save.js';
import { timesFive, timesTen, timesTwo, widen } from './bcd-words.js';
import { type DividerCore, type Division, placeQuotient, type Quotient } from './core.js';
import { appendDigit, type Converted, decremented, emptyConversion } from './in-place-conversion.js';
import {
  type DigitLines,
  SLICE,
  selectSplitDigit,
  splitDigitThresholds,
  type Thresholds,
} from './split-digit-selection.js';

/** A multiple of the divisor, cut where the residual is. */
interface Multiple {
  readonly slice: Signal;
  readonly tail: Signal;
}

interface State<S> {
  readonly multiples: Readonly<Record<'one' | 'two' | 'five', Multiple>>;
  readonly thresholds: Thresholds;
  /** Selected in the cycle before. */
  readonly q: DigitLines;
  /** The slice of 10w. */
  readonly y: Signal;
  /** The rest of 10w. */
  readonly w: CarrySave;
  readonly quotient: Converted;
  readonly hasUnits: Signal;
  readonly side: S;
}

/** 10w in thousandths, with its sign. Only the remainder's sign needs more than the slice's bits. */
const Y_BITS = bitsFor(7800) + 1;

const joinDigit: Cell<keyof DigitLines> = table(
  'join_split_digit',
  { five: 1, highIsPositive: 1, one: 1, two: 1, lowIsPositive: 1 },
  DIGIT + 1,
  ({ five, highIsPositive, one, two, lowIsPositive }) => {
    const q = 5 * five * (highIsPositive ? 1 : -1) + (one + 2 * two) * (lowIsPositive ? 1 : -1);
    return one && two ? undefined : q < 0 ? 16 + 10 + q : q;
  },
);

function cutMultiple(bcd: Signal): Multiple {
  const slice = bcdToBinary(bcd.high(4 * DIGIT)).low(SLICE);
  return { slice, tail: bcd.dropHigh(4 * DIGIT).padLow(2 * DIGIT) };
}

function start<S>({ dividend, divisor, side }: Division<S>): State<S> {
  const d = widen(divisor);
  const thresholds = splitDigitThresholds(divisor.high(3 * DIGIT));
  const clear = constant(0, 1);
  // The first estimate is one digit of x, which can reach no threshold but mL1.
  const first = dividend.high(DIGIT).zeroExtend(SLICE).add(at(thresholds.ifZero, 2)).high(1).not().named('first_digit');
  const tail = dividend.dropHigh(2 * DIGIT).padLow(DIGIT);
  return {
    multiples: { one: cutMultiple(d), two: cutMultiple(timesTwo(d)), five: cutMultiple(timesFive(d)) },
    thresholds,
    q: { five: clear, highIsPositive: clear, one: first, two: clear, lowIsPositive: first },
    y: bcdToBinary(dividend.high(2 * DIGIT)).zeroExtend(Y_BITS),
    w: { digits: tail, carries: constant(0, tail.width / DIGIT) },
    quotient: emptyConversion(dividend.width / DIGIT + 1),
    hasUnits: clear,
    side,
  };
}

/** One short of the negative, if `negates` is set. */
function signed({ slice, tail }: Multiple, negates: Signal): Multiple {
  return { slice: slice.invertIf(negates), tail: mux(negates, ninesComplement(tail), tail) };
}

function step<S>(precision: number, state: State<S>, count: Signal): State<S> {
  const { multiples, q, y } = state;
  const pick = (part: keyof Multiple): Signal =>
    mux(q.two, multiples.two[part], multiples.one[part].gate(q.one)).named(`q_l_d_${part}`);
  const five = { slice: multiples.five.slice.gate(q.five), tail: multiples.five.tail.gate(q.five) };
  const high = nameAll(signed(five, q.highIsPositive), 'high');
  const low = nameAll(signed({ slice: pick('slice'), tail: pick('tail') }, q.lowIsPositive), 'low');

  // The ones that complete the two complements go in at the bottom, where times ten and the first adder leave room.
  const shifted = { digits: state.w.digits, carries: cat(state.w.carries.dropLow(1), q.highIsPositive) };
  const v = scope('v', () => addCarrySave(shifted, high.tail, q.lowIsPositive));
  const w = scope('w', () => addCarrySave(v, low.tail, constant(0, 1)));
  const estimate = nameAll(compressBinary(y.low(SLICE), high.slice, low.slice, v.carryOut), 'estimate');
  // The second adder's carry is too late for the selection, and joins the slice only here.
  const z = estimate.sum.add(estimate.carry, w.carryOut).named('z').signExtend(Y_BITS);
  const tenZ = binaryTimesTen(z).named('ten_z');

  const digit = joinDigit(q).named('digit');
  return {
    ...state,
    q: scope('select', () => selectSplitDigit(estimate, state.thresholds)),
    y: tenZ.add(w.digits.high(DIGIT).zeroExtend(Y_BITS), w.carries.high(1)),
    w: { digits: timesTen(w.digits), carries: shiftedUp(w.carries, 1) },
    quotient: scope('convert', () => appendDigit(state.quotient, digit.low(DIGIT), digit.high(1))),
    hasUnits: count.eq(precision + 1),
  };
}

/**
 * A negative remainder lowers the quotient by one unit. That never costs it its leading digit: no quotient is that
 * close below a power of ten.
 */
function finish<S>({ y, w, quotient, hasUnits, side }: State<S>): Quotient<S> {
  const tail = assimilate(w);
  const isMinusOne = y.all().named('slice_is_minus_one');
  const isNegative = y.high(1).and(isMinusOne.and(tail.carry).not()).named('is_negative');
  return {
    digits: placeQuotient(decremented(quotient, isNegative).named('truncated'), hasUnits),
    isExact: mux(tail.carry, isMinusOne, y.isZero()).and(tail.sum.isZero()).named('is_exact'),
    side,
  };
}

export function splitDigitCore(precision: number): DividerCore {
  return (source) => {
    const finished = iterate(source, {
      start: (division) => start(division),
      step: (state, count) => step(precision, state, count),
      steps: { min: precision + 2, max: precision + 3, done: ({ quotient }) => quotient.ring.bit(0) },
    });
    return mapStream(finished, (state) => scope('remainder', () => finish(state)));
  };
}
