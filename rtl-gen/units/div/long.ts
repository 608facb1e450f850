/** The dividers that `div` and `bcd-div` both have. */
import { fourierDivider } from '../../blocks/dividers/fourier/core.js';
import { fractionCore, type LongDivider } from '../../blocks/dividers/long-division.js';
import { vedicDivider } from '../../blocks/dividers/vedic/core.js';
import { type BcdDivider, bcdDivider } from './shell.js';

export interface LongDesign extends Pick<BcdDivider, 'name' | 'summary' | 'source'> {
  readonly divider: LongDivider;
}

export const LONG_DESIGNS: readonly LongDesign[] = [
  {
    name: 'fourier',
    summary: 'a short residual, corrected by a convolution of quotient and divisor digits',
    source:
      'Ercegovac and McIlhenny, "Design and FPGA Implementation of Radix-10 Algorithm for Division with Limited Precision Primitives"',
    divider: fourierDivider,
  },
  {
    name: 'vedic',
    summary: 'trial digits from leading digits, added until the remainder is below the divisor',
    source: 'Sengupta, Sultana and Chaudhuri, "Radix-10 Fixed Point Division Hardware"',
    divider: vedicDivider,
  },
];

export const longDividers: readonly BcdDivider[] = LONG_DESIGNS.map(({ name, summary, source, divider }) =>
  bcdDivider({ name, summary, source, core: (precision) => fractionCore(divider, precision) }),
);
