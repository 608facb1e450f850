/** Rounding of an exact quotient to an integer, for every format. */
import { Rounding, type RoundingMode } from '../formats/index.js';

/** Whether the magnitude `kept + remainder / unit`, with `0 <= remainder < unit`, rounds to `kept + 1`. */
export function roundsAway(
  mode: RoundingMode,
  negative: boolean,
  kept: bigint,
  remainder: bigint,
  unit: bigint,
): boolean {
  if (remainder === 0n) return false;
  const twice = 2n * remainder;
  switch (mode) {
    case Rounding.tiesToEven:
      return twice > unit || (twice === unit && kept % 2n === 1n);
    case Rounding.towardZero:
      return false;
    case Rounding.towardNegative:
      return negative;
    case Rounding.towardPositive:
      return !negative;
    case Rounding.tiesAway:
      return twice >= unit;
    case Rounding.tiesTowardZero:
      return twice > unit;
    case Rounding.awayFromZero:
      return true;
    case Rounding.forReRounding:
      return kept % 5n === 0n;
  }
}
