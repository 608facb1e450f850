/** The engine's registers, and what each phase does to them. */
import { complementIf, DIGIT } from '../../blocks/bcd.js';
import { widen } from '../../blocks/dividers/bcd-words.js';
import { splitAtFives } from '../../blocks/dividers/digit-multiples.js';
import { isNegative, withOffset } from '../../blocks/words.js';
import { cancelledSign } from '../../float/ieee/specials.js';
import type { IeeeFormat } from '../../formats/index.js';
import {
  type Cell,
  cat,
  constant,
  mapBundle,
  mux,
  muxBundle,
  nameAll,
  type Signal,
  scope,
  table,
} from '../../hdl/index.js';
import { digitValue, type SplitDigit } from '../gonzalez-navarro-dual-radix-divider/selection.js';
import { asCarrySave, type CarrySave, shiftPlaces } from '../shared/dividers/bcd-carry-save.js';
import { appendDigits } from '../shared/dividers/flagged-quotient.js';
import { type Control, nextControl, startControl } from './controller.js';
import {
  accumulate,
  type DualRadixAdder,
  dropLastPlace,
  type Multiples,
  precompute,
  propagate,
  type Terms,
} from './recurrence.js';
import { type Preloaded, preload, selectQuotientDigit } from './selection.js';
import { coefficientSpan, type Task } from './set-up.js';
import { type Placed, place } from './shifter.js';

export interface State {
  readonly task: Omit<Task, 'first' | 'second' | 'firstExponent' | 'sign'>;
  readonly control: Control;
  /** 2p digits, which the shifter reads: an operand, or the result as it forms. */
  readonly word: Signal;
  /** For the on-the-fly conversion of a quotient in `word`. */
  readonly flags: Signal;
  /** p + 2 digits, whose multiples the recurrence adds. In the end, the result before rounding. */
  readonly operand: Signal;
  readonly multiples: Multiples;
  readonly preloaded: Preloaded;
  /** A sign place and p + 2 more. */
  readonly w: CarrySave;
  /** The word's, and in the end the result's. */
  readonly exponent: Signal;
  readonly floor: Signal;
  readonly sign: Signal;
  /** The second summand is the larger, and `w` holds the nine's complement of the difference. */
  readonly isReversed: Signal;
  readonly sticky: Signal;
  readonly tiny: Signal;
}

/** The window has this many digits below a decimal result. */
export const GUARD_DIGITS = 2;

export function start(format: IeeeFormat, whole: Task): State {
  const { first, second, firstExponent, sign, ...task } = whole;
  const operand = widen(second, GUARD_DIGITS);
  const [clear, zero] = [constant(0, 1), constant(0, operand.width + DIGIT)];
  return {
    task,
    control: startControl(format, whole),
    word: first.zeroExtend(2 * first.width),
    flags: constant(0, format.precision + 4),
    operand,
    multiples: { twice: zero, coarse: zero },
    preloaded: mapBundle(preload(zero, clear), ({ width }) => constant(0, width)),
    w: asCarrySave(zero),
    exponent: firstExponent,
    // The first summand goes no further left than puts the second at the bottom of the window.
    floor: task.wanted.add(GUARD_DIGITS * DIGIT),
    sign,
    isReversed: clear,
    sticky: clear,
    tiny: clear,
  };
}

function termsOf({ task, word, sticky }: State, q: SplitDigit, isReversed: Signal): Terms {
  const clear = constant(0, 1);
  const y = scope('recode', () => splitAtFives(word.low(DIGIT)));
  const subtractsLow = q.low.negative.not();
  const ofQuotient = { high: q.high.size, subtractsHigh: q.high.negative.not(), low: q.low.size, subtractsLow };
  const ofProduct = { high: y.coarse, subtractsHigh: clear, low: y.fine, subtractsLow: y.negative };
  const ofSum = { high: constant(0, 2), subtractsHigh: clear, low: constant(1, 2), subtractsLow: task.subtracts };
  const terms = muxBundle(task.divides, ofQuotient, muxBundle(task.adds, ofSum, ofProduct));
  // What was shifted out of a subtrahend borrows the one, and a reversed difference is complemented without it.
  return nameAll({ ...terms, carryIn: terms.subtractsLow.and(task.adds.and(sticky.or(isReversed)).not()) }, 'addend');
}

const digitModuloRadix: Cell<'q' | 'decimal'> = table(
  { name: 'digit_modulo_radix', gives: 'digit', about: 'A signed quotient digit modulo 10 or 16.' },
  { q: DIGIT + 1, decimal: 1 },
  DIGIT,
  ({ q, decimal }) => (q < 16 ? q : (q - 32 + (decimal ? 10 : 16)) & 15),
);

/** A quotient ends with a digit of zero, and a borrow if the remainder is negative. */
function convertQuotient(state: State, q: SplitDigit, isWhole: Signal, isShort: Signal): Pick<State, 'word' | 'flags'> {
  const { decimal } = state.task;
  const value = digitValue(q, decimal).named('q');
  const { digits, flags } = appendDigits(
    { digits: state.word.low(state.flags.width * DIGIT), flags: state.flags },
    digitModuloRadix({ q: value, decimal }).gate(isWhole.not()).named('fresh'),
    mux(isWhole, isShort, value.high(1)).named('borrow'),
    decimal,
  );
  return { word: digits.zeroExtend(state.word.width), flags };
}

