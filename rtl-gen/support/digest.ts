/** Hashes, for cache keys. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Of the files at any depth in a folder whose names match. */
export function digestsIn(folder: string, pattern: RegExp = /\.\w+$/): [name: string, digest: string][] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => pattern.test(name));
  return names.sort().map((name) => [name, sha256(readFileSync(join(folder, name)))]);
}
