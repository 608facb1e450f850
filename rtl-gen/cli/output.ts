/** Results go to standard output, and progress to standard error. */
import { setImmediate } from 'node:timers/promises';
import ora from 'ora';
import type { RunOptions } from '../flow/plan.js';

export const EXIT = { designFailed: 1, badUsage: 2 } as const;

export function printResult(json: boolean | undefined, value: unknown, lines: () => string[]): void {
  process.stdout.write(`${json ? JSON.stringify(value, null, 2) : lines().join('\n')}\n`);
}

export function warn(message: string): void {
  process.stderr.write(`declet: warning: ${message}\n`);
}

/** Aligns cells into columns. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(width(column)))
      .join('  ')
      .trimEnd(),
  );
}

/** How long an interrupted task has to clean up. */
const GRACE_MS = 8000;

/**
 * Runs a long task with a spinner on a terminal, or a line for each step elsewhere. `say` prints a line that stays.
 * A signal lets the task clean up. The process ends anyway after `graceMs`, or at a second signal.
 */
export async function withProgress<T>(
  task: (options: RunOptions, say: (line: string) => void) => Promise<T>,
  graceMs: number = GRACE_MS,
): Promise<T> {
  const spinner = ora({ stream: process.stderr, discardStdin: false, hideCursor: false });
  const animated = Boolean(process.stderr.isTTY);
  const aborter = new AbortController();
  const release = (): unknown => process.off('SIGINT', abort).off('SIGTERM', abort);
  // Not `process.exit`, which waits for a read that is blocked.
  const end = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  const abort = (signal: NodeJS.Signals): void => {
    if (aborter.signal.aborted) end(signal);
    aborter.abort(new Interrupted(signal));
    setTimeout(end, graceMs, signal).unref();
  };
  let current: { label: string; since: number } | undefined;
  const finish = (): void => {
    if (current && animated)
      spinner.succeed(`${current.label} (${((Date.now() - current.since) / 1000).toFixed(1)} s)`);
  };
  const step = (label: string): void => {
    finish();
    current = { label, since: Date.now() };
    if (animated) spinner.start(label);
    else process.stderr.write(`${label}\n`);
  };
  const detail = (text: string): void => {
    spinner.text = `${current?.label}: ${text}`;
  };
  const say = (line: string): void => {
    spinner.clear();
    process.stderr.write(`${line}\n`);
  };
  process.on('SIGINT', abort).on('SIGTERM', abort);
  try {
    const progress = {
      step,
      detail,
      advance: animated ? detail : say,
      warn: (message: string): void => say(`declet: warning: ${message}`),
    };
    const result = await task({ progress, signal: aborter.signal }, say);
    // A signal that came while the task kept the event loop busy is heard only on the loop's next turn.
    await setImmediate();
    await setImmediate();
    aborter.signal.throwIfAborted();
    finish();
    return result;
  } catch (error) {
    throw aborter.signal.aborted ? aborter.signal.reason : error;
  } finally {
    spinner.stop();
    release();
  }
}

export class Interrupted extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super('interrupted');
  }
}
