/**
 * Lang and Nannarelli's radix-10 recurrence, w = 10w - 5qH d - qL d, from w = x/100 with x and d in [0.1, 1). The first
 * three fraction digits of w are a binary slice, and the other p - 1 are decimal carry-save.
 */

import { DIGIT, ninesComplement } from '../../blocks/bcd.js';
import { bcdToBinary } from '../../blocks/binary-bcd.js';
import { timesFive, timesTen, timesTwo, widen } from '../../blocks/dividers/bcd-words.js';
import type { DividerCore, Division, Quotient } from '../../blocks/dividers/core.js';
import { shiftedUp } from '../../blocks/words.js';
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
import { type BinaryCarrySave, compressBinary } from '../shared/carry-save/binary.js';
import { assimilate, type CarrySave, type CarrySaveAdder } from '../shared/dividers/bcd-carry-save.js';
import { appendDigit, type Converted, decremented, emptyConversion } from '../shared/dividers/in-place-conversion.js';
import { type DigitLines, SLICE, selectSplitDigit, splitDigitThresholds, type Thresholds } from './selection.js';

/** A multiple of the divisor, cut where the residual is. */
interface Multiple {
  readonly slice: Signal;
  readonly tail: Signal;
}

/** What the decimal part hands to the slice, too late for the cycle that made it: a digit, its carry, and the carry above. */
type Entering = Readonly<Record<'digit' | 'carry' | 'late', Signal>>;

interface State<S> {
  readonly multiples: Readonly<Record<'one' | 'two' | 'five', Multiple>>;
  readonly thresholds: Thresholds;
  /** Selected in the cycle before. */
  readonly q: DigitLines;
  /** Ten times the slice of w, without its late carry. With `entering` that makes the slice of 10w. */
  readonly y: Signal;
  readonly entering: Entering;
  /** The rest of 10w. */
  readonly w: CarrySave;
  readonly quotient: Converted;
  readonly hasUnits: Signal;
  readonly side: S;
}

/** 10w in thousandths, with its sign. Selection reads only its low bits, but the remainder's sign needs all. */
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
  const slice = bcdToBinary(bcd.high(4 * DIGIT)).low(Y_BITS);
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
    entering: { digit: constant(0, DIGIT), carry: clear, late: clear },
    w: { digits: tail, carries: constant(0, tail.width / DIGIT) },
    quotient: emptyConversion(dividend.width / DIGIT + 1),
    hasUnits: clear,
    side,
  };
}

/** If `negates` is set, the multiple's complement, which is its negative less one unit in the last place. */
function signed({ slice, tail }: Multiple, negates: Signal): Multiple {
  return { slice: slice.invertIf(negates), tail: mux(negates, ninesComplement(tail), tail) };
}

/** 10z is 8z + 2z in a 4:2 compressor. The slice's only carry propagation is that into its register, beside the selection. */
function timesTenInSlice({ sum, carry }: BinaryCarrySave): Signal {
  const clear = constant(0, 1);
  const three = nameAll(
    compressBinary(shiftedUp(sum, 3), shiftedUp(sum, 1), shiftedUp(carry, 3), clear),
    'three_terms',
  );
  const tenZ = nameAll(compressBinary(three.sum, three.carry, shiftedUp(carry, 1), clear), 'ten_z');
  return tenZ.sum.add(tenZ.carry);
}

const withTen: Cell<'digit' | 'late'> = table(
  { name: 'digit_with_ten', gives: 'value', about: 'digit + 10 × late, in binary.' },
  { digit: DIGIT, late: 1 },
  DIGIT + 1,
  ({ digit, late }) => (digit > 9 ? undefined : digit + 10 * late),
);

function enteringValue({ digit, late }: Entering): Signal {
  return withTen({ digit, late }).named('entering_value').zeroExtend(Y_BITS);
}

function step<S>(precision: number, addCarrySave: CarrySaveAdder, state: State<S>, count: Signal): State<S> {
  const { multiples, q, y, entering } = state;
  const pick = (part: keyof Multiple): Signal =>
    mux(q.two, multiples.two[part], multiples.one[part].gate(q.one)).named(`q_l_d_${part}`);
  const five = { slice: multiples.five.slice.gate(q.five), tail: multiples.five.tail.gate(q.five) };
  const high = nameAll(signed(five, q.highIsPositive), 'high');
  const low = nameAll(signed({ slice: pick('slice'), tail: pick('tail') }, q.lowIsPositive), 'low');

  // The ones that complete the two complements go in at the bottom, where times ten and the first adder leave room.
  const shifted = { digits: state.w.digits, carries: cat(state.w.carries.dropLow(1), q.highIsPositive) };
  const v = scope('v', () => addCarrySave(shifted, high.tail, q.lowIsPositive));
  const w = scope('w', () => addCarrySave(v, low.tail, constant(0, 1)));
  const early = nameAll(compressBinary(y, enteringValue(entering), high.slice, entering.carry), 'less_high');
  const z = nameAll(compressBinary(early.sum, early.carry, low.slice, v.carryOut), 'z');
  const estimate = { sum: z.sum.low(SLICE), carry: z.carry.low(SLICE) };

  const digit = joinDigit(q).named('digit');
  return {
    ...state,
    q: scope('select', () => selectSplitDigit(estimate, state.thresholds)),
    y: scope('slice', () => timesTenInSlice(z)),
    entering: { digit: w.digits.high(DIGIT), carry: w.carries.high(1), late: w.carryOut },
    w: { digits: timesTen(w.digits), carries: shiftedUp(w.carries, 1) },
    quotient: scope('convert', () => appendDigit(state.quotient, digit.low(DIGIT), digit.high(1))),
    hasUnits: count.eq(precision + 1),
  };
}

/**
 * A negative remainder lowers the quotient by one unit. That never costs it its leading digit: no quotient is that
 * close below a power of ten.
 */
function finish<S>({ y: tenfold, entering, w, quotient, hasUnits, side }: State<S>): Quotient<S> {
  const y = tenfold.add(enteringValue(entering), entering.carry).named('slice');
  const tail = assimilate(w);
  const isMinusOne = y.all().named('slice_is_minus_one');
  const isNegative = y.high(1).and(isMinusOne.and(tail.carry).not()).named('is_negative');
  return {
    digits: widen(decremented(quotient, isNegative).named('truncated')),
    omitted: hasUnits,
    isExact: mux(tail.carry, isMinusOne, y.isZero()).and(tail.sum.isZero()).named('is_exact'),
    side,
  };
}

export function splitDigitCore(precision: number, addCarrySave: CarrySaveAdder): DividerCore {
  return (source) => {
    const finished = iterate(source, {
      start: (division) => start(division),
      step: (state, count) => step(precision, addCarrySave, state, count),
      steps: { min: precision + 2, max: precision + 3, done: ({ quotient }) => quotient.ring.bit(0) },
    });
    return mapStream(finished, (state) => scope('remainder', () => finish(state)));
  };
}
