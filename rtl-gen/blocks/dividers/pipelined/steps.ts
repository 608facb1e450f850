/** What the steps of the pipelined divider and square root share. Remainders are binary, and modulo their width. */
import { at, bitsFor, type Cell, cat, constant, join, type Signal, scope, table } from '../../../hdl/index.js';
import { type Row, row, rowValue, sumRows } from '../../adders/row-sum.js';
import { DIGIT } from '../../bcd.js';
import { bitsForDigits } from '../../binary-bcd.js';
import { multiplyBinary, productRows } from '../../multipliers/binary.js';
import { thousandsToBcd } from '../../radix1000/to-bcd.js';
import { SEED_BITS } from './seed.js';

/** Cut or extended to `width` bits. */
export function resized(word: Signal, width: number): Signal {
  return rowValue(row(word), width);
}

/** `total` with `combine` applied from bit `shift` up. The bits below pass by the adder. */
function fromBit(total: Signal, shift: number, combine: (upper: Signal) => Signal): Signal {
  if (shift >= total.width) return total;
  const upper = combine(total.dropLow(shift));
  return shift > 0 ? cat(upper, total.low(shift)) : upper;
}

/** word × 10^places, modulo 2^width. 125 is 128 - 3, and 5 is 4 + 1; the factors of two are wiring. */
export function timesPowerOfTen(word: Signal, places: number, width: number, name: string): Signal {
  let product = word;
  for (let done = 0; done < places; ) {
    const fives = places - done >= 3 ? 3 : 1;
    const factor = product;
    const widthFor = (growth: number): number => Math.min(factor.width + growth, width - places);
    const plusShifted = (shift: number, label: string): Signal =>
      fromBit(resized(factor, widthFor(shift + 1)), shift, (upper) =>
        upper.add(resized(factor, upper.width)).named(label),
      );
    const label = `${name}_times_${5 ** (done + fives)}`;
    if (fives === 1) product = plusShifted(2, label);
    else {
      const triple = resized(plusShifted(1, `${name}_times_${3 * 5 ** done}`), widthFor(7));
      product = resized(factor.padLow(7), triple.width).sub(triple).named(label);
    }
    done += fives;
  }
  return resized(product.padLow(places), width);
}

/** The low bits of a remainder that the choice of a digit does not look at. */
export function ignoredBits(remainderBits: number): number {
  return Math.max(0, remainderBits - SEED_BITS);
}

/** Just below remainder × seed / 2^point, which must fit `width` bits. */
export function chooseDigit(
  remainder: Signal,
  { seed, point }: { seed: Signal; point: number },
  width: number,
  dspWidth: number | undefined,
): Signal {
  const ignored = ignoredBits(remainder.width);
  const estimate = multiplyBinary(remainder.dropLow(ignored), seed, dspWidth, 'estimate');
  return resized(estimate.dropLow(point - ignored), width).named('digit');
}

/** Rows that do not overlap, as one. */
function sideBySide(rows: readonly Row[]): Row {
  return rows.reduce((low, high) => row(cat(high.value, low.value.zeroExtend(high.shift - low.shift)), low.shift));
}

/** total - digit × word, modulo the width of `total`. */
export function lessProduct(total: Signal, digit: Signal, word: Signal, dspWidth: number | undefined): Signal {
  const rows = productRows(row(word), row(digit), dspWidth, 'multiple');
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

/** A digit of radix 10^places. It may be as large as twice the radix less two, so it carries at most one. */
export interface LargeDigit {
  readonly value: Signal;
  readonly places: number;
}

export function largeDigitBits(places: number): number {
  return bitsForDigits(places) + 1;
}

function carryTable(places: number): Cell<'digit'> {
  const radix = 10 ** places;
  return table(
    {
      name: `carries_at_${radix}`,
      gives: 'carries',
      about: `Bit 1: the digit is ${radix} or more, and carries. Bit 0: it is ${radix - 1} or more, and carries if one comes in.`,
    },
    { digit: largeDigitBits(places) },
    2,
    ({ digit }) => (digit >= radix ? 3 : Number(digit === radix - 1)),
  );
}

const CARRY_TABLES: readonly Cell<'digit'>[] = [2, 3].map(carryTable);

/** The BCD form of digits of radix 100 or 1000, most significant first, plus `carryIn`. The first must not carry. */
export function settleDigits(digits: readonly LargeDigit[], carryIn: Signal): Signal {
  const sentence =
    'A digit that was one too small made the next one too large. One chain over their flags finds all carries, and long divisions by ten give BCD.';
  return scope('settle', sentence, () => {
    const rising = digits.toReversed();
    const flags = rising
      .slice(0, -1)
      .map(({ value, places }, index) =>
        at(CARRY_TABLES, places - 2)({ digit: resized(value, largeDigitBits(places)) }).named(`flags${index}`),
      );
    const [generates, alive] = [1, 0].map((bit) => join(flags.map((flag) => flag.bit(bit)))) as [Signal, Signal];
    const carries = generates
      .addWide(alive, carryIn)
      .named('flag_sum')
      .xor(generates.xor(alive).meaning('propagates').zeroExtend(digits.length))
      .named('carries');
    const settled = rising.map(({ value, places }, index) => {
      const width = bitsForDigits(places);
      const lessRadix = constant(2 ** width - 10 ** places, width);
      const correction = index < flags.length ? lessRadix.gate(carries.bit(index + 1)).meaning(`wrap${index}`) : 0;
      return resized(value, width).add(correction, carries.bit(index)).named(`digit${index}`).zeroExtend(bitsFor(999));
    });
    const bcd = thousandsToBcd(join(settled)).split(3 * DIGIT);
    return join(rising.map(({ places }, index) => at(bcd, index).low(places * DIGIT))).named('digits');
  });
}
