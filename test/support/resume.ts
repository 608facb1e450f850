/** Lets `make regress` go on where it stopped. Only passes are remembered, so a failure always runs again. */

import { recallOr } from '../../rtl-gen/flow/cache/values.js';
import { bundledYosys, isOnPath, nativeTool } from '../../rtl-gen/flow/tools.js';
import { digestsIn, sha256 } from '../../rtl-gen/support/digest.js';
import { packagePath } from '../../rtl-gen/support/files.js';

/** What does the checking. The generators are not here: what they emit is part of each check's own key. */
const CHECKERS = [
  'dist/verify',
  'dist/prove',
  'dist/netlist',
  'dist/flow',
  'dist/targets',
  'dist/model',
  'dist/formats',
  'templates',
  'test/support',
];

function hashOf(value: unknown) {
  const text = JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? item.toString(16) : item));
  return sha256(text).slice(0, 32);
}

/** For a key, so that a pass does not outlive its simulator or linter. slang's version is pinned in the checking code. */
export async function toolVersion(name: string) {
  const [program, flag] = { verilator: ['verilator', '--version'], icarus: ['iverilog', '-V'] }[name] ?? [];
  if (!program) return bundledYosys().version;
  // The check itself says that a tool is missing.
  return isOnPath(program) ? (await nativeTool(program, flag, 'install it')).version : null;
}

let checkers: string | undefined;

/** Runs `check`, which throws if it fails, unless it has passed with this key and these checkers. */
export async function unlessPassed(key: () => unknown, check: () => Promise<unknown>) {
  if (!process.env.DECLET_RESUME) return check();
  checkers ??= hashOf(CHECKERS.map((folder) => digestsIn(packagePath(folder))));
  return recallOr('passed', hashOf([checkers, await key()]), async () => (await check()) ?? null, {});
}
