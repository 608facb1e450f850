/**
 * The fraction adder of Mudawar's unit (figure 6). Every digit has its own adder. One network makes both the comparison
 * and the carries from their generate and propagate bits, and a post-correction then leaves the magnitude of the
 * result, whatever its sign.
 */
import { BCK_BITS } from '../../formats/index.js';
import { type Cell, cat, cell, mux, nameAll, type Signal, table } from '../../hdl/index.js';
import { prefixNetwork } from '../adders/prefix.js';
import { type DigitAdders, UNUSED_CODES } from './digit-adders.js';

/** Digits that did not carry lose their bias. Without a bias, or before an inversion, those that did carry gain one. */
const correction: Cell<'carryOut' | 'dropsBias'> = table(
  {
    name: 'bck_correction',
    gives: 'correction',
    about: 'What a digit sum needs, modulo 1024: 24 if it carries out, less 24 if it drops its bias.',
  },
  { carryOut: 1, dropsBias: 1 },
  BCK_BITS,
  ({ carryOut, dropsBias }) => UNUSED_CODES * (carryOut - dropsBias),
);

const postCorrect: Cell<'sum' | 'correction' | 'carry' | 'invert'> = cell(
  {
    name: 'bck_post_correct',
    gives: 'digit',
    about: 'A digit sum with its correction and its carry in, inverted if the difference is negative.',
  },
  { sum: BCK_BITS, correction: BCK_BITS, carry: 1, invert: 1 },
  ({ sum, correction, carry, invert }) => sum.add(correction, carry).invertIf(invert),
);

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
export function addFractions(a: Signal, b: Shifted, subtracts: Signal, addDigits: DigitAdders): FractionSum {
  const hasTail = b.guard.any().or(b.sticky).named('has_tail');
  const { temporary, isBiased, generates, propagates } = addDigits(
    a,
    b.digits.invertIf(subtracts).named('addend'),
    subtracts,
  );
  // Bit i of a group covers the digits from 0 to i.
  const flags = nameAll({ generate: generates, alive: propagates }, 'digit');
  const groups = nameAll(prefixNetwork('ladner-fischer', flags), 'group');

  // With equal digits, it is the tail that makes b the larger.
  const isAtLeast = groups.generate.high(1).or(groups.alive.high(1).and(hasTail.not())).named('is_at_least');
  const lessThan = subtracts.and(isAtLeast.not()).named('less_than');
  const isPositiveDifference = subtracts.and(isAtLeast).named('is_positive_difference');
  const carryIn = isPositiveDifference.and(hasTail.not()).named('carry_in');
  const carries = groups.generate.or(groups.alive.gate(carryIn)).named('carries');

  const digits = postCorrect({
    sum: temporary,
    correction: correction({ carryOut: carries, dropsBias: isBiased.and(lessThan.not()) }).named('corrections'),
    carry: cat(carries.dropHigh(1), carryIn),
    invert: lessThan,
  });
  // 1000 - guard - sticky is ~(guard + 23 + sticky).
  const borrows = isPositiveDifference.and(hasTail).named('tail_borrows');
  const guard = mux(borrows, b.guard.add(UNUSED_CODES - 1, b.sticky).not(), b.guard);
  const carryOut = groups.generate.high(1).and(subtracts.not());
  return { ...nameAll({ digits, guard, carryOut }), sticky: b.sticky, lessThan, hasTail };
}
