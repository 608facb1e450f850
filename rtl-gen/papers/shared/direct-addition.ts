/** Direct decimal addition: BCD sums from equations on the operands' bits, with no six added or taken away. */

import { prefixNetwork } from '../../blocks/adders/prefix.js';
import { DIGIT } from '../../blocks/bcd.js';
import { allOf, anyOf, type Cell, cat, cell, join, mux, nameAll, type Signal } from '../../hdl/index.js';
import { digitCarries } from './digit-carries.js';

/**
 * a + b + carry, with the carry out above the digit: equation 4.2 of Wang's thesis, which prints p2 for the p3 of bit 2's
 * second term. The carry in only chooses between two results of the upper bits.
 */
export function directDigitSum(a: Signal, b: Signal, carry: Signal): Signal {
  const { low, upper } = digitCarries(a, b);
  const half = a.xor(b).named('half_sum');
  const g = (bit: number): Signal => a.bit(bit).and(b.bit(bit));
  const p = (bit: number): Signal => a.bit(bit).or(b.bit(bit));
  const twoAndFour = half.bit(2).and(half.bit(1)).named('two_and_four');
  const inner = low.generate.or(low.alive.and(carry)).named('inner_carry');
  const { carried, plain, either } = nameAll(
    {
      carried: cat(
        g(3).or(half.bit(3).not().and(twoAndFour)),
        anyOf(allOf(p(3).not(), p(2).not(), p(1)), g(2).and(g(1)), p(3).and(p(2))),
        half.bit(1).xor(upper.alive).not(),
      ),
      plain: cat(upper.generate.not().and(upper.alive), g(3).or(twoAndFour), half.bit(1).xor(upper.generate)),
      either: anyOf(p(2).not().and(g(1)), allOf(p(3).not(), half.bit(2), p(1).not())),
    },
    'upper_sum',
  );
  const chosen = mux(inner, carried, plain).named('chosen');
  return cat(
    upper.generate.or(upper.alive.and(inner)),
    chosen.bit(2),
    chosen.bit(1).or(either),
    chosen.bit(0),
    half.bit(0).xor(carry),
  );
}

export const directDigitAdder: Cell<'a' | 'b' | 'carry'> = cell(
  { name: 'direct_digit_sum', gives: 'sum', about: 'a + b + carry in BCD, with the carry on top.' },
  { a: DIGIT, b: DIGIT, carry: 1 },
  ({ a, b, carry }) => directDigitSum(a, b, carry),
);

export interface DigitSum {
  readonly sum: Signal;
  /** Each digit's carry out. */
  readonly carries: Signal;
}

/** Decimal generates and alives feed a Kogge-Stone tree of one position a digit. */
export function addDirectly(a: Signal, b: Signal, carryIn: Signal): DigitSum {
  const { generate, alive } = digitCarries(a, b);
  // The carry in joins the lowest digit, so that it costs the tree no position.
  const first = generate.bit(0).or(alive.bit(0).and(carryIn)).named('first_carry');
  const tree = prefixNetwork('kogge-stone', { generate: cat(generate.dropLow(1), first), alive });
  const carry = cat(tree.generate.dropHigh(1), carryIn).named('carries_in');
  const places = directDigitAdder({ a, b, carry })
    .named('digit_sums')
    .split(DIGIT + 1);
  return nameAll({ sum: join(places.map((place) => place.low(DIGIT))), carries: tree.generate });
}
