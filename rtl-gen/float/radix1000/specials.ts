/** The radix-1000 results that are not rounded: NaN, infinity and the all-zero word. */
import { allOf, anyOf, explain, nameAll, type Signal } from '../../hdl/index.js';
import type { Operand } from './fields.js';

/** At most one of the first three is set. */
export interface Special {
  readonly isNan: Signal;
  readonly isInfinite: Signal;
  readonly isZero: Signal;
  readonly invalid: Signal;
  readonly divisionByZero?: Signal;
}

/** An operation's own cases. Each counts only if those before it do not apply. */
export interface Cases {
  readonly isUndefined: Signal;
  readonly isInfinite: Signal;
  readonly isZero: Signal;
}

/** An invalid operand comes first, then a NaN operand, which raises no flag, and then the operation's own cases. */
export function specialResult(a: Operand, b: Operand, { isUndefined, isInfinite, isZero }: Cases): Special {
  return explain(
    'specials',
    "A digit above 999 is invalid. Next comes a NaN operand, which raises no flag, and then the operation's own cases.",
    () => {
      const hasNan = a.isNan.or(b.isNan).named('has_nan');
      const invalid = anyOf(a.isInvalid, b.isInvalid, isUndefined.and(hasNan.not()));
      const isNan = invalid.or(hasNan);
      return nameAll({
        isNan,
        isInfinite: isInfinite.and(isNan.not()),
        isZero: allOf(isZero, isInfinite.not(), isNan.not()),
        invalid,
      });
    },
  );
}

export function isZero({ fraction, isSpecial }: Operand): Signal {
  return fraction.isZero().and(isSpecial.not());
}
