/** Vázquez's compound adder for rounding: a BCD sum, and that sum plus two, from one binary prefix tree. */

import { binaryCarries } from '../../../blocks/adders/prefix.js';
import { DIGIT, plusThree } from '../../../blocks/bcd.js';
import { shiftedUp } from '../../../blocks/words.js';
import { type Cell, cat, cell, constant, mux, type Signal, scope, table } from '../../../hdl/index.js';
import { saveCarries } from '../../shared/carry-save/binary.js';
import { digitCarries, digitExceeds } from '../../shared/digit-carries.js';

export interface CompoundSum {
  /** The sum's lowest bit, which is split off. */
  readonly lsb: Signal;
  /** The sum without that bit, and two more than that. Each digit is six too large. */
  readonly sum: Signal;
  readonly sumPlusTwo: Signal;
  /** Whether each of them carries out. */
  readonly carries: Signal;
  readonly plusTwoCarries: Signal;
}

/** A digit that only passes a carry on wraps to 0000, which becomes 0110 like any other zero. */
const excessSixSum: Cell<'propagate' | 'carries'> = cell(
  'excess_six_sum',
  { propagate: DIGIT, carries: DIGIT },
  ({ propagate, carries }) => {
    const wraps = propagate.high(3).all().and(carries.bit(1)).named('wraps');
    return propagate.xor(carries).or(cat(constant(0, 1), wraps, wraps, constant(0, 1)));
  },
);

const minusSix: Cell<'digit'> = table('from_excess_six', { digit: DIGIT }, DIGIT, ({ digit }) =>
  digit < 6 ? undefined : digit - 6,
);

export function fromExcessSix(digits: Signal): Signal {
  return minusSix({ digit: digits });
}

/** a + b, or a plus the nine's complement of b. */
export function compoundAdd(a: Signal, b: Signal, subtract: Signal): CompoundSum {
  // A binary 3:2 row. Inverting b adds six to its nine's complement, so a subtraction needs no more.
  const sixes = constant(6, DIGIT)
    .gate(subtract.not())
    .repeat(a.width / DIGIT)
    .named('sixes');
  const addend = b.invertIf(subtract).named('addend');
  const { savedSums, savedCarries } = saveCarries(a, sixes, addend);
  // A digit that is sure to carry gets a second six, which leaves room for the two.
  const sure = mux(
    subtract,
    scope('difference', () => digitExceeds(a, b)),
    scope('sum', () => digitCarries(a, b).generate),
  ).named('digit_generates');
  const adjusted = plusThree(savedCarries, sure).named('adjusted_carries');

  const [first, second] = [savedSums.dropLow(1), adjusted.dropHigh(1)];
  const { early, late } = binaryCarries(first, second, { topology: 'kogge-stone' });
  const propagate = first.xor(second).named('propagate').padLow(1);
  const row = (carries: Signal): Signal => excessSixSum({ propagate, carries: shiftedUp(carries, 1) });
  return {
    lsb: savedSums.bit(0),
    sum: row(early).named('sum'),
    sumPlusTwo: row(late).named('sum_plus_two'),
    carries: adjusted.high(1).or(early.high(1)).named('carry_out'),
    plusTwoCarries: adjusted.high(1).or(late.high(1)).named('late_carry_out'),
  };
}
