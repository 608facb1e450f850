/** Vázquez's adder for digits with the weights 5, 4, 2, 1: conditional speculation, and a tree with late carries. */

import { binaryCarries } from '../../../blocks/adders/prefix.js';
import { DIGIT, digitBits } from '../../../blocks/bcd.js';
import { type Cell, cat, cell, constant, mux, type Signal, scope, table } from '../../../hdl/index.js';
import { rippleSum } from '../../shared/ripple-sum.js';

const excessThree: Cell<'digit'> = table('excess_three_5421', { digit: DIGIT }, DIGIT, ({ digit }) =>
  digit % 8 > 4 ? undefined : digit + 3,
);

/** With a carry in, the low three bits reach five. The dissertation's threshold of 5 gives wrong codes. */
const mayReachFive: Cell<'a' | 'b'> = table('speculate_5421', { a: 3, b: 3 }, 1, ({ a, b }) =>
  a > 4 || b > 4 ? undefined : a + b >= 4,
);

/** The two-conditional cell of Figure 8.8(b). `excess` is a + 3, which the carry tree needs anyway. */
const sumDigit: Cell<'a' | 'excess' | 'b' | 'carry'> = cell(
  'sum_5421',
  { a: DIGIT, excess: DIGIT, b: DIGIT, carry: 1 },
  ({ a, excess, b, carry }) => {
    const speculated = mux(mayReachFive({ a: a.low(3), b: b.low(3) }), excess, a).named('speculated');
    const presum0 = scope('plain', () => rippleSum(speculated, b, constant(0, 1))).named('presum0');
    const presum1 = scope('carried', () => rippleSum(speculated, b, constant(1, 1))).named('presum1');
    // A wrong guess leaves x111, which is x100.
    const fixed = cat(presum0.high(2), presum0.low(2).gate(presum0.low(3).all().not())).named('fixed');
    return mux(carry, presum1, fixed);
  },
);

function ninesComplement5421(word: Signal): Signal {
  return excessThree({ digit: word }).not();
}

/** x + y + increment modulo the length, with the nine's complement of y if `complement` is set. */
export function add5421(x: Signal, y: Signal, complement: Signal, increment: Signal): Signal {
  const addend = mux(complement, ninesComplement5421(y), y).named('addend');
  // With three more in each digit, the binary carries between digits are the decimal ones.
  const excess = excessThree({ digit: x }).named('excess');
  const { early, late } = binaryCarries(excess, addend, { topology: 'quaternary' });
  const [without, withOne] = [early, late].map((carries) => digitBits(carries.dropHigh(1), 0)) as [Signal, Signal];
  const carry = without.or(withOne.gate(increment)).named('digit_carries');
  return sumDigit({ a: x, excess, b: addend, carry });
}
