/** What this machine has, and scratch folders. */
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, type TestContext } from 'vitest';
import { isOnPath } from '../../rtl-gen/flow/tools.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { findSimulator } from '../../rtl-gen/verify/simulators/index.js';

/** Leaves the test out unless `present`, or fails it where nothing may be left out. */
export function needs(context: TestContext, present: boolean, reason: string) {
  if (!present && process.env.DECLET_TEST_ALL) throw new Error(reason);
  context.skip(!present, reason);
}

export function needsTools(context: TestContext, ...tools: string[]) {
  for (const tool of tools) needs(context, isOnPath(tool), `${tool} is not installed`);
}

export function needsSimulator(context: TestContext, name: string) {
  needs(context, findSimulator(name).isInstalled(), `${name} is not installed`);
}

/** For a few hundred cases: no C++ to compile, and four-state where Icarus is installed. */
export const QUICK_SIMULATOR = findSimulator('icarus').isInstalled() ? 'icarus' : 'builtin';
export const DEEP_SIMULATOR = findSimulator('verilator').isInstalled() ? 'verilator' : 'builtin';

/** The files of a vector set that match. The sets are not part of the project. */
export function vectorFiles(context: TestContext, set: string, pattern: RegExp) {
  const folder = join(process.env.DECLET_VECTORS ?? packagePath('..', 'shared', 'vectors'), set);
  needs(context, existsSync(folder), `no ${set} vectors; set DECLET_VECTORS to a folder that holds ${set}/`);
  return readdirSync(folder)
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(folder, name));
}

/** A folder that is removed after the test. Its name has a space, as users' folders do. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'declet test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchFile(name: string, content: string | Uint8Array) {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}
