/** Runs the programs that the manual shows. */
import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { packagePath } from '../../rtl-gen/support/files.js';

export function manualPage(name: string) {
  return readFileSync(packagePath('docs', name), 'utf8');
}

/** What a page's JavaScript prints. In the package's folder, `declet` resolves to the package itself. */
export async function runExample(name: string) {
  const input = [...manualPage(name).matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code).join('\n');
  return (
    await execa(process.execPath, ['--input-type=module'], { input, cwd: packagePath(), env: { FORCE_COLOR: '0' } })
  ).stdout;
}
