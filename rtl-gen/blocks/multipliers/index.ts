import { boothRadix4Core, boothRadix5Core } from './booth.js';
import type { ParallelCore } from './core.js';
import { doubleBcdCore } from './double-bcd.js';
import { radix5Core } from './radix5.js';
import { radix10Core } from './radix10.js';
import { signedDigitCore } from './signed-digit.js';
import { carryChainCore, thousandsCore } from './thousands.js';
import { xs3Core } from './xs3.js';

/** What `--core` chooses from. Each is also an architecture of `bcd-mul`, whose default is the first. */
export const PARALLEL_CORES: readonly ParallelCore[] = [
  thousandsCore,
  carryChainCore,
  radix10Core,
  radix5Core,
  boothRadix4Core,
  boothRadix5Core,
  signedDigitCore,
  xs3Core,
  doubleBcdCore,
];
