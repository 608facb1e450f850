/** What a carry-save tree ends in, and the adder that makes one word of it. */

import type { TwoWords } from '../../../blocks/multipliers/core.js';
import type { Signal } from '../../../hdl/index.js';
import { type SpeculativeOptions, speculativeAdd } from '../adders/speculative.js';

/** The quaternary-tree adder. Where `decimal` is clear, it is binary. */
export function addTwoWords(
  { a, b }: TwoWords,
  { decimal, lean }: Pick<SpeculativeOptions, 'decimal' | 'lean'>,
): Signal {
  return speculativeAdd(a, b, { topology: 'quaternary', decimal, lean }).sum;
}
