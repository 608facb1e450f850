/** Finds the files of an earlier bundle that do not go with a design. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Design } from '../design/generate.js';
import { readText } from '../support/files.js';
import { coreFile } from './core-file.js';
import { instanceSnippet } from './instance.js';
import { namesFor } from './names.js';
import { benchAround } from './test-bench.js';

/** Without comments and layout, which change between releases. */
function code(text: string): string {
  return text.replace(/\/\/.*|\s/g, '');
}

/** The paths of those in `directory`. A file that cannot be read is among them. */
export async function staleBundleFiles(design: Design, directory: string): Promise<string[]> {
  const names = namesFor(design.manifest);
  const holds = async (path: string, text: string): Promise<boolean> => code(await readText(path)).includes(code(text));
  const checks: Record<string, (path: string) => Promise<boolean>> = {
    [names.bench]: (path) => holds(path, Object.values(benchAround(design).files).join('\n')),
    [names.instance]: (path) => holds(path, instanceSnippet(design)),
    [names.core]: (path) => holds(path, coreFile(design.manifest)),
  };
  const stale: string[] = [];
  for (const [name, matches] of Object.entries(checks)) {
    const path = join(directory, name);
    if (existsSync(path) && !(await matches(path).catch(() => false))) stale.push(path);
  }
  return stale;
}
