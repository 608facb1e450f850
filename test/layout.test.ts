/** The folders' import rules, as docs/development.md gives them. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { generate, VERSION } from '../rtl-gen/index.js';
import { packagePath } from '../rtl-gen/support/files.js';
import { FAMILIES } from '../rtl-gen/targets/index.js';

/** What each folder builds on. It may also import what those build on. */
const BUILDS_ON = {
  support: [],
  hdl: [],
  formats: ['support'],
  model: ['formats'],
  blocks: ['hdl', 'formats'],
  float: ['blocks'],
  targets: ['hdl', 'support'],
  architecture: ['targets', 'blocks'],
  operators: ['float', 'architecture'],
  papers: ['operators'],
  query: ['operators', 'model'],
  units: ['papers', 'query'],
  design: ['units'],
  host: ['formats'],
  flow: ['design', 'host'],
  netlist: ['flow'],
  verify: ['netlist', 'model'],
  build: ['verify'],
  prove: ['verify'],
  calc: ['verify'],
  run: ['verify'],
  bundle: ['run'],
  plugins: ['verify'],
  sweep: ['plugins'],
  ui: ['calc', 'bundle'],
  cli: ['build', 'prove', 'bundle', 'run', 'sweep', 'ui'],
};

/** The papers that each paper imports, besides `shared`. Unlike with folders, what those import is not included. */
const PAPER_BUILDS_ON = {
  shared: [],
  'ercegovac-fourier-divider': [],
  'gonzalez-navarro-dual-radix-divider': ['tsen-bid-rounder'],
  'han-parallel-multiplier': [],
  'han-redundant-fma': ['han-parallel-multiplier'],
  'jaberipur-parallel-multiplier': [],
  'lang-radix10-divider': [],
  'mudawar-radix1000': [],
  'nannarelli-engine': ['gonzalez-navarro-dual-radix-divider'],
  'sengupta-vedic-divider': [],
  'thompson-adder': ['wang-injection-adder'],
  'tsen-bid-adder': ['tsen-bid-rounder'],
  'tsen-bid-rounder': [],
  'vazquez-dfp-units': ['han-parallel-multiplier', 'han-redundant-fma', 'wang-injection-adder'],
  'vazquez-redundant-multiplier': ['vazquez-dfp-units'],
  'wang-injection-adder': [],
  'wang-newton-divider': [],
  'wang-radix100-divider': [],
  // Not a paper, but the list of multiplier cores that `bcd-mul` and `mul` both offer.
  'parallel-cores': [
    'han-parallel-multiplier',
    'jaberipur-parallel-multiplier',
    'vazquez-dfp-units',
    'vazquez-redundant-multiplier',
  ],
};

const reachable = (folder) => [folder, ...BUILDS_ON[folder].flatMap(reachable)];
const foldersIn = (...path) =>
  readdirSync(packagePath(...path), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? entry.name : [],
  );

/** A folder, and the folder or file in it, which in `papers` is a paper and in `units` a unit. */
const placeOf = (path: string) => path.replace(/\.[jt]s$/, '').split('/');

function mayImport(file: string, target: string) {
  const [[folder, part], [targetFolder, targetPart]] = [placeOf(file), placeOf(target)];
  if (targetFolder === 'papers') {
    if (folder !== 'papers') return /^units\/[^/]+\/index\.ts$/.test(file);
    return [part, 'shared', ...PAPER_BUILDS_ON[part]].includes(targetPart);
  }
  if (folder === 'units' && targetFolder === 'units') return part === targetPart || part === 'catalogue';
  // The files at the top are the package's entry points.
  return !file.includes('/') || reachable(folder).includes(targetFolder);
}

/** The imports that a file in `rtl-gen` may not have. */
function trespasses(file: string, text: string) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => posix.join(posix.dirname(file), fileName))
    .filter((target) => !mayImport(file, target))
    .map((target) => `${file} imports ${target}`);
}

const SOURCES = readdirSync(packagePath('rtl-gen'), { recursive: true, encoding: 'utf8' })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => [file, readFileSync(packagePath('rtl-gen', file), 'utf8')]);

test('every folder has a rule, and keeps it', () => {
  expect(foldersIn('rtl-gen').sort()).toEqual(Object.keys(BUILDS_ON).sort());
  expect(SOURCES.flatMap(([file, text]) => trespasses(file, text))).toEqual([]);
});

test('each family has a folder, and nothing outside `targets` asks which family it has', () => {
  expect(foldersIn('rtl-gen', 'targets').sort()).toEqual(Object.keys(FAMILIES).sort());
  const names = Object.keys(FAMILIES).join('|');
  const asks = (text) => new RegExp(`'(${names})'|FAMILIES\\.|targets/(${names})/`).test(text);
  expect(asks("const isSmall = device.family === 'ice40';")).toBe(true);
  expect(SOURCES.flatMap(([file, text]) => (!file.startsWith('targets/') && asks(text) ? file : []))).toEqual([]);
});

