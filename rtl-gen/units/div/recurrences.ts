/** The dividers that find one digit a cycle. */
import { splitDigitCore } from '../../blocks/dividers/split-digit.js';
import { tableFreeCore } from '../../blocks/dividers/table-free.js';
import { VAZQUEZ } from '../../blocks/sources.js';
import { type BcdDivider, bcdDivider } from './shell.js';

export const splitDigitDivider: BcdDivider = bcdDivider({
  name: 'split-digit',
  summary: 'a digit a cycle as 5qH + qL, with a carry-save residual whose top is binary',
  source: 'Lang and Nannarelli, A Radix-10 Digit-Recurrence Division Unit: Algorithm and Architecture',
  core: splitDigitCore,
});

export const tableFreeDivider: BcdDivider = bcdDivider({
  name: 'table-free',
  summary: 'a digit in -5..5 a cycle, from ten comparators with computed constants, on one (5421) adder',
  source: VAZQUEZ,
  core: tableFreeCore,
});
