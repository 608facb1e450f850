/**
 * The last step of `npm run build`: bundles the scripts of the page and of a sweep's report, so that users need neither
 * a bundler nor the libraries that go in.
 */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import Handlebars from 'handlebars';
import { packagePath } from './support/files.js';
import { compileOptions, templateText } from './support/templates.js';

interface Bundle {
  readonly script: string;
  /** The folders of the packages that went in. */
  readonly libraries: readonly string[];
}

/** Those of a design, its C header, and its bundle with the bench. */
const PAGE_TEMPLATES: readonly string[] = ['design', 'design/header', 'bundle', 'verify'];

/** Takes the place of `support/templates`. The page can read no file, and may compile no text. */
const compiledTemplates: Plugin = {
  name: 'compiled-templates',
  setup({ onLoad }): void {
    const names = PAGE_TEMPLATES.flatMap((folder) =>
      readdirSync(packagePath('templates', folder)).flatMap((file) => /.*(?=\.hbs$)/.exec(`${folder}/${file}`) ?? []),
    );
    const entries = names.map(
      (name) => `${JSON.stringify(name)}: ${Handlebars.precompile(templateText(`${name}.hbs`), compileOptions(name))}`,
    );
    const contents = `import Handlebars from 'handlebars/runtime.js';
      import { HELPERS } from './template-helpers.js';
      Handlebars.registerHelper(HELPERS);
      const templates = { ${entries.join(',')} };
      export const render = (name, fields) => Handlebars.template(templates[name])(fields);`;
    onLoad({ filter: /support[\\/]templates\.js$/ }, () => ({ contents }));
  },
};

/** A classic script, since browsers refuse modules from `file://`. */
async function bundled(folder: string, define: Record<string, string> = {}): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    entryPoints: [packagePath('dist', folder, 'main.js')],
    bundle: true,
    format: 'iife',
    target: 'es2023',
    minify: true,
    legalComments: 'none',
    metafile: true,
    write: false,
    define,
    plugins: [compiledTemplates],
    alias: { 'csv-parse/sync': 'csv-parse/browser/esm/sync', 'csv-stringify/sync': 'csv-stringify/browser/esm/sync' },
    // The SQL parser asks for these only under Node.
    external: ['node:fs', 'node:crypto'],
  });
  const libraries = Object.keys(metafile.inputs).flatMap(
    (input) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [],
  );
  return { script: outputFiles.map(({ text }) => text).join(''), libraries };
}

/** Adds what the libraries depend on, since d3 and Plot come with their dependencies pasted into their own files. */
function withDependencies(libraries: readonly string[]): string[] {
  const folders = new Set(libraries.map((library) => resolve(library)));
  for (const folder of folders) {
    const require = createRequire(join(folder, 'package.json'));
    for (const name of Object.keys(require('./package.json').dependencies ?? {})) {
      const installed = require.resolve
        .paths(name)
        ?.map((parent) => join(parent, name))
        .find(existsSync);
      if (installed) folders.add(installed);
    }
  }
  return [...folders];
}

function licenceOf(library: string): string {
  const file = readdirSync(library).find((name) => /^licen[cs]e/i.test(name)) ?? 'LICENSE';
  return `/* ${library.replaceAll('\\', '/').replace(/.*node_modules\//, '')}\n${readFileSync(join(library, file), 'utf8')}*/\n`;
}

function writeWithLicences(file: string, script: string, libraries: readonly string[]): void {
  const licences = withDependencies(libraries).sort().map(licenceOf).join('');
  writeFileSync(packagePath('dist', file), `/* declet. SPDX-License-Identifier: Apache-2.0 */\n${licences}${script}`);
}

const worker = await bundled('ui/worker');
const page = await bundled('ui/browser', { WORKER_SOURCE: JSON.stringify(worker.script) });
writeWithLicences('ui/page.js', page.script, [...page.libraries, ...worker.libraries]);

const report = await bundled('sweep/browser');
writeWithLicences('sweep/report-script.js', report.script, report.libraries);
