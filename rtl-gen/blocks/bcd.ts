/** Packed BCD: four bits a digit, least significant first. */
import { type Cell, cat, join, type Signal, table } from '../hdl/index.js';
import { highestSet, leadingZeros, type ZeroCount } from './counters.js';

export const DIGIT = 4;

/** The BCD code of a number. */
export function bcdCode(value: number | bigint): bigint {
  return BigInt(`0x${value}`);
}

/** The number that a BCD code stands for, or undefined if a digit is above nine. */
export function bcdValue(code: number): number | undefined {
  const text = code.toString(16);
  return /\D/.test(text) ? undefined : Number(text);
}

export function digitsOf(bcd: Signal): Signal[] {
  return bcd.split(DIGIT);
}

/** The same bit of every digit. */
export function digitBits(bcd: Signal, index: number): Signal {
  return join(digitsOf(bcd).map((digit) => digit.bit(index)));
}

const nonzero: Cell<'digit'> = table(
  { name: 'digit_nonzero', gives: 'nonzero', about: 'Whether a BCD digit is not zero.' },
  { digit: DIGIT },
  1,
  ({ digit }) => digit !== 0,
);

/** One bit for each digit, set where it is not zero. */
export function nonzeroDigits(bcd: Signal): Signal {
  return nonzero({ digit: bcd });
}

export function leadingZeroDigits(bcd: Signal): ZeroCount {
  return leadingZeros(nonzeroDigits(bcd).named('nonzero'));
}

/** The place of the first digit that is not zero, and zero if there is none. */
export function highestDigit(bcd: Signal): { place: Signal; none: Signal } {
  return highestSet(nonzeroDigits(bcd).named('nonzero'));
}

/** Makes a leading zero a one where `when` is set. */
export function withLeadingOne(bcd: Signal, when: Signal): Signal {
  return cat(bcd.high(DIGIT).or(when.zeroExtend(DIGIT)).meaning('top_digit'), bcd.dropHigh(DIGIT));
}

export const isFiveOrMore: Cell<'digit'> = table(
  { name: 'digit_five_or_more', gives: 'five_or_more', about: 'Whether a BCD digit is five or more.' },
  { digit: DIGIT },
  1,
  ({ digit }) => (digit > 9 ? undefined : digit >= 5),
);

/** A table of one bit on two digits. */
export function pairTest(name: string, holds: (a: number, b: number) => boolean): Cell<'a' | 'b'> {
  return table(name, { a: DIGIT, b: DIGIT }, 1, ({ a, b }) => (a > 9 || b > 9 ? undefined : holds(a, b)));
}

const ninesDigit: Cell<'digit'> = table(
  { name: 'nines_complement', gives: 'complement', about: '9 - digit.' },
  { digit: DIGIT },
  DIGIT,
  ({ digit }) => (digit > 9 ? undefined : 9 - digit),
);

export function ninesComplement(bcd: Signal): Signal {
  return ninesDigit({ digit: bcd });
}

const plusSixDigit: Cell<'digit'> = table(
  { name: 'bcd_plus_six', gives: 'plus_six', about: 'digit + 6.' },
  { digit: DIGIT },
  DIGIT,
  ({ digit }) => (digit > 9 ? undefined : digit + 6),
);

/** Each digit in excess six. */
export function plusSix(bcd: Signal): Signal {
  return plusSixDigit({ digit: bcd });
}

const plusThreeIf: Cell<'nibble' | 'adds'> = table(
  'nibble_plus_three',
  { nibble: DIGIT, adds: 1 },
  DIGIT,
  ({ nibble, adds }) => (nibble + 3 * adds) % 16,
);

/** Adds three, modulo 16, to each nibble whose bit of `where` is set. In a word of carries that is a decimal +6. */
export function plusThree(nibbles: Signal, where: Signal): Signal {
  return plusThreeIf({ nibble: nibbles, adds: where });
}

/** A bit for each digit that is nine. */
export function nineDigits(bcd: Signal): Signal {
  return digitBits(bcd, 3).and(digitBits(bcd, 0));
}

const ninesIf: Cell<'digit' | 'negative'> = table(
  { name: 'nines_complement_if', gives: 'complement', about: 'The digit, or 9 - digit if negative is set.' },
  { digit: DIGIT, negative: 1 },
  DIGIT,
  ({ digit, negative }) => (digit > 9 ? undefined : negative ? 9 - digit : digit),
);

/** The nine's complement if `negative` is set, which is one short of the word's negative. */
export function complementIf(word: Signal, negative: Signal): Signal {
  return ninesIf({ digit: word, negative });
}
