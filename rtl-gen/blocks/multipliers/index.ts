import type { ParallelCore } from './core.js';
import { radix5Core } from './radix5.js';
import { carryChainCore, thousandsCore } from './thousands.js';

/** What `--core` chooses from. Each is also an architecture of `bcd-mul`, and the first is the default. */
export const PARALLEL_CORES: readonly ParallelCore[] = [thousandsCore, carryChainCore, radix5Core];
