/** A line of a vector file, as a case for one format or as the reason why it is none. */
import type { TestCase } from '../oracles/oracle.js';

export interface Skipped {
  readonly skipped: string;
}

export type Vector = TestCase | Skipped;
