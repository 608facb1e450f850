/** Radix-1000 digits to BCD, by long division by ten. */

import { BCK_BITS } from '../../formats/index.js';
import { at, type Cell, cat, join, type Signal, table } from '../../hdl/index.js';
import { DIGIT } from '../bcd.js';

/** One step of a long division by five: the quotient's bits above a three-bit remainder. */
function fifthStep(name: string, largestValue: number, quotientBits: number): Cell<'value'> {
  const about = 'One step of a long division by five: the quotient above a three-bit remainder.';
  return table({ name, gives: 'fifths', about }, { value: 4 }, quotientBits + 3, ({ value }) =>
    value > largestValue ? undefined : 8 * Math.floor(value / 5) + (value % 5),
  );
}

const firstFifth: Cell<'value'> = fifthStep('fifth_first', 15, 2);

const nextFifth: Cell<'value'> = fifthStep('fifth_next', 9, 1);

/** Divides several words of one width by ten, side by side. */
export function divideByTen(words: readonly Signal[], name: string): { quotient: Signal; remainder: Signal }[] {
  const { width } = at(words, 0);
  let states = firstFifth({ value: join(words.map((word) => word.high(4))) })
    .named(`${name}_step${width - 4}`)
    .split(5);
  for (let bit = width - 5; bit >= 1; bit--) {
    const value = join(states.map((state, lane) => cat(state.low(3), at(words, lane).bit(bit))));
    const steps = nextFifth({ value }).named(`${name}_step${bit}`).split(4);
    states = states.map((state, lane) => cat(state.dropLow(3), at(steps, lane)));
  }
  return states.map((state, lane) => ({
    quotient: state.dropLow(3),
    remainder: cat(state.low(3), at(words, lane).bit(0)),
  }));
}

export function thousandsToBcd(thousands: Signal): Signal {
  const units = divideByTen(thousands.split(BCK_BITS), 'units');
  const tens = divideByTen(
    units.map(({ quotient }) => quotient),
    'tens',
  );
  return join(
    tens.map(({ quotient, remainder }, lane) => cat(quotient.low(DIGIT), remainder, at(units, lane).remainder)),
  );
}
