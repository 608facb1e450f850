/** Binary to and from BCD, without multipliers: what each group of four bits is worth comes from a table. */

import { BCK_BITS } from '../formats/index.js';
import { bitsFor, type Cell, cat, cell, explain, type Signal } from '../hdl/index.js';
import { row, rowValue, sumRows, tabulatedRow } from './adders/row-sum.js';
import { DIGIT, digitsOf } from './bcd.js';
import { carryThousands } from './radix1000/columns.js';
import { thousandsToBcd } from './radix1000/to-bcd.js';

/** The bits that hold any number of this many digits. */
export function bitsForDigits(digits: number): number {
  return bitsFor(10n ** BigInt(digits) - 1n);
}

export function bcdToBinary(bcd: Signal): Signal {
  const rows = digitsOf(bcd).flatMap((digit, place) => {
    const multiples = Array.from({ length: 10 }, (_, value) => BigInt(value) * 10n ** BigInt(place));
    return (
      tabulatedRow(digit, multiples, `weighted${place}`, {
        name: `times_1e${place}`,
        about: `A digit times 10^${place}.`,
      }) ?? []
    );
  });
  return rowValue(sumRows(rows, 'binary'), bitsForDigits(bcd.width / DIGIT));
}

const toThousand: Cell<'bcd'> = cell(
  { name: 'bcd_to_thousand', gives: 'thousand', about: 'The binary value of three BCD digits.' },
  { bcd: 3 * DIGIT },
  ({ bcd }) => bcdToBinary(bcd),
);

/** `bcd` has whole groups of three digits. */
export function bcdToThousands(bcd: Signal): Signal {
  return toThousand({ bcd });
}

/** The BCD form of a radix-1000 number below 10^digits. */
export function thousandsToDigits(thousands: Signal, digits: number): Signal {
  return explain('to BCD', 'Two long divisions by ten turn each radix-1000 digit into three BCD digits.', () => {
    // A lone top digit is BCD as it stands.
    if (digits % 3 === 1 && digits > 1)
      return cat(thousands.high(BCK_BITS).low(DIGIT), thousandsToBcd(thousands.dropHigh(BCK_BITS)));
    return thousandsToBcd(thousands).low(digits * DIGIT);
  });
}

/** `value` must be below 10^digits. */
export function binaryToBcd(value: Signal, digits: number): Signal {
  const thousands = carryThousands([row(value, 0, 10n ** BigInt(digits) - 1n)], Math.ceil(digits / 3));
  return thousandsToDigits(thousands, digits);
}
