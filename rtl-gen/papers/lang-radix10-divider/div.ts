/** The split-digit core as an architecture of `div`. */

import { isLean, MAPPING } from '../../architecture/mapping.js';
import { type BcdDivider, bcdDivider } from '../../operators/div/shell.js';
import { carrySaveAdder } from '../shared/dividers/bcd-carry-save.js';
import { splitDigitCore } from './core.js';

export const splitDigitDivider: BcdDivider = bcdDivider({
  name: 'split-digit',
  summary: 'a digit a cycle as 5qH + qL, with a carry-save residual whose top is binary',
  source: 'Lang and Nannarelli, A Radix-10 Digit-Recurrence Division Unit: Algorithm and Architecture',
  options: [MAPPING],
  core: (precision, context) => splitDigitCore(precision, carrySaveAdder(isLean(context))),
  traits: () => ({ normalises: true }),
});
