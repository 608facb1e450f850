/** The page as static files. They fetch nothing, and so work from `file://` as from any web host. */
import { readFileSync } from 'node:fs';
import { packagePath, writeFiles } from '../support/files.js';
import { render, scriptJson, templateText } from '../support/templates.js';
import { VERSION } from '../support/version.js';
import { menuOf } from './menu.js';

export function pageFiles(): Record<string, string> {
  const packaged = (...path: string[]): string => readFileSync(packagePath(...path), 'utf8');
  const { measurements } = JSON.parse(packaged('docs', 'measurements.json')) as { measurements: unknown };
  return {
    'index.html': render('ui/index.html', { version: VERSION, data: scriptJson({ menu: menuOf(), measurements }) }),
    'page.css': templateText('ui/page.css'),
    'page.js': packaged('dist', 'ui', 'page.js'),
  };
}

/** Writes `index.html` and the two files that it loads, and returns their paths. */
export function writePage(directory: string): Promise<string[]> {
  return writeFiles(directory, pageFiles());
}
