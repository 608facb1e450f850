/**
 * Wang's radix-100 divider. Both operands are scaled until the divisor D' is so near to one that each pair of quotient
 * digits can be read off the residual. One tree of three carry-save adders and one carry-propagate adder serve the
 * scaling, the multiples of D', the recurrence R = 100 R - q D' and the final remainder.
 */

import { DIGIT, ninesComplement } from '../../blocks/bcd.js';
import { timesFive, timesTen, timesTwo } from '../../blocks/dividers/bcd-words.js';
import type { DividerCore, Division } from '../../blocks/dividers/core.js';
import {
  type Cell,
  constant,
  iterate,
  join,
  mapBundle,
  mapStream,
  mux,
  muxBundle,
  nameAll,
  type Signal,
  scope,
  table,
  zipBundles,
} from '../../hdl/index.js';
import { asCarrySave, type CarrySave, fromPlaces, shiftPlaces } from '../shared/dividers/bcd-carry-save.js';
import { appendDigits, emptyQuotient, type FlaggedQuotient } from '../shared/dividers/flagged-quotient.js';
import type { Form, Term } from './forms.js';
import { lookUpFactor, PREFIX_DIGITS, type ScaledAddends, scaleCoarsely, scaledAddends } from './prescale.js';
import { type Selection, selectPair } from './select.js';

/** In ten's complement, with a sign digit above the point. Each place has a carry of two bits, which is at most 2. */
type Residual = CarrySave;

interface State {
  /** The first three steps, in order. */
  readonly scalesDivisor: Signal;
  readonly scalesDividend: Signal;
  readonly makesMultiples: Signal;
  readonly iterates: Signal;
  /** The operand being scaled, and the next one. */
  readonly operand: Signal;
  readonly dividend: Signal;
  readonly factor: Signal;
  readonly residual: Residual;
  readonly multiple: Readonly<Record<'once' | 'twice' | 'thrice' | 'fourfold' | 'fivefold', Signal>>;
  readonly plus110: CarrySave;
  readonly minus110: CarrySave;
  readonly quotient: FlaggedQuotient;
  readonly isExact: Signal;
}

/** What the tree adds. */
interface Addends {
  readonly residual: CarrySave;
  readonly compensation: CarrySave;
  readonly high: Term;
  readonly low: Term;
}

const foldPlace: Cell<'digit' | 'carries'> = table(
  'fold_carries',
  { digit: DIGIT, carries: 2 },
  DIGIT + 1,
  ({ digit, carries }) => (digit > 9 || carries > 2 ? undefined : digit + carries + (digit + carries > 9 ? 6 : 0)),
);

const countCarries: Cell<'a' | 'b'> = table('count_carries', { a: 1, b: 1 }, 2, ({ a, b }) => a + b);

function gated<T>(bundle: T, keep: Signal): T {
  return mapBundle(bundle, (signal) => signal.gate(keep));
}

function merged<T>(...bundles: T[]): T {
  return bundles.reduce((all, bundle) => zipBundles(all, bundle, (a, b) => a.or(b)));
}

/** Minus the compensation times D'. */
function compensationOf(form: Form, { multiple, plus110, minus110 }: State, { compensation }: Selection): CarrySave {
  const tenfold = timesTen(multiple.once);
  const lines = mapBundle(compensation, (line) => line.low(2));
  const shifted = nameAll(form.pick(lines, [tenfold, timesTen(tenfold)]), 'shifted_compensation');
  return merged(
    asCarrySave(form.addend(shifted), shifted.subtracts),
    gated(plus110, compensation.added.high(1)),
    gated(minus110, compensation.subtracted.high(1)),
  );
}

function recurrenceAddends(form: Form, state: State, selection: Selection): Addends {
  const { once, twice, thrice, fourfold, fivefold } = state.multiple;
  const multiples = [once, twice, thrice, fourfold, fivefold];
  const folded = foldPlace({ digit: state.residual.digits, carries: state.residual.carries }).named('folded');
  const { high, low, carry } = selection;
  return {
    residual: shiftPlaces(fromPlaces(folded, constant(0, 1)), 2),
    compensation: compensationOf(form, state, selection),
    high: form.pick(high, multiples.map(timesTen)),
    low: muxBundle(
      carry,
      nameAll(form.pick(low.withCarry, multiples), 'low_with_carry'),
      nameAll(form.pick(low.withoutCarry, multiples), 'low_without_carry'),
    ),
  };
}

function scalingAddends(form: Form, { leading, tenths, hundredths }: ScaledAddends): Addends {
  return {
    residual: asCarrySave(hundredths.coarse),
    compensation: leading,
    high: form.term(tenths.fine, tenths.negative),
    low: form.term(hundredths.fine, hundredths.negative),
  };
}

