/**
 * Remembers verdicts beside the cached tool runs. A point's outcome is kept under a hash of all of declet's code, so
 * that a finished sweep need not even generate. Its verification and its measurement are kept under a hash of the
 * Verilog and of the code that judges it, so that a changed generator costs only the points whose Verilog changed.
 */

import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cacheDirectory, type RunOptions } from '../flow/plan.js';
import { digestsIn, sha256 } from '../support/digest.js';
import { packagePath, writeFiles } from '../support/files.js';

/** The code in other folders can change a verdict only by changing the Verilog or the manifest. */
const JUDGES: readonly string[] = ['formats', 'model', 'verify', 'flow', 'sweep'];

export class Memory {
  readonly allCode: string;
  readonly judgingCode: string;
  private readonly folder: string;

  constructor(options: RunOptions) {
    const code = digestsIn(fileURLToPath(new URL('..', import.meta.url)), /(?<!\.d)\.[jt]s$/);
    const data = [digestsIn(packagePath('templates')), readFileSync(packagePath('package.json'), 'utf8')];
    const judging = code.filter(([name]) => JUDGES.some((folder) => name.startsWith(folder + sep)));
    this.allCode = sha256(JSON.stringify([code, data]));
    this.judgingCode = sha256(JSON.stringify([judging, data]));
    this.folder = join(cacheDirectory(options), 'points');
  }

  private fileOf(key: unknown): string {
    return `${sha256(JSON.stringify(key)).slice(0, 32)}.json`;
  }

  /** A damaged entry is as good as none. */
  recall<T>(key: unknown): Promise<T | undefined> {
    return readFile(join(this.folder, this.fileOf(key)), 'utf8')
      .then((text) => JSON.parse(text) as T)
      .catch(() => undefined);
  }

  /** Nothing is kept if `find` throws. */
  async recallOr<T>(key: unknown, find: () => Promise<T>): Promise<T> {
    const known = await this.recall<T>(key);
    if (known) return known;
    const found = await find();
    await writeFiles(this.folder, { [this.fileOf(key)]: JSON.stringify(found) });
    return found;
  }
}
