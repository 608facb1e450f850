/** Follows docs/tutorial.md as a reader would. */
import { execa } from 'execa';
import { expect } from 'vitest';
import { cacheDirectory } from '../../rtl-gen/flow/plan.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { codeOf } from './docs.js';

const NPX = 'npx() { shift; "$NODE" "$DECLET" "$@"; }';

/** Each command after a prompt, and what the page shows below it. */
export const STEPS = codeOf('tutorial.md', 'console')
  .split(/^\$ /m)
  .slice(1)
  .map((text) => {
    const [command, ...shown] = text.trimEnd().split('\n');
    return { command, shown, isSlow: command.startsWith('npx declet build') };
  });

/** `...` stands for a word, or on a line of its own for any lines. */
function patternOf(shown: string[]) {
  const escaped = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const lines = shown.map((line) => (line === '...' ? '(.*\n)+' : `${line.split('...').map(escaped).join('\\S+')}\n`));
  return new RegExp(`^${lines.join('')}$`);
}

export async function follow(steps: typeof STEPS, cwd: string) {
  expect(steps).not.toEqual([]);
  const env = { NODE: process.execPath, DECLET: packagePath('dist/cli/main.js'), DECLET_CACHE: cacheDirectory({}) };
  for (const { command, shown } of steps) {
    const { stdout } = await execa('sh', ['-c', `${NPX}; ${command}`], { cwd, env, stripFinalNewline: false });
    expect(stdout, command).toMatch(patternOf(shown));
  }
}