/** The tree's left adder makes -11 D' of these, and its right one 11 D'. */
function elevenfoldAddends(form: Form, once: Signal): Addends {
  const [set, clear] = [constant(1, 1), constant(0, 1)];
  return {
    residual: asCarrySave(timesTen(once)),
    compensation: asCarrySave(ninesComplement(once), set),
    high: form.term(timesTen(once), set),
    low: form.term(once, clear),
  };
}

function addInTree(form: Form, addends: Addends): { left: CarrySave; right: CarrySave; sum: Residual } {
  const { residual, compensation, high, low } = addends;
  const left = scope('left', () => form.addCarrySave(compensation, form.addend(high), high.subtracts));
  const right = scope('right', () => form.addCarrySave(residual, form.addend(low), low.subtracts));
  const { digits, carries } = scope('second', () => form.addCarrySave(left, right.digits, constant(0, 1)));
  return { left, right, sum: { digits, carries: countCarries({ a: carries, b: right.carries }) } };
}

function step<T extends State>(form: Form, state: T, isLast: Signal): T {
  const { scalesDivisor, scalesDividend, makesMultiples, iterates, residual, multiple } = state;
  const twice = timesTwo(multiple.once).named('two_d');
  const propagated = scope('propagate', () =>
    form.propagate(
      mux(makesMultiples, multiple.once, residual.digits),
      mux(makesMultiples, twice, join(residual.carries.split(2).map((carries) => carries.zeroExtend(DIGIT)))),
    ),
  );
  const compact = propagated.sum.named('compact');
  const lateCarry = propagated.carries.dropHigh(3).high(1).named('late_carry');
  const selection = scope('select', () =>
    selectPair(residual.digits.high(3 * DIGIT), residual.carries.high(3 * 2), lateCarry),
  );
  const addends = merged(
    gated(recurrenceAddends(form, state, selection), iterates),
    gated(
      scalingAddends(
        form,
        scope('prescale', () => scaledAddends(state.operand, state.factor, form.addCarrySave)),
      ),
      scalesDivisor.or(scalesDividend).named('scales'),
    ),
    gated(elevenfoldAddends(form, multiple.once), makesMultiples),
  );
  const tree = scope('tree', () => addInTree(form, nameAll(addends)));
  // The last step takes one from the quotient if the remainder is negative. The pair that it appends is not used.
  const borrow = mux(isLast, compact.high(1), selection.negative.and(selection.pair.any())).named('borrow');
  return {
    ...state,
    scalesDivisor: constant(0, 1),
    scalesDividend: scalesDivisor,
    makesMultiples: scalesDividend,
    iterates: iterates.or(makesMultiples),
    operand: state.dividend,
    residual: muxBundle(makesMultiples, residual, tree.sum),
    multiple: {
      once: mux(scalesDividend, compact, multiple.once),
      twice,
      thrice: mux(makesMultiples, compact, multiple.thrice),
      fourfold: timesTwo(twice),
      fivefold: timesFive(multiple.once),
    },
    plus110: muxBundle(makesMultiples, shiftPlaces(tree.right, 1), state.plus110),
    minus110: muxBundle(makesMultiples, shiftPlaces(tree.left, 1), state.minus110),
    quotient: scope('convert', () => appendDigits(state.quotient, selection.pair, borrow)),
    isExact: compact.isZero(),
  };
}

const SETUP_STEPS = 3;

function start<S>({ dividend, divisor, side }: Division<S>, pairs: number): State & { readonly side: S } {
  // The first residual is a tenth of the scaled dividend, to which the factor has added three digits.
  const places = divisor.width / DIGIT + 5;
  const [zero, clear] = [constant(0, places * DIGIT), constant(0, 1)];
  const operand = timesTen(scaleCoarsely(divisor, divisor.high(DIGIT))).named('coarse_divisor');
  return {
    scalesDivisor: constant(1, 1),
    scalesDividend: clear,
    makesMultiples: clear,
    iterates: clear,
    operand,
    dividend: scaleCoarsely(dividend, divisor.high(DIGIT)),
    factor: lookUpFactor(operand.high(PREFIX_DIGITS * DIGIT)),
    residual: { digits: zero, carries: constant(0, 2 * places) },
    multiple: { once: zero, twice: zero, thrice: zero, fourfold: zero, fivefold: zero },
    plus110: asCarrySave(zero),
    minus110: asCarrySave(zero),
    quotient: emptyQuotient(2 * pairs + 2),
    isExact: clear,
    side,
  };
}

export function radix100Core(precision: number, form: Form): DividerCore {
  const pairs = Math.ceil((precision + 2) / 2);
  return (source) => {
    const finished = iterate(source, {
      start: (division) => start(division, pairs),
      step: (state, count) => step(form, state, count.eq(SETUP_STEPS + pairs).named('is_last')),
      steps: SETUP_STEPS + pairs + 1,
    });
    return mapStream(finished, ({ quotient, isExact, side }) => ({
      digits: quotient.digits.dropLow(2 * DIGIT),
      isExact,
      side,
    }));
  };
}
