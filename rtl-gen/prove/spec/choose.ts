/** `if` and `else` for circuits, in which both branches are always built. */
import { Bit } from './bit.js';
import { Digits } from './digits.js';
import { Int } from './int.js';

/** Between bits, numbers, or records of those that have the same fields. */
export function choose<T extends object>(when: Bit, ifSet: T, ifClear: T): T {
  if (ifSet instanceof Bit) return when.pick(ifSet, ifClear as Bit) as T;
  if (ifSet instanceof Int) return Int.choose(when, ifSet, ifClear as Int) as T;
  if (ifSet instanceof Digits) return Digits.choose(when, ifSet, ifClear as Digits) as T;
  const fields = Object.entries(ifSet).map(([key, value]) => [key, choose(when, value, ifClear[key as keyof T])]);
  return Object.fromEntries(fields);
}

/** The value of the first rule whose condition holds. */
export function firstOf<T extends object>(rules: readonly (readonly [when: Bit, value: T])[], otherwise: T): T {
  return rules.reduceRight((later, [when, value]) => choose(when, value, later), otherwise);
}
