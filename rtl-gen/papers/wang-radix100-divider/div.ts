/** The radix-100 core as an architecture of `div`. */

import { isLean, MAPPING } from '../../architecture/mapping.js';
import { type BcdDivider, bcdDivider } from '../../operators/div/shell.js';
import { radix100Core } from './core.js';
import { LEAN, PUBLISHED } from './forms.js';

export const radix100Divider: BcdDivider = bcdDivider({
  name: 'radix100',
  summary: 'prescaled operands, and two quotient digits a cycle read off the residual',
  source: 'Wang, "Design and Implementation of a Radix-100 Division Unit"',
  options: [MAPPING],
  core: (precision, context) => radix100Core(precision, isLean(context) ? LEAN : PUBLISHED),
});
