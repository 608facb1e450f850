/** Results go to standard output, and progress to standard error. */
import ora from 'ora';
import type { RunOptions } from '../flow/plan.js';

export const EXIT = { designFailed: 1, badUsage: 2 } as const;

export function printResult(json: boolean | undefined, value: unknown, lines: () => string[]): void {
  process.stdout.write(`${json ? JSON.stringify(value, null, 2) : lines().join('\n')}\n`);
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

/**
 * Runs a long task with a spinner on a terminal, or a line for each step elsewhere. `say` prints a line that stays.
 * An interrupt lets the task clean up.
 */
export async function withProgress<T>(
  task: (options: RunOptions, say: (line: string) => void) => Promise<T>,
): Promise<T> {
  const spinner = ora({ stream: process.stderr, discardStdin: false, hideCursor: false });
  const animated = Boolean(process.stderr.isTTY);
  const aborter = new AbortController();
  const abort = (signal: NodeJS.Signals): void => aborter.abort(new Interrupted(signal));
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
  process.once('SIGINT', abort).once('SIGTERM', abort);
  try {
    const result = await task({ progress: { step, detail }, signal: aborter.signal }, say);
    finish();
    return result;
  } catch (error) {
    throw aborter.signal.aborted ? aborter.signal.reason : error;
  } finally {
    spinner.stop();
    process.off('SIGINT', abort).off('SIGTERM', abort);
  }
}

export class Interrupted extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super('interrupted');
  }
}
