/** Runs batches side by side, and scores them in their order, so that no report depends on the number of cores. */
import { setMaxListeners } from 'node:events';
import type { BatchMaker, CaseBatch } from './cases.js';
import { type TestCase, transfersOf } from './oracles/oracle.js';
import type { Scoreboard } from './scoreboard.js';
import type { BatchResult } from './simulators/simulator.js';
import { BATCH_SIZE, batchLength } from './words.js';

/** A batch that is made only when its turn is near. */
export interface Pending {
  readonly isGenerated: boolean;
  readonly make: () => CaseBatch | Promise<CaseBatch>;
}

export async function* givenBatches(
  groups: AsyncIterable<readonly TestCase[]>,
  last: readonly TestCase[],
  maker: BatchMaker,
): AsyncGenerator<Pending> {
  let held: readonly TestCase[] = [];
  function* take(atLeast: number): Generator<Pending> {
    while (held.length >= atLeast) {
      const batch = maker.given(held.slice(0, batchLength(held, transfersOf)));
      held = held.slice(batch.cases.length);
      yield { isGenerated: false, make: (): CaseBatch => batch };
    }
  }
  for await (const group of groups) {
    held = held.concat(group);
    yield* take(BATCH_SIZE);
  }
  held = held.concat(last);
  yield* take(1);
}

export interface Runner {
  /** Batches in hand at once. */
  readonly lanes: number;
  readonly run: (batch: CaseBatch, signal: AbortSignal) => Promise<BatchResult>;
  readonly onScored: () => void;
}

export async function runBatches(
  batches: AsyncIterable<Pending>,
  scoreboard: Scoreboard,
  { lanes, run, onScored }: Runner,
  outer: AbortSignal,
): Promise<void> {
  const ended = new AbortController();
  const signal = AbortSignal.any([outer, ended.signal]);
  setMaxListeners(0, signal);
  const running: { isGenerated: boolean; done: Promise<[CaseBatch, BatchResult]> }[] = [];
  // Every vector gets its verdict, but there is no use in generating more cases for a design that is wrong.
  const isWanted = ({ isGenerated }: { isGenerated: boolean }): boolean =>
    !scoreboard.problem && !(isGenerated && scoreboard.firstFailure);
  const scoreDownTo = async (left: number): Promise<void> => {
    for (let [first] = running; first && running.length > left && isWanted(first); [first] = running) {
      scoreboard.record(...(await first.done));
      running.shift();
      onScored();
    }
  };
  const start = async ({ make }: Pending): Promise<[CaseBatch, BatchResult]> => {
    const batch = await make();
    signal.throwIfAborted();
    return [batch, await run(batch, signal)];
  };
  try {
    for await (const pending of batches) {
      await scoreDownTo(lanes - 1);
      if (!isWanted(pending)) break;
      const done = start(pending);
      // A failure is thrown in its turn.
      done.catch(() => {});
      running.push({ isGenerated: pending.isGenerated, done });
    }
    await scoreDownTo(0);
  } finally {
    ended.abort();
  }
}
