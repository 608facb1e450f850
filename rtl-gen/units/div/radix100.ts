import { radix100Core } from '../../blocks/dividers/radix100/core.js';
import { type BcdDivider, bcdDivider } from './shell.js';

export const radix100Divider: BcdDivider = bcdDivider({
  name: 'radix100',
  summary: 'prescaled operands, and two quotient digits a cycle read off the residual',
  source: 'Wang, "Design and Implementation of a Radix-100 Division Unit"',
  core: radix100Core,
});
