/** What the three back ends have in common. */
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import { type RunOptions, scratchDirectory } from '../../flow/plan.js';
import type { Tool } from '../../flow/tools.js';
import { DesignError } from '../../support/errors.js';
import type { Bench } from '../bench.js';

export interface Batch {
  /** Decides the gaps, stalls and resets. */
  readonly seed: number;
  /** The bench's `stimulus` for each case, in hex. */
  readonly stimuli: readonly string[];
}

export interface BatchResult {
  /** The bench's `response` for each case, in hex, as far as the run got. */
  readonly responses: readonly string[];
  readonly status: string;
}

/** A waveform starts when `from` results have been taken, and ends when more than `to` have. */
export interface Window {
  readonly from: number;
  readonly to: number;
}

export interface Watch {
  /** In place of the one that the simulator was compiled with. */
  readonly signal?: AbortSignal;
  /** Called now and then, as long as the clock runs. */
  readonly alive?: () => void;
}

export interface Simulation {
  readonly tool: Tool;
  /** Whether several batches may run at once. */
  readonly isParallel?: boolean;
  run(batch: Batch, watch?: Watch): Promise<BatchResult>;
  /** Runs the batch again, and gives a VCD file's content. */
  trace?(batch: Batch, window: Window): Promise<string | Uint8Array>;
}

export interface Simulator {
  readonly name: string;
  /** The options that choose it, if they are not `--sim NAME`. */
  readonly flags?: readonly string[];
  readonly isInstalled: () => boolean;
  readonly compile: (bench: Bench, options: RunOptions) => Promise<Simulation>;
}

export const NO_WINDOW: Window = { from: 2 ** 16, to: 2 ** 16 };

async function runHost(
  [program, ...args]: Tool['command'],
  batch: Batch,
  window: Window,
  { signal, alive }: Watch,
  cwd?: string,
): Promise<BatchResult> {
  const input = `${batch.seed} ${batch.stimuli.length} ${window.from} ${window.to}\n${batch.stimuli.join('\n')}\n`;
  // In a loop that takes no simulated time, Icarus does not act on any other signal.
  const running = execa(program, args, { input, cwd, reject: false, cancelSignal: signal, killSignal: 'SIGKILL' });
  running.stdout?.on('data', () => alive?.());
  const result = await running;
  signal?.throwIfAborted();
  const lines = result.stdout.split('\n');
  const status = lines.findLast((line) => line.startsWith('end '))?.slice(4);
  if (!status)
    throw new DesignError(
      `the simulation ended early: ${(result.stderr || lines.findLast((line) => !/^(= |\.?$)/.test(line)) || result.shortMessage || '').trim().slice(0, 2000)}`,
    );
  return { responses: lines.filter((line) => line.startsWith('= ')).map((line) => line.slice(2)), status };
}

/** A simulation that is a program, which speaks the host templates' text protocol. */
export function programSimulation(
  tool: Tool,
  command: Tool['command'],
  tracingCommand: () => Promise<Tool['command']>,
  options: RunOptions,
): Simulation {
  return {
    tool,
    isParallel: true,
    run: (batch, watch = options): Promise<BatchResult> => runHost(command, batch, NO_WINDOW, watch),
    trace: async (batch, window): Promise<Uint8Array> => {
      const directory = await scratchDirectory(options);
      try {
        await runHost(await tracingCommand(), batch, window, options, directory);
        return await readFile(join(directory, 'wave.vcd'));
      } finally {
        await rm(directory, { recursive: true, force: true });
      }
    },
  };
}
