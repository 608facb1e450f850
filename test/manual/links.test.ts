/** The plots are left to test/bench/manual.test.ts, which knows them from the measurements. */
import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../rtl-gen/support/files.js';
import { readPages } from '../bench/manual.js';

const pages = readPages();
const proseOf = (path: string) => pages[path].replace(/^```.*?^```/gms, '');

function anchorsOf(path: string) {
  return [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function linksOf(path: string) {
  return [...proseOf(path).matchAll(/\]\((?!https?:|(?:docs\/)?plots\/)([^)#]*)#?([^)]*)\)/g)].map(
    ([, file, anchor]) => ({
      from: path,
      to: file ? posix.join(posix.dirname(path), file) : path,
      anchor,
    }),
  );
}

test('every link leads to a file, and to a heading if it names one', () => {
  const broken = Object.keys(pages)
    .flatMap(linksOf)
    .filter(({ to, anchor }) => !existsSync(packagePath(to)) || (anchor && !anchorsOf(to).includes(anchor)));
  expect(broken).toEqual([]);
});

test('the README leads to every page', () => {
  const linked = ['README.md', ...linksOf('README.md').map(({ to }) => to)];
  expect(Object.keys(pages).filter((path) => !linked.includes(path))).toEqual([]);
});
