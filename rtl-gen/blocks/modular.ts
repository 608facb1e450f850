/** Binary arithmetic modulo a width, for remainders whose higher bits are known to cancel. */

import { at, type Cell, cat, type Signal, table } from '../hdl/index.js';
import { type Row, row, rowValue, sumRows } from './adders/row-sum.js';
import type { DspBlocks } from './multipliers/binary.js';
import { productRows } from './multipliers/binary.js';

/** Cut or extended to `width` bits. */
export function resized(word: Signal, width: number): Signal {
  return rowValue(row(word), width);
}

/** `total` with `combine` applied from bit `shift` up. The bits below pass by the adder. */
export function fromBit(total: Signal, shift: number, combine: (upper: Signal) => Signal): Signal {
  if (shift >= total.width) return total;
  const upper = combine(total.dropLow(shift));
  return shift > 0 ? cat(upper, total.low(shift)) : upper;
}

/** word × (1 + 2^shift), modulo 2^width. */
export function plusShifted(word: Signal, shift: number, width: number, name: string): Signal {
  return fromBit(resized(word, width), shift, (upper) => upper.add(resized(word, upper.width)).named(name));
}

/** word × 10^places, modulo 2^width. 125 is 128 - 3, and 5 is 4 + 1; the factors of two are wiring. */
export function timesPowerOfTen(word: Signal, places: number, width: number, name: string): Signal {
  let product = word;
  for (let done = 0; done < places; ) {
    const fives = places - done >= 3 ? 3 : 1;
    const factor = product;
    const widthFor = (growth: number): number => Math.min(factor.width + growth, width - places);
    const label = `${name}_times_${5 ** (done + fives)}`;
    if (fives === 1) product = plusShifted(factor, 2, widthFor(3), label);
    else {
      const triple = resized(plusShifted(factor, 1, widthFor(2), `${name}_times_${3 * 5 ** done}`), widthFor(7));
      product = resized(factor.padLow(7), triple.width).sub(triple).named(label);
    }
    done += fives;
  }
  return resized(product.padLow(places), width);
}

/** Rows that do not overlap, as one. */
function sideBySide(rows: readonly Row[]): Row {
  return rows.reduce((low, high) => row(cat(high.value, low.value.zeroExtend(high.shift - low.shift)), low.shift));
}

/** total - digit × word, modulo the width of `total`. */
export function lessProduct(total: Signal, digit: Signal, word: Signal, blocks: DspBlocks): Signal {
  const rows = productRows(row(word), row(digit), blocks, 'multiple');
  // Every second DSP product is clear of the one before, so two subtractions take them all.
  const alternate = rows.every(
    ({ shift }, index) => index < 2 || shift >= at(rows, index - 2).shift + at(rows, index - 2).value.width,
  );
  const layers =
    alternate && rows.length > 1
      ? [1, 0].map((parity) => sideBySide(rows.filter((_, index) => index % 2 === parity)))
      : [sumRows(rows, 'multiple')];
  return layers.reduce(
    (rest, { value, shift }, index) =>
      fromBit(rest, shift, (upper) =>
        upper.sub(resized(value, upper.width)).named(index === layers.length - 1 ? 'remainder' : 'partly_reduced'),
      ),
    total,
  );
}

const nibbleDividesByFive: Cell<'nibble'> = table(
  { name: 'nibble_divides_by_five', gives: 'divides', about: 'Whether four bits are 0, 5, 10 or 15.' },
  { nibble: 4 },
  1,
  ({ nibble }) => nibble % 5 === 0,
);

/** 16 leaves 1 when divided by 5, so a word leaves what the sum of its nibbles does. */
export function isMultipleOfFive(word: Signal): Signal {
  let rest = row(word);
  for (let round = 1; rest.max > 15n; round++) {
    const { value, max } = rest;
    const nibbles = resized(value, 4 * Math.ceil(value.width / 4)).split(4);
    const rows = nibbles.map((nibble, index) =>
      row(nibble, 0, index < nibbles.length - 1 ? 15n : max >> BigInt(4 * index)),
    );
    const sum = sumRows(rows, `nibble_sum${round}`);
    // The two nibbles of a number up to 30 add up to 15 at most.
    rest = max <= 30n ? row(sum.value, 0, 15n) : sum;
  }
  return nibbleDividesByFive({ nibble: resized(rest.value, 4) }).named('is_multiple_of_five');
}
