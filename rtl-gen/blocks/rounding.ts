/** The rounding decision in all eight modes, whatever the radix of the coefficient. */
import { ROUNDING_BITS, Rounding } from '../formats/index.js';
import { type Cell, mux, type Signal, table } from '../hdl/index.js';
import { DIGIT } from './bcd.js';

/** What was dropped, as a fraction of the last place kept. */
export interface Dropped {
  /** At least one half. */
  readonly half: Signal;
  /** Neither zero nor exactly one half. */
  readonly rest: Signal;
}

/** What the modes need to know of the part that is kept. */
export interface Kept {
  readonly odd: Signal;
  readonly multipleOfFive: Signal;
}

/** For a known sign, a mode is nearest or not, and leans away from zero never, always, or by the kept part. */
const Lean = { never: 0, always: 1, byKept: 2 } as const;

const leanOf: Cell<'mode' | 'sign'> = table(
  {
    name: 'rounding_lean',
    gives: 'lean',
    about:
      'Which way a tie goes, or in a directed mode any inexact result. 0: toward zero. 1: away. 2: by the last digit kept.',
  },
  { mode: ROUNDING_BITS, sign: 1 },
  2,
  ({ mode, sign }) => {
    if (mode === Rounding.tiesToEven || mode === Rounding.forReRounding) return Lean.byKept;
    const awayFromZero = [
      Rounding.tiesAway,
      Rounding.awayFromZero,
      sign ? Rounding.towardNegative : Rounding.towardPositive,
    ];
    return awayFromZero.some((away) => away === mode) ? Lean.always : Lean.never;
  },
);

const isNearest: Cell<'mode'> = table(
  { name: 'rounding_nearest', gives: 'nearest', about: 'Whether the mode rounds to nearest: 0, 4 or 5.' },
  { mode: ROUNDING_BITS },
  1,
  ({ mode }) => [Rounding.tiesToEven, Rounding.tiesAway, Rounding.tiesTowardZero].some((nearest) => nearest === mode),
);

const decide: Cell<'nearest' | 'leans' | 'half' | 'rest'> = table(
  {
    name: 'rounding_decide',
    gives: 'rounds_up',
    about:
      'Whether to add one. half: at least half a last place was dropped. rest: it was neither zero nor exactly half.',
  },
  { nearest: 1, leans: 1, half: 1, rest: 1 },
  1,
  ({ nearest, leans, half, rest }) => (nearest ? half & (rest | leans) : leans & (half | rest)),
);

/** Whether the magnitude is to be incremented. */
export function roundsUp(mode: Signal, sign: Signal, kept: Kept, { half, rest }: Dropped): Signal {
  const nearest = isNearest({ mode }).named('nearest');
  const lean = leanOf({ mode, sign }).named('lean');
  const leans = lean
    .bit(0)
    .or(
      lean
        .bit(1)
        .and(mux(nearest, kept.odd, kept.multipleOfFive).meaning('last_digit_must_change'))
        .meaning('leans_by_last_digit'),
    )
    .named('leans_away');
  return decide({ nearest, leans, half, rest });
}

export function isInexact({ half, rest }: Dropped): Signal {
  return half.or(rest);
}

/** Whether an overflow gives infinity, and not the largest finite number. */
export function overflowsToInfinity(mode: Signal, sign: Signal): Signal {
  return isNearest({ mode }).or(leanOf({ mode, sign }).bit(0));
}

/** Bit 1: the digit is five or more. Bit 0: it is a multiple of five. */
const fives: Cell<'digit'> = table(
  { name: 'digit_fives', gives: 'fives', about: 'Bit 1: the digit is five or more. Bit 0: it is 0 or 5.' },
  { digit: DIGIT },
  2,
  ({ digit }) => (digit > 9 ? undefined : (digit >= 5 ? 2 : 0) + (digit % 5 === 0 ? 1 : 0)),
);

export function keptDigit(last: Signal): Kept {
  return { odd: last.bit(0), multipleOfFive: fives({ digit: last }).named('last_digit_fives').bit(0) };
}

/** From the first BCD digit dropped, and whether anything below it is not zero. */
export function droppedDigit(digit: Signal, sticky: Signal): Dropped {
  const classes = fives({ digit }).named('dropped_digit_fives');
  return {
    half: classes.bit(1).named('half', 'At least half of a last place is dropped.'),
    rest: classes.bit(0).not().or(sticky).named('rest', 'What is dropped is neither zero nor exactly half.'),
  };
}
