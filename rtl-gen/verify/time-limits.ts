/** How long `verify` waits for a design that may be endless. */
import { DesignError } from '../support/errors.js';
import type { Watch } from './simulators/hosts.js';

export class OutOfTime extends DesignError {}

/** Seconds that a simulator may go without a sign of progress. A cycle's time grows with the design. */
export function patienceFor(verilog: string): number {
  return Math.ceil(30 + verilog.length / 2000);
}

/** A compiler shows no progress, and gets this many times as long. */
export const COMPILE_PATIENCE = 20;

/**
 * Aborts `task` after `seconds` in which it has not called `alive`. It counts a timer's ticks and not the clock, so
 * that time for which this process was suspended or starved does not count.
 */
export async function unlessSilent<T>(
  seconds: number,
  complaint: string,
  outer: AbortSignal | undefined,
  task: (watch: Required<Watch>) => Promise<T>,
): Promise<T> {
  outer?.throwIfAborted();
  const aborter = new AbortController();
  const pass = (): void => aborter.abort(outer?.reason);
  let silent = 0;
  const timer = setInterval(() => {
    if (++silent >= seconds) aborter.abort(new OutOfTime(complaint));
  }, 1000);
  const alive = (): void => {
    silent = 0;
  };
  outer?.addEventListener('abort', pass);
  try {
    return await task({ signal: aborter.signal, alive });
  } catch (error) {
    throw aborter.signal.aborted ? aborter.signal.reason : error;
  } finally {
    clearInterval(timer);
    outer?.removeEventListener('abort', pass);
  }
}
