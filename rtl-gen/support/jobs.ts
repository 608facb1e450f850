import { availableParallelism } from 'node:os';
import { integerIn } from './values.js';

/** What `--jobs` asks for. By default that is one for each core, up to `mostByDefault`. */
export function jobsOf(asked: number | string | undefined, mostByDefault: number): number {
  return integerIn('--jobs', asked ?? Math.min(availableParallelism(), mostByDefault), 1, 1024);
}
