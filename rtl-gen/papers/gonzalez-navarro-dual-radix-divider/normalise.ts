/** Scaling a BID coefficient by a power of ten, in a rectangular multiplier. */

import { row, rowValue, sumRows } from '../../blocks/adders/row-sum.js';
import { bitsForDigits } from '../../blocks/binary-bcd.js';
import type { DspBlocks } from '../../blocks/multipliers/binary.js';
import { productRows } from '../../blocks/multipliers/binary.js';
import { bitsFor, mux, nameAll, type Signal } from '../../hdl/index.js';
import { powerOfTen } from '../tsen-bid-rounder/reciprocal.js';

/**
 * value × 10^zeros, which must have at most `digits` digits. One factor or the other then has at most half of those,
 * and takes the multiplier's short side.
 */
export function scaleByTens(value: Signal, zeros: Signal, digits: number, blocks: DspBlocks): Signal {
  const [width, half] = [bitsForDigits(digits), Math.floor(digits / 2)];
  const shortWidth = bitsFor(10n ** BigInt(half));
  const power = powerOfTen(zeros, digits - 1, value.width);
  const swaps = zeros.gt(half).named('power_is_long');
  const { long, short } = nameAll({
    long: mux(swaps, power, value),
    short: mux(swaps, value.low(shortWidth), power.low(shortWidth)),
  });
  const rows = productRows(row(long), row(short), blocks, 'product')
    .filter(({ shift }) => shift < width)
    .map((part) => ({ ...part, ...row(part.value.low(Math.min(part.value.width, width - part.shift)), part.shift) }));
  return rowValue(sumRows(rows, 'product'), width);
}
