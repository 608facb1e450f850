/** The binary sum of a few bits, in gates and not on a carry chain. */

import { cat, type Signal } from '../../hdl/index.js';

/** a + b + carryIn, with the carry out on top. */
export function rippleSumWide(a: Signal, b: Signal, carryIn: Signal): Signal {
  const [generate, alive] = [a.and(b).named('generates'), a.or(b).named('alive')];
  let carries = carryIn;
  for (let bit = 0; bit < a.width; bit++) {
    const carry = generate.bit(bit).or(alive.bit(bit).and(carries.high(1)));
    carries = cat(carry.named(`carry_${bit + 1}`), carries);
  }
  return cat(carries.high(1), a.xor(b).named('half_sum').xor(carries.dropHigh(1)));
}

/** Modulo the width. */
export function rippleSum(a: Signal, b: Signal, carryIn: Signal): Signal {
  return rippleSumWide(a, b, carryIn).dropHigh(1);
}
