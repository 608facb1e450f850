/** The last step of `npm run build`: makes `dist/ui/page.js`, so that users need neither a bundler nor its inputs. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { packagePath } from '../support/files.js';

/** The folders of the packages that went in. */
const libraries = new Set<string>();

/** A classic script, since browsers refuse modules from `file://`. */
async function bundled(folder: string, define: Record<string, string> = {}): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: [packagePath('dist', 'ui', folder, 'main.js')],
    bundle: true,
    format: 'iife',
    target: 'es2023',
    minify: true,
    legalComments: 'none',
    metafile: true,
    write: false,
    define,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const [library] = /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input) ?? [];
    if (library) libraries.add(library);
  }
  return outputFiles.map(({ text }) => text).join('');
}

function licenceOf(library: string): string {
  const file = readdirSync(library).find((name) => /^licen[cs]e/i.test(name)) ?? 'LICENSE';
  return `/* ${library.replace(/.*node_modules\//, '')}\n${readFileSync(join(library, file), 'utf8')}*/\n`;
}

const script = await bundled('browser', { WORKER_SOURCE: JSON.stringify(await bundled('worker')) });
const licences = ['/* declet. SPDX-License-Identifier: Apache-2.0 */\n', ...[...libraries].sort().map(licenceOf)];
writeFileSync(packagePath('dist', 'ui', 'page.js'), licences.join('') + script);
