/** Packed BCD: four bits a digit, least significant first. */
import { type Cell, join, type Signal, table } from '../hdl/index.js';

export const DIGIT = 4;

export function digitsOf(bcd: Signal): Signal[] {
  return bcd.split(DIGIT);
}

/** The same bit of every digit. */
export function digitBits(bcd: Signal, index: number): Signal {
  return join(digitsOf(bcd).map((digit) => digit.bit(index)));
}

const nonzero: Cell<'digit'> = table('digit_nonzero', { digit: DIGIT }, 1, ({ digit }) => digit !== 0);

/** One bit for each digit, set where it is not zero. */
export function nonzeroDigits(bcd: Signal): Signal {
  return nonzero({ digit: bcd });
}

const ninesDigit: Cell<'digit'> = table('nines_complement', { digit: DIGIT }, DIGIT, ({ digit }) =>
  digit > 9 ? undefined : 9 - digit,
);

export function ninesComplement(bcd: Signal): Signal {
  return ninesDigit({ digit: bcd });
}

const plusSixDigit: Cell<'digit'> = table('bcd_plus_six', { digit: DIGIT }, DIGIT, ({ digit }) =>
  digit > 9 ? undefined : digit + 6,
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
