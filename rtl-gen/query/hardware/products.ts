/** Products of bounded numbers. One with a constant is made of shifts and adds, unless DSP blocks do it for less. */
import { type Row, row, rowValue, sumRows } from '../../blocks/adders/row-sum.js';
import { type DspBlocks, NO_BLOCKS, productRows } from '../../blocks/multipliers/binary.js';
import { bitsFor, cat, mask } from '../../hdl/index.js';
import { productRange, widthOf } from '../ranges.js';
import {
  type Bounded,
  bounded,
  fixed,
  gated,
  isFixed,
  minus,
  narrowed,
  plus,
  shiftedLeft,
  shiftedRight,
  signOf,
  wordOf,
} from './bounded.js';

/** A DSP block is taken where it saves more LUTs than this. */
const BLOCK_WORTH_LUTS = 16;

/** The signed powers of two that add up to a positive number, lowest first. No other way has fewer. */
function signedDigits(value: bigint): bigint[] {
  const digits: bigint[] = [];
  for (let rest = value; rest !== 0n; rest -= digits.at(-1) ?? 0n) {
    const lowest = rest & -rest;
    digits.push(rest & (2n * lowest) ? -lowest : lowest);
  }
  return digits;
}

function lowZeros(value: bigint): number {
  return bitsFor(value & -value) - 1;
}

/** high × 2^places + low. The bits of `low` below that pass the adder by. */
function plusShifted(high: Bounded, places: number, low: Bounded, name: string): Bounded {
  const upper = plus(high, shiftedRight(low, places), name);
  const shift = BigInt(places);
  const range = { min: (high.min << shift) + low.min, max: (high.max << shift) + low.max };
  return bounded(cat(wordOf(upper, Math.max(1, widthOf(range) - places)), wordOf(low, places)), range);
}

/** value × factor, for an odd and positive factor, by a balanced tree in which equal multiples are made once. */
function byShiftsAndAdds(value: Bounded, factor: bigint, made = new Map([[1n, value]])): Bounded {
  const known = made.get(factor);
  if (known) return known;
  const digits = signedDigits(factor);
  const low = digits.slice(0, digits.length >> 1).reduce((sum, digit) => sum + digit);
  const places = lowZeros(factor - low);
  const [upper, lower] = [(factor - low) >> BigInt(places), low < 0n ? -low : low].map((part) =>
    byShiftsAndAdds(value, part, made),
  ) as [Bounded, Bounded];
  const [range, name] = [productRange(value, fixed(factor)), `times_${factor}`];
  const product =
    low < 0n
      ? minus(shiftedLeft(upper, places), lower, name, range)
      : narrowed(plusShifted(upper, places, lower, name), range);
  made.set(factor, product);
  return product;
}

/** Whole tiles first, so that the top one is short, and with it the adder that takes it in. */
function tilesOf({ bits, max }: Bounded, size: number): Row[] {
  return Array.from({ length: Math.ceil(bits.width / size) }, (_, index) => {
    const tile = bits.bits(Math.min(bits.width, (index + 1) * size) - 1, index * size);
    return row(tile, index * size, (index + 1) * size >= bits.width ? max >> BigInt(index * size) : mask(size));
  });
}

/** Rows that do not overlap become one, which takes no adder. */
function endToEnd(rows: readonly Row[]): Row[] {
  const joined: Row[] = [];
  for (const next of rows.toSorted((a, b) => a.shift - b.shift)) {
    const index = joined.findIndex(({ value, shift }) => shift + value.width <= next.shift);
    const low = joined[index];
    if (!low) joined.push(next);
    else {
      const places = next.shift - low.shift;
      joined[index] = row(
        cat(next.value, low.value.zeroExtend(places)),
        low.shift,
        (next.max << BigInt(places)) + low.max,
      );
    }
  }
  return joined;
}

