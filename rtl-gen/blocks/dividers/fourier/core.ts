/**
 * Ercegovac and McIlhenny's Fourier division. There is no whole residual: a short one is corrected, a column at a time,
 * by the convolution of the quotient with the divisor's tail. After the last digit the columns still pending are drained,
 * which tells the sign of the remainder and whether it is zero.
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
  muxBundle,
  type Signal,
  scope,
  table,
} from '../../../hdl/index.js';
import { DIGIT } from '../../bcd.js';
import { bcdToBinary } from '../../binary-bcd.js';
import { multiplyBinary } from '../../multipliers/binary.js';
import { binaryTimesTen, pickWord, saturateSigned } from '../../words.js';
import { timesFive, timesTen, timesTwo, widen } from '../bcd-words.js';
import type { LongDivider } from '../long-division.js';
import { convolve, emptyAccumulators, recodeTail } from './convolution.js';
import { reciprocalOf, type ShortFormat, selectDigit, shortFormat } from './selection.js';

interface State {
  /** The first step takes the divisor apart, the second looks up g, and then digits are selected. */
  readonly splits: Signal;
  readonly looksUp: Signal;
  readonly selects: Signal;
  readonly stepsLeft: Signal;
  readonly finished: Signal;
  readonly divisor: Signal;
  /** The digits that have not entered yet, from the top. */
  readonly dividend: Signal;
  readonly shortDivisor: Signal;
  readonly tail: Signal;
  readonly reciprocal: Signal;
  readonly w: Signal;
  readonly accumulators: readonly Signal[];
  /** The quotient so far, and one less. */
  readonly converted: { readonly q: Signal; readonly qm: Signal };
}

/** Which of 10, 5, 4 and 2 brings a divisor with this leading digit between 10 and 20. */
const scaleOf: Cell<'leading'> = table(
  {
    name: 'fourier_scale',
    gives: 'scale',
    about: 'A bit for each of 10, 5, 4 and 2, set for the factor that brings the divisor between 10 and 20.',
  },
  { leading: DIGIT },
  4,
  ({ leading }) =>
    leading === 0 || leading > 9 ? undefined : 2 ** [2, 4, 5, 10].findIndex((limit) => leading < limit),
);

function scaled(operand: Signal, scale: Signal): Signal {
  const wide = widen(operand);
  const twice = timesTwo(wide);
  return pickWord(scale, [timesTen(wide), timesFive(wide), timesTwo(twice), twice]);
}

/** The last digit of q, and below it that of q - 1. */
const lastDigits: Cell<'size' | 'negative'> = table(
  {
    name: 'converted_digits',
    gives: 'last_digits',
    about: 'The last digit of the quotient, above that of the quotient less one.',
  },
  { size: DIGIT, negative: 1 },
  2 * DIGIT,
  ({ size, negative }) => {
    const value = 20 + (negative ? -size : size);
    return size > 9 ? undefined : 16 * (value % 10) + ((value - 1) % 10);
  },
);

function convert({ q, qm }: State['converted'], negative: Signal, size: Signal): State['converted'] {
  const last = lastDigits({ size, negative }).named('last_digits');
  const isZero = size.isZero();
  return {
    q: cat(mux(negative.and(isZero.not()), qm, q), last.high(DIGIT)).low(q.width),
    qm: cat(mux(negative.or(isZero), qm, q), last.low(DIGIT)).low(q.width),
  };
}

function step<T extends State>(format: ShortFormat, state: T): T {
  const { splits, looksUp, selects, stepsLeft, dividend, shortDivisor, accumulators } = state;
  const { estimateBits, residualBits } = format;
  const tail = scope('tail', () => recodeTail(state.divisor.dropHigh(format.digits * DIGIT)));
  const v = scope('v_net', () => {
    const w = state.w.signExtend(estimateBits);
    const column = dividend.high(DIGIT).zeroExtend(estimateBits).sub(at(accumulators, 0).signExtend(estimateBits));
    return binaryTimesTen(w).named('ten_w').add(column.named('column')).named('v');
  });
  const digit = scope('select', () => selectDigit(format, v, state.reciprocal));
  const { negative } = digit;
  const size = digit.size.gate(selects).named('q');
  const w = scope('w_net', () => {
    const product = multiplyBinary(shortDivisor, size, undefined, 'q_times_short').low(residualBits);
    const reduced = v.low(residualBits).add(product.invertIf(negative.not()), negative.not()).named('reduced');
    // A drained residual that outgrows w is held at w's limit: no column can then change its sign.
    return mux(selects, reduced, saturateSigned(v, residualBits));
  });
  const head = scope('head', () => bcdToBinary(state.divisor.high(format.digits * DIGIT)));
  return {
    ...state,
    splits: constant(0, 1),
    looksUp: splits,
    selects: looksUp.or(selects.and(stepsLeft.ne(accumulators.length + 1))),
    stepsLeft: stepsLeft.sub(1),
    finished: stepsLeft.eq(1),
    dividend: timesTen(dividend),
    shortDivisor: head.low(shortDivisor.width).add(0, tail.transfer),
    tail: tail.digits,
    reciprocal: reciprocalOf(format, shortDivisor),
    w,
    accumulators: scope('c_net', () => convolve(accumulators, state.tail, negative, size)),
    converted: muxBundle(
      selects,
      scope('convert', () => convert(state.converted, negative, size)),
      state.converted,
    ),
  };
}

/** In these, the dividend's first digits enter w, while q is held at zero. */
const SETUP_STEPS = 2;
/** The tens and the units: a quotient near ten starts with 1, 0. */
const WHOLE_DIGITS = 2;

export const fourierDivider: LongDivider = (source, places) => {
  const length = source.data.divisor.width / DIGIT + 1;
  const format = shortFormat(length);
  const slices = length - format.digits;
  const overhead = SETUP_STEPS + WHOLE_DIGITS + slices;
  const counterBits = bitsFor(overhead + places.max);
  const [clear, none] = [constant(0, 1), constant(0, (places.max + 1) * DIGIT)];
  const finished = iterate(source, {
    start: (division) => {
      const scale = scaleOf({ leading: division.divisor.high(DIGIT) }).named('scale');
      return {
        splits: constant(1, 1),
        looksUp: clear,
        selects: clear,
        stepsLeft: division.places.zeroExtend(counterBits).add(overhead),
        finished: clear,
        divisor: scaled(division.divisor, scale),
        dividend: widen(scaled(division.dividend, scale), SETUP_STEPS + WHOLE_DIGITS - format.digits),
        shortDivisor: constant(0, bitsFor(2 * 10 ** (format.digits - 1))),
        tail: constant(0, slices * DIGIT),
        reciprocal: constant(0, format.reciprocalBits),
        w: constant(0, format.residualBits),
        accumulators: emptyAccumulators(slices),
        converted: { q: none, qm: none },
        side: division.side,
      };
    },
    step: (state) => step(format, state),
    steps: { min: overhead + places.min, max: overhead + places.max, done: (state): Signal => state.finished },
  });
  return mapStream(finished, ({ converted, w, side }) => ({
    quotient: mux(w.high(1), converted.qm, converted.q).named('quotient'),
    isExact: w.isZero().named('is_exact'),
    side,
  }));
};
