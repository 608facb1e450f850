/** Compares what a simulator gave with what was expected, and keeps the totals of a run. */

import { at, type CycleRange } from '../hdl/index.js';
import { counted } from '../support/values.js';
import { type Bench, parseStatus } from './bench.js';
import type { CaseBatch } from './cases.js';
import { describeMismatch, type Mismatch } from './mismatch.js';
import type { Oracle } from './oracles/oracle.js';
import type { BatchResult } from './simulators/simulator.js';

const MISMATCHES_KEPT = 5;

export class Scoreboard {
  readonly tally = { passed: 0, failed: 0, cycles: 0, stalls: 0, resets: 0 };
  readonly mismatches: Mismatch[] = [];
  latency: CycleRange | undefined;
  /** A fault of the handshake or its timing, which ends a run. */
  problem: string | undefined;
  firstFailure: { readonly batch: CaseBatch; readonly index: number } | undefined;

  constructor(
    private readonly bench: Bench,
    private readonly oracle: Oracle,
  ) {}

  get checked(): number {
    return this.tally.passed + this.tally.failed;
  }

  record(batch: CaseBatch, { responses, status }: BatchResult): void {
    for (const [index, actual] of responses.entries()) this.compare(batch, index, actual);
    const { fault, shortest, longest, ...counts } = parseStatus(status);
    for (const key of ['cycles', 'stalls', 'resets'] as const) this.tally[key] += counts[key];
    if (shortest <= longest) {
      this.latency = {
        min: Math.min(shortest, this.latency?.min ?? shortest),
        max: Math.max(longest, this.latency?.max ?? 0),
      };
    }
    if (fault || responses.length !== batch.expected.length) {
      this.problem = `${fault ?? 'results are missing'}, after ${counted(this.checked, 'result')}`;
      this.firstFailure ??= { batch, index: responses.length };
    }
  }

  private compare(batch: CaseBatch, index: number, actual: string): void {
    const expected = at(batch.expected, index);
    if (actual === expected) {
      this.tally.passed++;
      return;
    }
    this.tally.failed++;
    this.firstFailure ??= { batch, index };
    if (this.mismatches.length === MISMATCHES_KEPT) return;
    const testCase = at(batch.cases, index);
    const origin = testCase.origin ?? `case ${this.checked}`;
    this.mismatches.push(describeMismatch(testCase, origin, { expected, actual }, this.bench, this.oracle));
  }
}
