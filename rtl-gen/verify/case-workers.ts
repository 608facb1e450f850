/** Generates batches in other processes, since the model is slower than a compiled simulator. */
import { type ChildProcess, spawn } from 'node:child_process';
import type { Manifest } from '../design/manifest.js';
import { nodeScript } from '../flow/tools.js';
import type { BatchMaker, BatchOrder, CaseBatch, Layouts } from './cases.js';
import type { TestCase } from './oracles/oracle.js';

export interface Setup {
  readonly manifest: Manifest;
  readonly layouts: Layouts;
  readonly seed: number;
}

/** A batch with its words joined by commas. */
export interface Packed {
  readonly seed: number;
  readonly stimuli: string;
  readonly expected: string;
}

/** Room for a batch's short-lived numbers, without which a quarter of the time goes to collecting them. */
const HEAP_FLAGS = ['--min-semi-space-size=32', '--max-semi-space-size=32', '--single-threaded-gc'];

interface Worker {
  readonly child: ChildProcess;
  /** In the order asked. Each gets undefined if the process has ended. */
  readonly waiting: ((packed: Packed | undefined) => void)[];
}

function startWorker(setup: Setup): Worker {
  const [program, ...args] = nodeScript(import.meta.url, 'case-worker');
  const child = spawn(program, [...HEAP_FLAGS, ...args], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
  });
  const waiting: Worker['waiting'] = [];
  const giveUp = (): void => {
    for (const answer of waiting.splice(0)) answer(undefined);
  };
  child
    .on('message', (packed: Packed) => waiting.shift()?.(packed))
    .on('error', giveUp)
    .on('disconnect', giveUp);
  child.send?.(setup, () => {});
  return { child, waiting };
}

export class CaseWorkers {
  private readonly workers: readonly Worker[];
  private closed = false;

  /** `maker` makes the batches of a worker that fails, and a batch's cases when a mismatch is to be shown. */
  constructor(
    count: number,
    setup: Setup,
    private readonly maker: BatchMaker,
  ) {
    this.workers = Array.from({ length: count }, () => startWorker(setup));
  }

  async generated(order: BatchOrder): Promise<CaseBatch> {
    const { maker } = this;
    const [worker] = this.workers
      .filter(({ child }) => child.connected)
      .sort((a, b) => a.waiting.length - b.waiting.length);
    const packed = await new Promise<Packed | undefined>((resolve) => {
      worker?.child.send(order, () => {});
      if (worker) worker.waiting.push(resolve);
      else resolve(undefined);
    });
    if (this.closed) throw new Error('the run has ended');
    if (!packed) return maker.generated(order);
    let cases: readonly TestCase[] | undefined;
    return {
      seed: packed.seed,
      stimuli: packed.stimuli.split(','),
      expected: packed.expected.split(','),
      generatedSoFar: order.generatedSoFar,
      get cases(): readonly TestCase[] {
        cases ??= maker.generated(order).cases;
        return cases;
      },
    };
  }

  close(): void {
    this.closed = true;
    for (const { child } of this.workers) child.kill();
  }
}
