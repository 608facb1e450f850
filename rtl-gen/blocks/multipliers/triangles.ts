/** One end of a binary product. It needs only a triangle of the square of partial products, and so half the blocks. */
import { bitsFor, constant, mask, type Signal } from '../../hdl/index.js';
import { type Row, row, rowValue, sumRows } from '../adders/row-sum.js';
import { type DspBlocks, NO_BLOCKS, productRows, ROWS_IN_SERIES } from './binary.js';

/** The width of the pieces that both factors are cut into. */
export function pieceBits({ operandBits }: DspBlocks): number {
  return operandBits ?? 2 * ROWS_IN_SERIES;
}

/** Rows whose sum is a × b modulo 2^width. */
export function lowProductRows(a: Signal, b: Signal, width: number, blocks: DspBlocks, name: string): Row[] {
  const size = pieceBits(blocks);
  const rows: Row[] = [];
  for (let i = 0; i * size < a.width; i++) {
    for (let j = 0; j * size < b.width && (i + j) * size < width; j++) {
      const needed = width - (i + j) * size;
      const piece = (word: Signal, index: number): Row =>
        row(word.dropLow(index * size).low(Math.min(size, needed, word.width - index * size)), index * size);
      // The few bits that reach into the top of the result are not worth a block.
      const parts = productRows(piece(a, i), piece(b, j), 3 * needed > size ? blocks : NO_BLOCKS, `${name}_${i}_${j}`);
      rows.push(...parts.map((part) => row(part.value, part.shift, smaller(part.max, mask(width - part.shift)))));
    }
  }
  return rows;
}

function smaller(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

/** The bits that `highProduct` gives below the last place of its fraction, so that cutting off the rest costs little. */
export const GUARD_BITS = 2;

/**
 * `highProduct` is too large by at most this many of its own last places. Each piece of the value misses less than one
 * place of the fraction, and each product that is cut off less than one of the result.
 */
export function highProductExcess(valueBits: number, blocks: DspBlocks): number {
  return Math.ceil(valueBits / pieceBits(blocks)) * (2 ** GUARD_BITS + 1);
}

/**
 * The top of value × f, never too small, for any real f that `fraction` is the floor of. It has the bits of `fraction`
 * and the guard bits. `fraction` is whole pieces, and wider than `value`.
 */
export function highProduct(value: Signal, fraction: Signal, blocks: DspBlocks, name: string): Signal {
  const size = pieceBits(blocks);
  const [width, pieces] = [fraction.width + GUARD_BITS, fraction.split(size).reverse()];
  const excess = highProductExcess(value.width, blocks);
  const rows = [row(constant(excess, bitsFor(excess)), 0, BigInt(excess))];
  // Pieces are counted from the top, so that a short one is the lowest, and meets the fewest others.
  for (let i = 0; i * size < value.width; i++) {
    const piece = value.dropHigh(i * size).high(Math.min(size, value.width - i * size));
    pieces.slice(0, pieces.length - i).forEach((other, j) => {
      const label = `${name}_${i}_${j}`;
      const product = rowValue(sumRows(productRows(row(piece), row(other), blocks, label), label), piece.width + size);
      const top = width - (i + j) * size;
      const kept = product.high(Math.min(top, product.width));
      rows.push(row(kept, top - kept.width));
    });
  }
  return rowValue(sumRows(rows, name), width);
}
