/** What a carry-save tree ends in, and the adder that makes one word of it. */
import type { Signal } from '../../hdl/index.js';
import { speculativeAdd } from '../adders/speculative.js';

/** Two BCD words of one length. They stand for their sum modulo that length: a carry out of it means nothing. */
export interface TwoWords {
  readonly a: Signal;
  readonly b: Signal;
}

/** The quaternary-tree adder. Where `decimal` is clear, it is binary. */
export function addTwoWords({ a, b }: TwoWords, decimal?: Signal): Signal {
  return speculativeAdd(a, b, { topology: 'quaternary', decimal }).sum;
}
