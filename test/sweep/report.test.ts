import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import which from 'which';
import { readResults } from '../../rtl-gen/index.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { markFronts } from '../../rtl-gen/sweep/pareto.js';
import { reportFiles } from '../../rtl-gen/sweep/report.js';
import { rowOf } from '../../rtl-gen/sweep/results.js';
import { needsTools, scratchFile } from '../support/environment.js';

const FIXTURE = packagePath('test/fixtures/results-1.json');
const MARKUP = '</script><img src=x onerror="window.ran=1"><!-- {{title}}';

function row(format, luts, latencyNs, throughputMops, label = null) {
  const point = { design: { unit: 'add', format, arch: 'carry-chain' }, seed: 1, route: true, label };
  return { ...rowOf(point, { status: 'ok', luts, latencyNs, throughputMops }), stages: luts / 100 };
}

const filesOf = (points, title = null) => reportFiles({ schema: 1, title, shard: null, points: markFronts(points) });

test('results of schema 1 are read whole, and a later schema is refused as that', async () => {
  const stored = JSON.parse(readFileSync(FIXTURE, 'utf8'));
  expect(await readResults(FIXTURE)).toMatchObject(stored);
  const changed = (more) => readResults(scratchFile('results.json', JSON.stringify({ ...stored, ...more })));
  await expect(changed({ schema: 2 })).rejects.toThrow(/results.json: this release of declet reads schema 1, not 2/);
  await expect(changed({ points: [{ ...stored.points[0], luts: 'few' }] })).rejects.toThrow(/points\[0\].luts: /);
});

test('the front is the points that none of the same format beats', () => {
  const small = fc.integer({ min: 1, max: 5 });
  const points = fc.array(fc.tuple(fc.constantFrom('decimal32', 'decimal64'), small, small, small));
  const property = fc.property(points, (figures) => {
    const rows = markFronts(figures.map((values) => row(...values)));
    for (const own of rows) {
      const isBeaten = (gain) =>
        rows.some((other) => {
          const margins = [own.luts - other.luts, gain(other)];
          return other.format === own.format && Math.min(...margins) >= 0 && Math.max(...margins) > 0;
        });
      expect(own.paretoLatency).toBe(!isBeaten((other) => own.latencyNs - other.latencyNs));
      expect(own.paretoThroughput).toBe(!isBeaten((other) => other.throughputMops - own.throughputMops));
    }
  });
  fc.assert(property, { seed: 1 });
});

test.for([
  ['=HYPERLINK("x","y")', `"'=HYPERLINK(""x"",""y"")",add,`],
  ['+1', "'+1,add,"],
  ['-1', "'-1,add,"],
  ['@SUM(A1)', "'@SUM(A1),add,"],
  ['a;=1', '"a;=1",add,'],
])('in the spreadsheet, the label %s is text', ([label, start]) => {
  const [header, line] = filesOf([row('decimal32', 900, 50, 20, label)])['results.csv'].split('\n');
  expect(header).toMatch(/^label,unit,.*,luts,.*,fmaxMHz,.*,command,/);
  expect(line.slice(0, start.length)).toBe(start);
});

test('the page has the licences of its libraries, and of those that they have inside them', () => {
  const page = filesOf([])['report.html'];
  for (const name of ['@observablehq/plot', 'd3', 'd3-delaunay', 'delaunator'])
    expect(
      page.includes(`/* ${name}\n${readFileSync(packagePath('node_modules', name, 'LICENSE'), 'utf8')}`),
      name,
    ).toBe(true);
});

