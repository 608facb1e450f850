/** Rounding modes, with their codes on `in_rm`. The first five are RISC-V's. */
import { quoted, UsageError } from '../support/errors.js';
import { findChoice, type Suggested, suggestion } from '../support/values.js';

export const Rounding = {
  tiesToEven: 0,
  towardZero: 1,
  towardNegative: 2,
  towardPositive: 3,
  tiesAway: 4,
  tiesTowardZero: 5,
  awayFromZero: 6,
  /** Away from zero if the last digit kept is 0 or 5, so that a later rounding to fewer digits is still right. */
  forReRounding: 7,
} as const;

export type RoundingMode = (typeof Rounding)[keyof typeof Rounding];

export const ROUNDING_MODES: readonly RoundingMode[] = Object.values(Rounding);
export const ROUNDING_BITS = 3;

/** Our name first, then decTest's, RISC-V's and IEEE 754's. */
const NAMES = {
  0: ['ties-to-even', 'half_even', 'rne', 'roundTiesToEven'],
  1: ['toward-zero', 'down', 'rtz', 'roundTowardZero'],
  2: ['toward-negative', 'floor', 'rdn', 'roundTowardNegative'],
  3: ['toward-positive', 'ceiling', 'rup', 'roundTowardPositive'],
  4: ['ties-away', 'half_up', 'rmm', 'roundTiesToAway'],
  5: ['ties-toward-zero', 'half_down'],
  6: ['away-from-zero', 'up'],
  7: ['re-round', '05up'],
} as const satisfies Record<RoundingMode, readonly [string, ...string[]]>;

export type RoundingName = (typeof NAMES)[RoundingMode][0];

/** A mode's code or any of its names. */
export type RoundingChoice = number | Suggested<RoundingName>;

export function roundingName(mode: RoundingMode): string {
  return NAMES[mode][0];
}

/** A mode by its code or any of its names. */
export function findRounding(value: unknown): RoundingMode {
  const namesOf = (mode: RoundingMode): readonly string[] => [String(mode), ...NAMES[mode]];
  const found = findChoice(String(value), ROUNDING_MODES, namesOf);
  if (found !== undefined) return found;
  const choices = ROUNDING_MODES.map((mode) => `${roundingName(mode)} (${mode})`).join(', ');
  throw new UsageError(
    `unknown rounding mode ${quoted(value)}; choose from ${choices}${suggestion(value, Object.values(NAMES))}`,
  );
}
