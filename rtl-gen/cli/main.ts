#!/usr/bin/env node
/** The `declet` command. */
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { Command, CommanderError } from 'commander';
import { DesignError, UsageError } from '../support/errors.js';
import { packagePath } from '../support/files.js';
import { COMMANDS } from './commands/index.js';
import { EXIT, Interrupted, printResult } from './output.js';

/** Prints an error that a user can act on, and gives the exit status. Any other is our fault, and keeps its stack. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badUsage;
  if (error instanceof Interrupted) return 128 + constants.signals[error.signal];
  if (!(error instanceof UsageError || error instanceof DesignError)) throw error;
  process.stderr.write(`declet: ${error.message}\n`);
  if (error instanceof UsageError) return EXIT.badUsage;
  if (process.argv.includes('--json')) printResult(true, { ok: false, error: error.message }, () => []);
  return EXIT.designFailed;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const { version, description } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as Record<
  'version' | 'description',
  string
>;
const program = new Command('declet').description(description).version(version).exitOverride();
for (const addCommand of COMMANDS) addCommand(program);
await program.parseAsync().catch((error: unknown) => {
  process.exitCode = report(error);
});
