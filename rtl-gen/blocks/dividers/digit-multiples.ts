/** A BCD word times one digit, as two addends that need no adder: 0, 5 or 10 times it, and -2 to 2 times it. */
import { type Cell, nameAll, type Signal, table } from '../../hdl/index.js';
import { DIGIT } from '../bcd.js';
import { pickWord } from '../words.js';
import { timesFive, timesTen, timesTwo } from './bcd-words.js';

const splitTable: Cell<'digit'> = table(
  {
    name: 'split_at_fives',
    gives: 'split',
    about: 'A digit as 0, 1 or 2 fives (bits 3:2), and a rest from -2 to 2 (sign in bit 4, size in bits 1:0).',
  },
  { digit: DIGIT },
  5,
  ({ digit }) => {
    if (digit > 9) return undefined;
    const fives = Math.round(digit / 5);
    const rest = digit - 5 * fives;
    return (rest < 0 ? 16 : 0) + 4 * fives + Math.abs(rest);
  },
);

/** `coarse` and `fine` are 0, 1 or 2, which are also one-hot codes. */
export interface CoarseAndFine {
  readonly coarse: Signal;
  readonly fine: Signal;
  /** The sign of `fine`. */
  readonly negative: Signal;
}

export function splitAtFives(digit: Signal): CoarseAndFine {
  const code = splitTable({ digit }).named('split');
  return { coarse: code.bits(3, 2), fine: code.low(2), negative: code.bit(4) };
}

export interface EasyMultiples {
  readonly once: Signal;
  readonly twice: Signal;
  readonly fivefold: Signal;
}

/** Modulo the word's length. */
export function easyMultiples(word: Signal): EasyMultiples {
  return nameAll({ once: word, twice: timesTwo(word), fivefold: timesFive(word) });
}

/** The product is `coarse` plus or minus `fine`. */
export function digitAddends({ once, twice, fivefold }: EasyMultiples, digit: CoarseAndFine): CoarseAndFine {
  return nameAll({
    coarse: pickWord(digit.coarse, [fivefold, timesTen(once)]),
    fine: pickWord(digit.fine, [once, twice]),
    negative: digit.negative,
  });
}
