/** Words of radix-1000 digits, ten bits each (BCK). */
import { BCK_BITS, BCK_RADIX } from '../../formats/index.js';
import { allOf, type Cell, type CellLabel, cell, join, type Signal, table } from '../../hdl/index.js';
import type { Dropped } from '../rounding.js';

export const LARGEST_DIGIT = BCK_RADIX - 1;

/** A table of one digit, for which 1000 to 1023 do not matter. */
export function digitTable(
  label: CellLabel,
  width: number,
  definition: (digit: number) => number | boolean,
): Cell<'digit'> {
  return table(label, { digit: BCK_BITS }, width, ({ digit }) =>
    digit > LARGEST_DIGIT ? undefined : definition(digit),
  );
}

/** Each of these gives one bit for each digit of its argument. */
export const isInvalidDigit: Cell<'digit'> = table(
  { name: 'bck_invalid', gives: 'invalid', about: 'Whether ten bits are above 999, and so no digit.' },
  { digit: BCK_BITS },
  1,
  ({ digit }) => digit > LARGEST_DIGIT,
);
export const isNonzeroDigit: Cell<'digit'> = cell(
  { name: 'bck_nonzero', gives: 'nonzero', about: 'Whether a radix-1000 digit is not zero.' },
  { digit: BCK_BITS },
  ({ digit }) => digit.any(),
);
const isLargestDigit: Cell<'digit'> = digitTable(
  { name: 'bck_is_999', gives: 'is_999', about: 'Whether a digit is 999, and so passes a carry on.' },
  1,
  (digit) => digit === LARGEST_DIGIT,
);

/** Bit 1: the digit is 500 or more. Bit 0: it is neither 0 nor 500. */
const halves: Cell<'digit'> = digitTable(
  { name: 'bck_halves', gives: 'halves', about: 'Bit 1: the digit is 500 or more. Bit 0: it is neither 0 nor 500.' },
  2,
  (digit) => (2 * digit >= BCK_RADIX ? 2 : 0) + ((2 * digit) % BCK_RADIX === 0 ? 0 : 1),
);

/** From the first digit dropped, and whether anything below it is not zero. */
export function droppedBck(digit: Signal, sticky: Signal): Dropped {
  const classes = halves({ digit }).named('halves');
  return { half: classes.bit(1).named('half'), rest: classes.bit(0).or(sticky).named('rest') };
}

const incrementer: Cell<'digit' | 'carry' | 'clear'> = cell(
  { name: 'bck_incrementer', gives: 'incremented', about: 'digit + carry, or zero if clear is set.' },
  { digit: BCK_BITS, carry: 1, clear: 1 },
  ({ digit, carry, clear }) => digit.add(0, carry).gate(clear.not()),
);

/**
 * value + carryIn, with one incrementer a digit and their carries by lookahead. When `carryOut` is set, the sum is all
 * zeros. So it is when `clear` is set, which shares the gates that turn 1000 into 0.
 */
export function incrementBck(value: Signal, carryIn: Signal, clear: Signal): { sum: Signal; carryOut: Signal } {
  const propagates = isLargestDigit({ digit: value }).named('propagates');
  const carries = join(propagates.split(1).map((_, place) => allOf(carryIn, propagates.low(place + 1).all()))).named(
    'carries',
  );
  const sum = incrementer({
    digit: value,
    carry: join([carryIn, carries]).dropHigh(1),
    clear: carries.or(clear.repeat(carries.width)).named('cleared'),
  });
  return { sum, carryOut: carries.high(1) };
}
