/**
 * The fraction adder of Mudawar's unit (figure 6). Every digit has its own adder, biased by 24 so that it carries in
 * binary just when it does in radix 1000. One network makes both the comparison and the carries from their generate
 * and propagate bits, and a post-correction then leaves the magnitude of the result, whatever its sign.
 */
import { BCK_BITS, BCK_RADIX } from '../../formats/index.js';
import { type Cell, cat, cell, constant, join, mux, nameAll, type Signal, table } from '../../hdl/index.js';

/** The codes of ten bits that are no digits. */
const UNUSED_CODES = 2 ** BCK_BITS - BCK_RADIX;

/** A subtraction needs no bias, since ~y is (999 - y) + 24 already. */
const plus24: Cell<'digit' | 'subtracts'> = cell(
  'bck_plus_24',
  { digit: BCK_BITS, subtracts: 1 },
  ({ digit, subtracts }) =>
    cat(digit.dropLow(3).add(constant(UNUSED_CODES >> 3, BCK_BITS - 3).gate(subtracts.not())), digit.low(3)),
);

/** The generate bit, above the temporary sum. */
const digitAdder: Cell<'a' | 'b'> = cell('bck_adder', { a: BCK_BITS, b: BCK_BITS }, ({ a, b }) => a.addWide(b));

const propagatesCarry: Cell<'sum'> = cell('bck_propagates', { sum: BCK_BITS }, ({ sum }) => sum.all());

/** A digit that did not carry still holds the bias. Before an inversion, it is those that did that need one. */
const correction: Cell<'carryOut' | 'lessThan'> = table(
  'bck_correction',
  { carryOut: 1, lessThan: 1 },
  BCK_BITS,
  ({ carryOut, lessThan }) => UNUSED_CODES * (carryOut + lessThan - 1),
);

const postCorrect: Cell<'sum' | 'correction' | 'carry' | 'invert'> = cell(
  'bck_post_correct',
  { sum: BCK_BITS, correction: BCK_BITS, carry: 1, invert: 1 },
  ({ sum, correction, carry, invert }) => sum.add(correction, carry).invertIf(invert),
);

/** Bit i covers the digits from 0 to i. */
interface Groups {
  readonly generates: Signal;
  readonly propagates: Signal;
}

function lookahead({ generates, propagates }: Groups): Groups {
  if (generates.width === 1) return { generates, propagates };
  const half = Math.ceil(generates.width / 2);
  const low = lookahead({ generates: generates.low(half), propagates: propagates.low(half) });
  const high = lookahead({ generates: generates.dropLow(half), propagates: propagates.dropLow(half) });
  return {
    generates: cat(high.generates.or(high.propagates.gate(low.generates.high(1))), low.generates),
    propagates: cat(high.propagates.gate(low.propagates.high(1)), low.propagates),
  };
}

/** An aligned operand, with the first digit that was shifted out of it and a sticky bit for the others. */
export interface Shifted {
  readonly digits: Signal;
  readonly guard: Signal;
  readonly sticky: Signal;
}

export interface FractionSum extends Shifted {
  /** Set only in an addition. */
  readonly carryOut: Signal;
  /** Set only in a subtraction: the second operand was the larger. */
  readonly lessThan: Signal;
  /** The guard digit or the sticky bit is not zero. */
  readonly hasTail: Signal;
}

/** a + b, or |a - b|. */
export function addFractions(a: Signal, b: Shifted, subtracts: Signal): FractionSum {
  const hasTail = b.guard.any().or(b.sticky).named('has_tail');
  const sums = digitAdder({
    a: plus24({ digit: a, subtracts }).named('biased'),
    b: b.digits.invertIf(subtracts).named('addend'),
  })
    .named('digit_sums')
    .split(BCK_BITS + 1);
  const temporary = join(sums.map((sum) => sum.low(BCK_BITS))).named('temporary');
  const digitFlags = {
    generates: join(sums.map((sum) => sum.high(1))),
    propagates: propagatesCarry({ sum: temporary }),
  };
  const groups = nameAll(lookahead(nameAll(digitFlags, 'digit')), 'group');

  // With equal digits, it is the tail that makes b the larger.
  const isAtLeast = groups.generates.high(1).or(groups.propagates.high(1).and(hasTail.not())).named('is_at_least');
  const lessThan = subtracts.and(isAtLeast.not()).named('less_than');
  const isPositiveDifference = subtracts.and(isAtLeast).named('is_positive_difference');
  const carryIn = isPositiveDifference.and(hasTail.not()).named('carry_in');
  const carries = groups.generates.or(groups.propagates.gate(carryIn)).named('carries');

  const digits = postCorrect({
    sum: temporary,
    correction: correction({ carryOut: carries, lessThan }).named('corrections'),
    carry: cat(carries.dropHigh(1), carryIn),
    invert: lessThan,
  });
  // 1000 - guard - sticky is ~(guard + 23 + sticky).
  const borrows = isPositiveDifference.and(hasTail).named('tail_borrows');
  const guard = mux(borrows, b.guard.add(UNUSED_CODES - 1, b.sticky).not(), b.guard);
  const carryOut = groups.generates.high(1).and(subtracts.not());
  return { ...nameAll({ digits, guard, carryOut }), sticky: b.sticky, lessThan, hasTail };
}