test('in Chromium, points in standard cells have plots and fronts of their own', async (context) => {
  needsTools(context, 'chromium');
  const inCells = (liberty, cellArea, latencyNs) => {
    const point = {
      design: { unit: 'add', arch: 'x' },
      seed: 1,
      route: false,
      label: null,
      cells: { liberty, script: null },
    };
    return rowOf(point, { status: 'ok', cellArea, latencyNs, throughputMops: 1000 / latencyNs });
  };
  const points = [row('decimal32', 900, 50, 20), inCells('a', 70, 5), inCells('a', 80, 6), inCells('b', 90, 7)];
  const browser = await chromium.launch({ executablePath: which.sync('chromium'), args: ['--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(scratchFile('report.html', filesOf(points)['report.html'])).href);
  const marks = (kind) => page.locator(`g.${kind}`).evaluateAll((groups) => groups.map((g) => g.children.length));
  expect(await marks('points')).toEqual([1, 1, 3, 3]);
  expect(await marks('front-points')).toEqual([1, 1, 2, 2]);
  expect(await page.locator('td.cellArea').allTextContents()).toEqual(['', '70', '80', '90']);
});

test('in Chromium the page plots, filters and sorts, fetches nothing, and shows names as text', async (context) => {
  needsTools(context, 'chromium');
  const unfit = { ...row('decimal128', 9000, null, null), status: 'no-fit', reason: MARKUP };
  const points = [
    row('decimal32', 900, 50, 20, MARKUP),
    row('decimal32', 1000, 60.125, 50, 'a long label '.repeat(15)),
    row('decimal32', 1100, 70, 40.5, 'unbroken'.repeat(25)),
    { ...row('decimal64', 2000, 80, 30), arch: 'other', stages: null, latencyCycles: 42 },
    unfit,
  ];
  const url = pathToFileURL(scratchFile('report.html', filesOf(points, MARKUP)['report.html'])).href;
  const browser = await chromium.launch({ executablePath: which.sync('chromium'), args: ['--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const [requests, errors] = [[], []];
  page.on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => errors.push(message.text()));
  await page.goto(url);

  const texts = (selector) => page.locator(selector).allTextContents();
  const marks = (kind) =>
    page.locator(`g.${kind}`).evaluateAll((groups) => groups.map((group) => group.querySelectorAll('path').length));
  expect([await page.title(), ...(await texts('h1, .reason')), (await texts('td.label'))[0]]).toEqual(
    Array(4).fill(MARKUP),
  );
  expect([await page.locator('img').count(), await page.evaluate('window.ran')]).toEqual([0, undefined]);
  expect([await marks('points'), await marks('front-points')]).toEqual([
    [4, 4],
    [2, 3],
  ]);
  // The second architecture's symbol is a closed shape, which can be filled.
  expect(await page.locator('g.front-points path').last().getAttribute('d')).toMatch(/Z$/);
  expect(await texts('code')).toEqual(points.map(({ command }) => command));
  expect(await texts('g.depths text')).toEqual(['9', '10', '11', '42c', '9', '10', '11', '42c']);
  expect([await texts('td.latencyNs'), await texts('td.throughputMops')]).toEqual([
    ['50.00', '60.13', '70.00', '80.00', ''],
    ['20.00', '50.00', '40.50', '30.00', ''],
  ]);
  expect(await page.locator('.scroll').evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);

  await page.getByRole('button', { name: 'Mop/s' }).click();
  expect(await texts('td.luts')).toEqual(['900', '2000', '1100', '1000', '9000']);
  await page.getByRole('button', { name: 'Mop/s' }).click();
  expect(await texts('td.luts')).toEqual(['1000', '1100', '2000', '900', '9000']);
  await page.selectOption('select[name=format]', 'decimal32');
  expect([await texts('td.luts'), await marks('points')]).toEqual([
    ['1000', '1100', '900'],
    [3, 3],
  ]);
  await page.check('input[name=front]');
  expect(await texts('td.luts')).toEqual(['1000', '900']);
  await page.fill('input[name=search]', 'ONERROR');
  expect(await texts('td.luts')).toEqual(['900']);
  // Words in any order, of any cell. A whole number is not found inside another.
  await page.fill('input[name=search]', '60.13  Carry 10 ');
  expect(await texts('td.luts')).toEqual(['1000']);
  await page.fill('input[name=search]', 'carry 100');
  expect(await texts('td.luts')).toEqual([]);
  await page.fill('input[name=search]', '');

  // On a phone, no plot is scaled down, and nothing is out of sight to the side.
  await page.setViewportSize({ width: 390, height: 800 });
  await page.waitForFunction(() => document.querySelector('figure > svg').getAttribute('width') === '366');
  const overflows = await page
    .locator('html, .scroll')
    .evaluateAll((boxes) => boxes.map((box) => box.scrollWidth - box.clientWidth));
  expect(overflows).toEqual([0, 0]);
  expect(
    await page
      .locator('td.luts')
      .first()
      .evaluate((cell) => getComputedStyle(cell, '::before').content),
  ).toBe('"LUT4"');
  await page.fill('input[name=search]', 'nothing has this');
  expect(await texts('#summary')).toEqual(['0 of 5 points']);
  expect({ requests, errors }).toEqual({ requests: [url], errors: [] });
});
