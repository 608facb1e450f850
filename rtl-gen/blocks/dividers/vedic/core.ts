/**
 * Sengupta, Sultana and Chaudhuri's trial division, with a signed remainder. A decider compares that with the divisor,
 * and either adds a trial multiple, which takes two cycles and may overshoot, or shifts to the next quotient digit.
 */
import { constant, iterate, mapStream, mux, nameAll, type Signal, scope } from '../../../hdl/index.js';
import { addBiased, removeBias } from '../../adders/bcd-chain.js';
import { DIGIT } from '../../bcd.js';
import { timesTen, widen } from '../bcd-words.js';
import { complementIf } from '../digit-multiples.js';
import type { LongDivider } from '../long-division.js';
import { SMALL_DIGIT } from '../small-digits.js';
import { addColumns, COLUMN_BITS, normaliseColumns, recodeNegated, trialDigit } from './digits.js';

/** No quotient digit takes more additions than this, whatever the operands. A test derives it from the trial ROMs. */
export const MOST_ADDITIONS = 4;
const ADDITION_STEPS = 2;

interface State {
  /** Neither is set in the first step, which recodes the divisor. */
  readonly decides: Signal;
  readonly normalises: Signal;
  readonly finished: Signal;
  readonly shiftsLeft: Signal;
  readonly divisor: Signal;
  readonly recoded: Signal;
  /** In ten's complement, with a sign digit: at least -10 times the divisor, and below 10 times it. */
  readonly remainder: Signal;
  readonly columns: Signal;
  readonly trial: Signal;
  readonly quotient: Signal;
}

function step<T extends State>(state: T): T {
  const { decides, normalises, shiftsLeft, divisor, recoded, remainder, quotient } = state;
  const negative = remainder.high(1).named('negative');
  // Of a negative remainder this is one short, so that one of minus the divisor is not reduced.
  const magnitude = complementIf(remainder, negative).named('magnitude');
  const { adds, shifts, ends } = scope('decider', () => {
    const isLast = shiftsLeft.isZero().named('is_last');
    const goesOn = magnitude.ge(widen(divisor, 2)).or(isLast.and(negative)).named('goes_on');
    const isReduced = decides.and(goesOn.not());
    return nameAll({ adds: decides.and(goesOn), shifts: isReduced.and(isLast.not()), ends: isReduced.and(isLast) });
  });
  const trial = scope('rom', () => trialDigit(magnitude.high(3 * DIGIT), recoded.high(2 * SMALL_DIGIT)));
  const updated = scope('quotient', () =>
    removeBias(addBiased(quotient, state.trial.zeroExtend(quotient.width), negative, negative)),
  );
  const normalised = scope('normaliser', () => normaliseColumns(state.columns));
  return {
    ...state,
    decides: adds.not(),
    normalises: adds,
    finished: ends,
    shiftsLeft: mux(shifts, shiftsLeft.sub(1), shiftsLeft),
    recoded: scope('recoder', () => recodeNegated(divisor)),
    remainder: mux(normalises, normalised, mux(shifts, timesTen(remainder), remainder)),
    columns: addColumns(remainder, recoded, trial, negative),
    trial,
    quotient: mux(normalises, updated, mux(shifts, timesTen(quotient), quotient)),
  };
}

export const vedicDivider: LongDivider = (source, places) => {
  const digits = source.data.divisor.width / DIGIT;
  const clear = constant(0, 1);
  const finished = iterate(source, {
    start: ({ dividend, divisor, places: shiftsLeft, side }) => ({
      decides: clear,
      normalises: clear,
      finished: clear,
      shiftsLeft,
      divisor,
      recoded: constant(0, (digits + 1) * SMALL_DIGIT),
      remainder: widen(dividend, 2),
      columns: constant(0, (digits + 2) * COLUMN_BITS),
      trial: constant(0, DIGIT),
      quotient: constant(0, (places.max + 1) * DIGIT),
      side,
    }),
    step,
    // The recoding, each digit's additions and its decision to go on, and one addition for a negative last remainder.
    steps: {
      min: 1 + (places.min + 1),
      max: 1 + (places.max + 1) * (MOST_ADDITIONS * ADDITION_STEPS + 1) + ADDITION_STEPS,
      done: (state): Signal => state.finished,
    },
  });
  return mapStream(finished, ({ quotient, remainder, side }) => ({
    quotient,
    isExact: remainder.isZero().named('is_exact'),
    remainder: remainder.low(digits * DIGIT),
    side,
  }));
};
