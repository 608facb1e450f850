/** Damages the files of a cache, and holds commands to what they gave on an empty one. */
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { sha256 } from '../../rtl-gen/support/digest.js';
import { scratch } from './environment.js';
import { declet } from './hardware.js';

export const TINY = ['bcd-add', '--digits', '2', '--stages', '1'];

export const DAMAGES = {
  'cut short': (bytes) => bytes.subarray(0, Math.min(1000, bytes.length >> 1)),
  zeroed: (bytes) => Buffer.alloc(bytes.length),
  // In a digit where there is one, so that JSON still parses.
  'changed by a bit': (bytes) => {
    const digit = bytes.findLastIndex((byte) => byte >= 0x32 && byte <= 0x39);
    return bytes.map((byte, index) => (index === Math.max(digit, 0) ? byte ^ 1 : byte));
  },
};

export function filesIn(folder: string) {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true }).map((name) => join(folder, name)) : [];
  return paths.filter((path) => statSync(path).isFile()).sort();
}

/** Damages each cached file that matches in turn, in each way, and then a bit of all at once. Gives their names. */
export async function expectUnmovedByDamage(args: string[], { cwd = scratch(), only = /./ } = {}) {
  const cache = scratch();
  const run = async () => {
    const { exitCode, stdout, stderr } = await declet([...args, '--json'], { cwd, env: { DECLET_CACHE: cache } });
    expect(exitCode, stderr).toBe(0);
    // These two say how much work there was.
    const { seconds: _seconds, ran: _ran, ...report } = JSON.parse(stdout);
    return { report, written: filesIn(join(cwd, 'out')).map((path) => [path, sha256(readFileSync(path))]) };
  };
  const onEmptyCache = await run();
  const files = filesIn(cache).filter((path) => only.test(path));
  const allAtOnce = (how) => (how === 'changed by a bit' && files.length > 1 ? [files] : []);
  for (const [how, damage] of Object.entries(DAMAGES)) {
    for (const chosen of [...files.map((path) => [path]), ...allAtOnce(how)]) {
      const sound = chosen.map((path) => readFileSync(path));
      const damaged = sound.map(damage);
      for (const [index, path] of chosen.entries()) writeFileSync(path, damaged[index]);
      expect(await run(), `${chosen} ${how}`).toEqual(onEmptyCache);
      // A file that the command had no need of is still damaged.
      for (const [index, path] of chosen.entries())
        if (readFileSync(path).equals(damaged[index])) writeFileSync(path, sound[index]);
    }
  }
  return files.map((path) => path.split('/').at(-1));
}
