/** Puts a bitstream on a board with openFPGALoader. */
import { execa } from 'execa';
import { UsageError } from '../support/errors.js';
import { shellCommand } from '../support/values.js';
import type { Board } from './boards.js';
import type { RunOptions } from './plan.js';
import { isOnPath } from './tools.js';

const LOADER = 'openFPGALoader';

function loaderArgs({ loader, cable }: Board, bitstream: string): string[] {
  const path = bitstream.startsWith('-') ? `./${bitstream}` : bitstream;
  return [...(loader ? ['-b', loader] : []), ...(cable ? ['-c', cable] : []), path];
}

export function loaderCommand(board: Board, bitstream: string): string {
  return shellCommand([LOADER, ...loaderArgs(board, bitstream)]);
}

export function requireLoader(): void {
  if (!isOnPath(LOADER))
    throw new UsageError(`${LOADER} is not on PATH; install it (Debian: openfpgaloader), or leave out --flash`);
}

export async function flash(board: Board, bitstream: string, { progress, signal }: RunOptions): Promise<void> {
  const command = loaderCommand(board, bitstream);
  progress?.step(`Running ${command}`);
  const settings = { all: true, reject: false, stdin: 'ignore', cancelSignal: signal } as const;
  const { failed, all = '' } = await execa(LOADER, loaderArgs(board, bitstream), settings);
  signal?.throwIfAborted();
  const lastLines = all
    .trim()
    .split(/[\r\n]+/)
    .slice(-5);
  if (failed) throw new UsageError([`the bitstream is built, but ${command} failed:`, ...lastLines].join('\n'));
}
