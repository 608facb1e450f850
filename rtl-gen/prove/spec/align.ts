/** Two numbers at one exponent, so that their coefficients can be added or compared. */
import type { Bit } from './bit.js';
import { choose } from './choose.js';
import type { Finite } from './datum.js';

export interface Aligned {
  /** The one that had the larger exponent: a, unless they are `swapped`. */
  readonly upper: Finite;
  readonly lower: Finite;
  readonly swapped: Bit;
}

/**
 * Exact, but for one economy: if more than `gap` places lie between the lower coefficient and the last digit of an
 * upper one that is not zero, the lower number is raised until there are just that many.
 */
export function align(a: Finite, b: Finite, gap: number): Aligned {
  const difference = a.exponent.minus(b.exponent);
  const swapped = difference.isNegative;
  const [upper, lower] = [choose(swapped, b, a), choose(swapped, a, b)];
  const furthest = lower.coefficient.length + gap;
  const distance = difference.magnitude.atMost(furthest);
  const coefficient = upper.coefficient.shiftedUp(distance, upper.coefficient.length + furthest);
  const exponent = choose(upper.coefficient.isZero, lower.exponent, upper.exponent.minus(distance));
  return { upper: { ...upper, coefficient, exponent }, lower: { ...lower, exponent }, swapped };
}
