/** Splits an operation's inputs into cases, each of which leaves the solver a fixed shift. */
import type { IeeeFormat } from '../../formats/index.js';
import { all, any, type Bit } from '../spec/bit.js';
import { type Datum, isFiniteNumber } from '../spec/datum.js';
import type { Int } from '../spec/int.js';

/** A case for each value from `least` to `most`. The first and last also take all that lies beyond them. */
export function byValue(value: Int, least: number, most: number): Bit[] {
  const clamped = value.atLeast(least).atMost(most);
  return Array.from({ length: most - least + 1 }, (_, step) => clamped.equals(least + step));
}

function ofNumbers(operation: string, { precision }: IeeeFormat, [a, b, c]: readonly Datum[]): Bit[] {
  if (!a || !b) return [];
  if (c) return byValue(c.exponent.minus(a.exponent.plus(b.exponent)), -2 * precision - 1, 3 * precision + 1);
  if (operation === 'add' || operation === 'sub')
    return byValue(a.exponent.minus(b.exponent).magnitude, 0, 2 * precision + 1);
  return [];
}

/** They cover all inputs, because the last is that none of the others holds. */
export function casesOf(operation: string, format: IeeeFormat, operands: readonly Datum[]): Bit[] {
  const areNumbers = all(operands.map(isFiniteNumber));
  const cases = ofNumbers(operation, format, operands).map((each) => each.and(areNumbers));
  return [...cases, any(cases).not];
}
