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
