/** The C-net: one slice for each divisor digit below the short divisor. Only qH and qL reach all slices. */
import { at, bitsFor, type Cell, cat, cell, constant, nameAll, type Signal, table } from '../../../hdl/index.js';
import { DIGIT, fiveOrMoreTest } from '../../bcd.js';
import { LARGEST_SMALL, SMALL_DIGIT, smallDigit } from '../small-digits.js';
import { LARGEST_TERM } from './selection.js';

const MAGNITUDE = 3;

const fiveOrMore: Cell<'digit'> = fiveOrMoreTest('digit_transfer');

const recodeDigit: Cell<'digit' | 'transfer'> = table(
  'recode_to_small',
  { digit: DIGIT, transfer: 1 },
  SMALL_DIGIT,
  ({ digit, transfer }) => (digit > 9 ? undefined : smallDigit(digit + transfer - (digit >= 5 ? 10 : 0))),
);

/** Digits from -5 to 5, and the one that they pass to the place above. No transfer goes further than a place. */
export function recodeTail(bcd: Signal): { digits: Signal; transfer: Signal } {
  const transfers = fiveOrMore({ digit: bcd }).padLow(1).named('transfers');
  return { digits: recodeDigit({ digit: bcd, transfer: transfers.dropHigh(1) }), transfer: transfers.high(1) };
}

/** |q| = 10 qH + qL, with qH above qL's sign and magnitude. */
const splitDigit: Cell<'size'> = table('split_quotient_digit', { size: DIGIT }, 1 + SMALL_DIGIT, ({ size }) => {
  if (size > 9) return undefined;
  return size > LARGEST_SMALL ? 2 ** SMALL_DIGIT + smallDigit(size - 10) : size;
});

const magnitudeTable: Cell<'a' | 'b'> = table('five_by_five', { a: MAGNITUDE, b: MAGNITUDE }, 5, ({ a, b }) =>
  Math.max(a, b) > LARGEST_SMALL ? undefined : a * b,
);

const tenfold: Cell<'size' | 'high'> = table('tenfold_if', { size: MAGNITUDE, high: 1 }, 6, ({ size, high }) =>
  size > LARGEST_SMALL ? undefined : 10 * size * high,
);

/** qH is set just where qL is negative. */
const productSize: Cell<'size' | 'high' | 'low'> = cell(
  'fourier_product',
  { size: MAGNITUDE, high: 1, low: MAGNITUDE },
  ({ size, high, low }) =>
    tenfold({ size, high }).add(magnitudeTable({ a: size, b: low }).zeroExtend(6).invertIf(high), high),
);

/** The accumulators, of which the first is C. Each is as wide as the terms from it on need. */
export function emptyAccumulators(count: number): Signal[] {
  return Array.from({ length: count }, (_, index) => constant(0, bitsFor(LARGEST_TERM * (count - index)) + 1));
}

/** Each slice adds q times its digit to what its neighbour held. */
export function convolve(accumulators: readonly Signal[], tail: Signal, negative: Signal, size: Signal): Signal[] {
  const split = splitDigit({ size }).named('q_split');
  const { qH, qL } = nameAll({ qH: split.high(1), qL: split.low(MAGNITUDE) });
  const digits = tail.split(SMALL_DIGIT).reverse();
  const sizes = cat(...digits.map((digit) => digit.low(MAGNITUDE)));
  const products = productSize({ size: sizes, high: qH, low: qL }).named('products').split(6).reverse();
  return accumulators.map(({ width }, index) => {
    const subtracts = at(digits, index).high(1).xor(negative);
    const neighbour = accumulators[index + 1]?.signExtend(width) ?? constant(0, width);
    return neighbour.add(at(products, index).zeroExtend(width).invertIf(subtracts), subtracts).named(`slice${index}`);
  });
}
