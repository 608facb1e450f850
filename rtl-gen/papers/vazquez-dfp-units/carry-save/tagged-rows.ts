/** Rows of a decimal carry-save tree, which carry their code and a power of two that is still to be applied. */

import type { Code } from '../../../blocks/digit-codes.js';
import type { Planes, Signal } from '../../../hdl/index.js';
import { type DigitRow, lengthOf, movedUp, nameRow, toWord } from '../../shared/carry-save/rows.js';
import type { TimedRow } from '../../shared/carry-save/three-to-two.js';
import { doubled, muxPlanes, order2421, recodersFor, shiftBits, TO_5421, TO_BCD } from './codes.js';

export interface TaggedRow extends TimedRow {
  readonly code: Code;
  /** The row counts 2^tag times. */
  readonly tag: number;
}

export function untagged(row: DigitRow, code: Code = '4221', time = 0): TaggedRow {
  return { ...row, code, tag: 0, time };
}

export interface Frame {
  /** Sums are modulo this many digits. */
  readonly columns: number;
  /** Where it is clear, rows are binary, with their planes in `order2421`. */
  readonly decimal: Signal;
  /** What a row of recoders counts for, in XOR delays. One if it is left out. */
  readonly recoderDelay?: number;
  /** Our cells for LUTs: recoders as tables, and full adders without the fast carry. */
  readonly lean?: boolean;
}

/** The rows of recoders that take a row to this code and a tag no greater than its own. */
export function recodersTo(row: TaggedRow, code: Code, tag: number): number {
  if (row.tag === tag) return Number(row.code !== code);
  return row.tag - tag - Number(row.code === '5211') + Number(code === '5211');
}

/** A ×2^n block. However many recoders it has, one level of multiplexers chooses the binary shift instead. */
export function rescale(row: TaggedRow, code: Code, tag: number, frame: Frame, name: string): TaggedRow {
  const { columns, decimal, recoderDelay = 1 } = frame;
  const count = row.tag - tag;
  if (count === 0 && row.code === code) return row;
  const length = Math.min(lengthOf(row) + Math.ceil(count * Math.log10(2)), columns - row.start);
  const recoders = recodersFor(frame);
  const scaled = count === 0 ? row.planes : doubled(row.planes, row.code, count, length, recoders);
  const recoded = (count === 0 ? row.code : '4221') === code ? scaled : recoders[code](scaled);
  const planes = muxPlanes(decimal, recoded, order2421(shiftBits(order2421(row.planes), count, length)));
  const time = row.time + recoderDelay * recodersTo(row, code, tag);
  return nameRow(
    { start: row.start, planes, code, tag, time },
    count === 0 ? `${name}_${code}` : `${name}_x${2 ** count}`,
  );
}

/** The row's value as a packed BCD or binary word. Its last doubling goes through (5421), which shifts into BCD. */
export function toPlainWord(tagged: TaggedRow, frame: Frame, name: string): Signal {
  const row = tagged.tag > 1 ? rescale(tagged, '4221', 1, frame, name) : tagged;
  const length = lengthOf(row) + 1;
  const shifted = (planes: Planes): Planes => shiftBits(planes, row.tag, length);
  const bcd = shifted((row.tag === 0 ? TO_BCD : TO_5421)[row.code](row.planes));
  const planes = muxPlanes(frame.decimal, bcd, shifted(order2421(row.planes)));
  return toWord(movedUp(planes, row.start, frame.columns)).named(name);
}