test.for([
  ['model/x.ts', "import { DIGIT } from '../blocks/bcd.js';"],
  ['blocks/adders/x.ts', "import type { Result } from '../../model/index.js';"],
  ['units/add/x.ts', "export * from '../../design/config.js';"],
  ['targets/ecp5/x.ts', "import { runPlan } from '../../flow/plan.js';"],
  ['architecture/x.ts', "import { unpack } from '../float/ieee/encoding.js';"],
  ['operators/add/x.ts', "import { VAZQUEZ } from '../../papers/vazquez-dfp-units/source.js';"],
  ['operators/add/x.ts', "import { addUnit } from '../../units/add/index.js';"],
  ['papers/thompson-adder/x.ts', "import { addUnit } from '../../units/add/index.js';"],
  ['papers/thompson-adder/x.ts', "import { HAN } from '../han-redundant-fma/source.js';"],
  ['papers/shared/x.ts', "import { HAN } from '../han-redundant-fma/source.js';"],
  ['papers/vazquez-dfp-units/x.ts', "import { PARALLEL_CORES } from '../parallel-cores.js';"],
  ['units/fpu/index.ts', "import { divUnit } from '../div/index.js';"],
  ['units/fpu/x.ts', "import { UNITS } from '../catalogue.js';"],
  ['units/add/x.ts', "import { HAN } from '../../papers/han-redundant-fma/source.js';"],
  ['units/fpu/compact/index.ts', "import { toPlanes } from '../../../papers/shared/carry-save/rows.js';"],
  ['design/x.ts', "import { HAN } from '../papers/han-redundant-fma/source.js';"],
  ['public-blocks.ts', "export { HAN } from './papers/han-redundant-fma/source.js';"],
  ['hdl/x.ts', "await import('../index.js');"],
])('%s may not %s', ([file, text]) => {
  expect(trespasses(file, text)).toHaveLength(1);
});

/** The papers that build on themselves, by way of any others. */
function inCycles(buildsOn: Record<string, string[]>) {
  return Object.keys(buildsOn).filter((paper) => {
    const below = new Set(buildsOn[paper]);
    for (const each of below) for (const next of buildsOn[each]) below.add(next);
    return below.has(paper);
  });
}

test('every paper has a rule, and none builds on itself', () => {
  const papers = readdirSync(packagePath('rtl-gen/papers')).map((name) => placeOf(name)[0]);
  expect(papers.sort()).toEqual(Object.keys(PAPER_BUILDS_ON).sort());
  // Every paper may import `shared`, so anything that it built on would close a cycle.
  expect(PAPER_BUILDS_ON.shared).toEqual([]);
  expect(inCycles(PAPER_BUILDS_ON)).toEqual([]);
  expect(inCycles({ ...PAPER_BUILDS_ON, 'tsen-bid-rounder': ['nannarelli-engine'] })).toHaveLength(3);
});

test('the specification circuits share nothing with the units or the model but the tables of formats', () => {
  const imports = readdirSync(packagePath('rtl-gen/prove/spec')).flatMap((file) =>
    ts
      .preProcessFile(readFileSync(packagePath('rtl-gen/prove/spec', file), 'utf8'))
      .importedFiles.map(({ fileName }) => posix.join('prove/spec', fileName)),
  );
  const outside = imports.filter((target) => !target.startsWith('prove/spec/'));
  expect(new Set(outside)).toEqual(new Set(['formats/index.js', 'netlist/gates.js']));
});

test('templates are grouped by the folder that fills them, and units by unit', async () => {
  expect(readdirSync(packagePath('templates')).filter((name) => !(name in BUILDS_ON))).toEqual([]);
  const { UNITS } = await import('../rtl-gen/units/catalogue.js');
  expect(foldersIn('rtl-gen', 'units').sort()).toEqual([...UNITS.map(({ name }) => name), 'query'].sort());
});

test("declet/core bundles for a browser, and makes the same bytes with none of Node's globals", async () => {
  const options = { unit: 'add', format: 'decimal32' };
  const contents = `import { compute, fromText, generate, list, toText } from 'declet/core';
    const words = ['0.10', '0.20'].map((text) => fromText('decimal64', text).word);
    globalThis.answer = JSON.stringify([
      generate(${JSON.stringify(options)}).verilog, list()[0].unit, toText('decimal64', compute('decimal64', 'add', words).word),
    ]);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: packagePath() },
    bundle: true,
    platform: 'browser',
    write: false,
  });
  const page = {};
  runInNewContext(outputFiles[0].text, page);
  expect(JSON.parse(page.answer)).toEqual([generate(options).verilog, 'add', '0.30']);
});

test("the version is the package's", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version);
});
