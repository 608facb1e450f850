/** The package, installed outside the checkout on a PATH with no other tools. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../rtl-gen/support/files.js';
import { scratch } from './environment.js';

/** A copy of the sources, so that building it cannot disturb the `dist` that other tests run. */
export function sources() {
  const folder = scratch();
  const { files } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  for (const name of [...files, 'rtl-gen', 'package.json', 'package-lock.json', 'tsconfig.json', '.gitignore']) {
    cpSync(packagePath(name), join(folder, name), { recursive: true });
  }
  return folder;
}

/** The README's line, for a clone in this folder. */
export function readmeInstallLine(clone: string) {
  const [line] = /^npm install .*/m.exec(readFileSync(packagePath('README.md'), 'utf8'));
  return line.replace('../declet', `'${clone}'`);
}

/** Runs a shell line in an empty project. */
export async function install(line: string) {
  const cwd = scratch();
  writeFileSync(join(cwd, 'package.json'), '{"type": "module"}');
  await execa('sh', ['-c', `${line} --prefer-offline --no-audit`], { cwd });
  const env = { PATH: cwd, DECLET_CACHE: '' };
  const run = async (command) =>
    JSON.parse(
      (await execa(process.execPath, ['node_modules/.bin/declet', ...command.split(' '), '--json'], { cwd, env }))
        .stdout,
    );
  return { cwd, run };
}
