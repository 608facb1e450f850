/**
 * Radix-1000 digits are binary numbers, so each pair of them is one 10 by 10 bit product, with no recoding. The
 * products are summed in binary by column, and only the columns are carried into digits.
 */
import { BCK_BITS } from '../../formats/index.js';
import { at, type Cell, cell, mask, type Signal } from '../../hdl/index.js';
import { type Row, row, sumRows } from '../adders/row-sum.js';
import { addIf, ROWS_IN_SERIES, shiftAndAdd } from '../multipliers/binary.js';
import { carryThousands } from './columns.js';
import { LARGEST_DIGIT } from './digits.js';

const LARGEST = BigInt(LARGEST_DIGIT);

const addDigitIf: Cell<'sum' | 'digit' | 'enable'> = cell(
  'bck_add_if',
  { sum: BCK_BITS, digit: BCK_BITS, enable: 1 },
  ({ sum, digit, enable }) => addIf(sum, digit, enable),
);

/** Rows whose sum is a × b. */
function digitProduct(a: Signal, b: Signal, dsp: boolean, name: string): Row[] {
  if (dsp) return [row(a.mul(b).named(name), 0, LARGEST ** 2n)];
  const step = (sum: Signal, digit: Signal, enable: Signal): Signal => addDigitIf({ sum, digit, enable });
  return b
    .split(ROWS_IN_SERIES)
    .map((bits, part) =>
      row(shiftAndAdd(a, bits, `${name}_part${part}`, step), part * ROWS_IN_SERIES, LARGEST * mask(ROWS_IN_SERIES)),
    );
}

/** All 2n digits of the product of two words of n. */
export function multiplyFractions(a: Signal, b: Signal, dsp: boolean): Signal {
  const [digitsA, digitsB] = [a.split(BCK_BITS), b.split(BCK_BITS)];
  const count = digitsA.length;
  const columns = Array.from({ length: 2 * count - 1 }, (_, place) => {
    const rows = digitsA.flatMap((digit, i) => {
      const j = place - i;
      return j >= 0 && j < count ? digitProduct(digit, at(digitsB, j), dsp, `a${i}_b${j}`) : [];
    });
    return sumRows(rows, `column${place}`);
  });
  return carryThousands(columns, 2 * count).named('digits');
}