function rowsOnBlocks(x: Bounded, y: Bounded, size: number): Row[] {
  const pairs = tilesOf(x, size).flatMap((a) => tilesOf(y, size).map((b): [Row, Row] => [a, b]));
  const rows = pairs.flatMap(([a, b], index) => {
    const name = pairs.length > 1 ? `product_tile${index}` : 'product';
    const [wide, narrow] = [Math.max(a.value.width, b.value.width), Math.min(a.value.width, b.value.width)];
    if (a.max * b.max === 0n) return [];
    if (narrow === 1 || wide * narrow <= BLOCK_WORTH_LUTS) return productRows(a, b, NO_BLOCKS, name);
    return [row(a.value.mul(b.value).named(name), a.shift + b.shift, a.max * b.max)];
  });
  return endToEnd(rows);
}

function unsignedProduct(x: Bounded, y: Bounded, blocks: DspBlocks): Bounded {
  const { operandBits } = blocks;
  const range = productRange(x, y);
  const rows = operandBits
    ? rowsOnBlocks(x, y, operandBits)
    : productRows(row(x.bits, 0, x.max), row(y.bits, 0, y.max), blocks, 'product');
  return bounded(rowValue(sumRows(rows, 'product'), widthOf(range)), range);
}

/** A signed factor is its bits below the sign, less a power of two if the sign is set. Blocks multiply only the former. */
function byRows(a: Bounded, b: Bounded, blocks: DspBlocks): Bounded {
  const [x, y] = [a, b].map((value) => {
    if (value.min >= 0n) return value;
    const max = (1n << BigInt(value.bits.width - 1)) - 1n;
    return bounded(value.bits, { min: 0n, max });
  }) as [Bounded, Bounded];
  const unsignedRange = productRange(x, y);
  let product = unsignedRange.max > 0n ? unsignedProduct(x, y, blocks) : fixed(0n);
  for (const [signed, other, name] of [
    [a, y, 'first'],
    [b, a, 'second'],
  ] as const) {
    if (signed.min >= 0n) continue;
    const places = signed.bits.width - 1;
    const upper = minus(
      shiftedRight(product, places),
      gated(other, signOf(signed), `${name}_sign_row`),
      `less_${name}_sign_row`,
    );
    product =
      places === 0
        ? upper
        : plusShifted(
            upper,
            places,
            bounded(wordOf(product, places), { min: 0n, max: (1n << BigInt(places)) - 1n }),
            'product',
          );
  }
  return narrowed(product, productRange(a, b));
}

/** In LUTs: one for each bit of each adder. */
function blocksAreCheaper({ bits: { width }, min }: Bounded, factor: bigint, { operandBits }: DspBlocks): boolean {
  if (operandBits === undefined) return false;
  const tiles = Math.ceil(width / operandBits) * Math.ceil(bitsFor(factor) / operandBits);
  const withBlocks = tiles * BLOCK_WORTH_LUTS + (tiles - 1) * operandBits + (min < 0n ? bitsFor(factor) : 0);
  return withBlocks < (signedDigits(factor).length - 1) * width;
}

const multiples = new WeakMap<Bounded, Map<bigint, Bounded>>();

export function timesConstant(value: Bounded, factor: bigint, blocks: DspBlocks): Bounded {
  if (isFixed(value) || factor === 0n) return fixed(value.min * factor);
  if (factor === 1n) return value;
  if (factor < 0n) return minus(fixed(0n), timesConstant(value, -factor, blocks), 'negated');
  const zeros = lowZeros(factor);
  if (zeros > 0) return shiftedLeft(timesConstant(value, factor >> BigInt(zeros), blocks), zeros);
  const known = multiples.get(value) ?? new Map([[1n, value]]);
  multiples.set(value, known);
  if (!known.has(factor) && blocksAreCheaper(value, factor, blocks))
    known.set(factor, byRows(value, fixed(factor), blocks));
  return byShiftsAndAdds(value, factor, known);
}

export function times(a: Bounded, b: Bounded, blocks: DspBlocks): Bounded {
  if (isFixed(a) || isFixed(b)) return isFixed(a) ? timesConstant(b, a.min, blocks) : timesConstant(a, b.min, blocks);
  const product = byRows(a, b, blocks);
  const [{ choice }, other] = a.choice ? [a, b] : [b, a];
  return choice && isFixed(choice.times) && !isFixed(product)
    ? { ...product, choice: { ...choice, times: other } }
    : product;
}
