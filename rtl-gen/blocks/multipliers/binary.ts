/** Unsigned binary products as rows to be summed, in pieces small enough for the scheduler to cut between. */
import { cat, cell, mask, mux, type Signal } from '../../hdl/index.js';
import { type Row, row, rowValue, sumRows } from '../adders/row-sum.js';

/** The DSP blocks that products may take. A design's `DspBudget` is one. */
export interface DspBlocks {
  /** The width of a block's operands, or undefined if products are made of LUTs. */
  readonly operandBits: number | undefined;
  /** Without blocks: a product is one carry-save tree, for standard cells, which have no carry chains. */
  readonly wholeProducts?: boolean;
}

export const NO_BLOCKS: DspBlocks = { operandBits: undefined };

/** Multiplier bits whose rows are added one after the other. More would save few LUTs, and add latency. */
export const ROWS_IN_SERIES = 5;
/** Longer rows are multiplied in slices, because the scheduler cannot cut the chain inside a cell. */
const LONGEST_ROW = 32;
/** A piece this narrow is not worth a DSP block. */
const NARROWEST_FOR_DSP = 5;

/** value × bits, with one conditional addition for each bit but the first. */
function shiftAndAdd(value: Signal, bits: Signal, name: string): Signal {
  const { width } = value;
  // Choosing after the adder uses the spare input of its LUTs, where gating the row would take LUTs of its own.
  const addIf = cell(
    {
      name: `add_if_${width}`,
      gives: 'total',
      about: 'One row of a binary product: sum, plus addend if enable is set.',
    },
    { sum: width, addend: width, enable: 1 },
    ({ sum, addend, enable }) => mux(enable, sum.addWide(addend).named('added'), sum.zeroExtend(width + 1)),
  );
  let product = value
    .gate(bits.bit(0))
    .meaning(`${name}_row0`)
    .zeroExtend(width + 1);
  for (let bit = 1; bit < bits.width; bit++) {
    const upper = addIf({ sum: product.high(width), addend: value, enable: bits.bit(bit) }).named(`${name}_row${bit}`);
    product = cat(upper, product.low(bit));
  }
  return product;
}

/** Nearly equal slices of at most `longest` bits. */
function slices({ value, shift, max }: Row, longest: number): Row[] {
  const size = Math.ceil(value.width / Math.ceil(value.width / longest));
  return Array.from({ length: Math.ceil(value.width / size) }, (_, index) => {
    const bits = value.bits(Math.min(value.width, (index + 1) * size) - 1, index * size);
    const isTop = (index + 1) * size >= value.width;
    return row(bits, shift + index * size, isTop ? max >> BigInt(index * size) : mask(size));
  });
}

/** A row for each bit of the multiplier, but for those that are always zero. */
function partialProducts(multiplicand: Row, multiplier: Row, name: string): Row[] {
  return Array.from({ length: multiplier.value.width }, (_, bit) => multiplier.value.bit(bit)).map((enable, bit) => ({
    ...row(
      multiplicand.value.gate(enable).meaning(`${name}_row${bit}`),
      multiplicand.shift + multiplier.shift + bit,
      enable.value === 0n ? 0n : multiplicand.max,
    ),
    savesCarries: true,
  }));
}

/** Rows whose sum is a × b. */
export function productRows(a: Row, b: Row, blocks: DspBlocks, name: string): Row[] {
  const [wide, narrow] = a.value.width >= b.value.width ? [a, b] : [b, a];
  if (blocks.wholeProducts) return partialProducts(wide, narrow, name);
  const tile = narrow.value.width >= NARROWEST_FOR_DSP ? blocks.operandBits : undefined;
  const pieces = slices(wide, tile ?? LONGEST_ROW).flatMap((x) =>
    slices(narrow, tile ?? ROWS_IN_SERIES).map((y): [Row, Row] => [x, y]),
  );
  return pieces.map(([x, y], index) => {
    const label = pieces.length === 1 ? name : `${name}_part${index}`;
    return row(
      tile ? x.value.mul(y.value).named(label) : shiftAndAdd(x.value, y.value, label),
      x.shift + y.shift,
      x.max * y.max,
    );
  });
}

export function multiplyBinary(a: Signal, b: Signal, blocks: DspBlocks, name: string): Signal {
  return rowValue(sumRows(productRows(row(a), row(b), blocks, name), name), a.width + b.width);
}