function nextExponents(
  format: IeeeFormat,
  state: State,
  placed: Placed,
  isWhole: Signal,
): Pick<State, 'exponent' | 'floor'> {
  const { task, control, exponent, floor } = state;
  const { adds, divides, wanted } = task;
  const span = coefficientSpan(format);
  const second = task.secondExponent.sub(placed.exponent.gate(divides)).named('second_exponent');
  const takesPlaced = control.normalises.or(control.shiftsSecond.and(divides)).named('takes_placed');
  const lowers = divides.and(control.recurs.or(control.converts));
  const stepped = mux(adds.and(control.converts), withOffset(floor, -span - GUARD_DIGITS * DIGIT), exponent);
  // A quotient's digits may reach below the preferred exponent.
  const ofLastDigit = withOffset(exponent, span).named('last_digit_exponent');
  const isLong = divides
    .and(task.vanishes.not())
    .and(isNegative(ofLastDigit.sub(wanted)))
    .named('is_long');
  const ofResult = mux(isLong, ofLastDigit.gate(isNegative(ofLastDigit).not()), wanted);
  return {
    exponent: mux(
      control.shiftsFirst,
      second,
      mux(takesPlaced, placed.exponent, mux(lowers, exponent.sub(DIGIT), stepped)),
    ),
    floor: mux(control.shiftsFirst, placed.exponent, mux(isWhole, ofResult, floor)),
  };
}

export function step(format: IeeeFormat, adder: DualRadixAdder, state: State): State {
  const { task, control, word, operand, w } = state;
  const { adds, multiplies, divides, decimal } = task;
  const { shiftsFirst, shiftsSecond, recurs, converts, normalises } = control;
  const loadsDividend = divides.and(shiftsSecond).named('loads_dividend');
  // The first residual is a hundredth of the dividend, or a quarter.
  const headroom = mux(decimal, constant(2 * DIGIT, 4), 2).gate(loadsDividend);
  const isFree = divides.and(normalises.not());
  const placed = scope('shifter', () =>
    place({ word, decimal, exponent: state.exponent, floor: state.floor, isFree, headroom }, operand.width),
  );

  const q = scope('select', () => selectQuotientDigit(w, state.preloaded, decimal));
  const isReversed = task.subtracts.and(w.digits.dropHigh(DIGIT).lt(operand)).named('second_is_larger');
  const moved = muxBundle(divides, shiftPlaces(w, 1), muxBundle(adds, w, dropLastPlace(w)));
  const sum = scope('recurrence', () =>
    accumulate(adder, nameAll(moved, 'moved'), widen(operand), state.multiples, termsOf(state, q, isReversed), decimal),
  );

  const compact = scope('convert', () => propagate(w, decimal).named('compact'));
  const isExact = compact.isZero().named('residual_is_zero');
  const isWhole = converts.or(recurs.and(divides).and(isExact)).named('is_whole');
  const quotient = scope('convert', () => convertQuotient(state, q, isWhole, compact.high(1)));
  // One digit of a product leaves in each step, and takes the place of the multiplier's.
  const half = word.width / 2;
  const product = mux(
    converts,
    cat(compact.dropLow(DIGIT).low(half), word.low(half)),
    cat(sum.digits.low(DIGIT), word.low(half).dropLow(DIGIT)).zeroExtend(word.width),
  );
  const ofSum = complementIf(compact, state.isReversed).zeroExtend(word.width);
  const formed = mux(divides, quotient.word, mux(adds, ofSum, product)).named('formed');
  const nextOperand = operand.zeroExtend(word.width).gate(shiftsFirst);
  const loadsW = loadsDividend.or(adds.and(shiftsFirst)).named('loads_w');
  const loadsOperand = normalises.or(mux(divides, shiftsFirst, adds.and(shiftsSecond))).named('loads_operand');
  const signed = state.sign.xor(state.isReversed);
  return {
    task,
    control: scope('controller', () => nextControl(control, isWhole)),
    word: mux(multiplies.and(shiftsSecond), word, mux(shiftsFirst.or(shiftsSecond), nextOperand, formed)),
    flags: quotient.flags.gate(recurs),
    operand: mux(loadsOperand, placed.window, operand),
    multiples: scope('precompute', () => precompute(widen(operand), decimal)),
    preloaded: scope('preload', () => preload(operand, decimal)),
    w: muxBundle(recurs, sum, muxBundle(loadsW, asCarrySave(widen(placed.window)), w)),
    ...scope('exponent', () => nextExponents(format, state, placed, isWhole)),
    sign: mux(normalises, mux(task.subtracts.and(placed.isZero), cancelledSign(task.mode), signed), state.sign),
    isReversed: mux(recurs, isReversed, state.isReversed),
    sticky: state.sticky.or(placed.sticky.and(loadsOperand)).or(divides.and(converts).and(isExact.not())),
    tiny: placed.tiny,
  };
}
