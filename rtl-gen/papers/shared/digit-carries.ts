/** Decimal carry signals straight from two BCD digits, by equations 3.12, 3.14 and 5.30 of Vázquez's dissertation. */

import type { Groups } from '../../blocks/adders/prefix.js';
import { digitBits } from '../../blocks/bcd.js';
import { anyOf, nameAll, type Signal } from '../../hdl/index.js';

/** One bit of every digit, from the binary generates or alives of two words. */
type BitOf = (index: number) => Signal;

function binarySignals(a: Signal, b: Signal): { g: BitOf; alive: BitOf } {
  const { both, either } = nameAll({ both: a.and(b), either: a.or(b) });
  return { g: (index): Signal => digitBits(both, index), alive: (index): Signal => digitBits(either, index) };
}

export interface DigitCarries extends Groups {
  /** The carry signals of each digit's lowest bit alone. */
  readonly low: Groups;
  /** Its upper three bits add up to ten or more, and to eight or more. */
  readonly upper: Groups;
}

/** One bit a digit. A pair that generates need not be alive: 2 + 8 is not. */
export function digitCarries(a: Signal, b: Signal): DigitCarries {
  const { g, alive } = binarySignals(a, b);
  const low = { generate: g(0), alive: alive(0) };
  const upper = nameAll(
    {
      generate: anyOf(g(3), g(2).and(alive(1)), alive(3).and(alive(2).or(alive(1)))),
      alive: anyOf(alive(3), g(2), alive(2).and(g(1))),
    },
    'upper',
  );
  const digit = { generate: upper.generate.or(upper.alive.and(low.generate)), alive: upper.alive.and(low.alive) };
  return { low, upper, ...nameAll(digit, 'digit') };
}

/** One bit a digit: that of a exceeds that of b, so that a plus the nine's complement of b carries. */
export function digitExceeds(a: Signal, b: Signal): Signal {
  const { g, alive } = binarySignals(a, b.not());
  return alive(3).and(
    anyOf(
      g(3),
      g(2),
      alive(2)
        .and(alive(1))
        .and(g(1).or(g(0))),
    ),
  );
}
