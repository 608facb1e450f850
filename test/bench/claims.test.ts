import { expect, test } from 'vitest';
import { readingOf, readingsOf, requestsOf } from './claims/claim.js';
import { PAPERS } from './claims/papers.js';
import { REASONS } from './claims/reasons.js';
import { bearsOut, columnsOf, verdictOf } from './claims/verdict.js';
import { keyOf, readMeasurements } from './measurements.js';

const rows = readMeasurements();
const CLAIMS = Object.values(PAPERS).flat();
const rowsOf = (claim) => requestsOf(claim).map((request) => rows.get(keyOf(request)));
const readings = (claim) => readingsOf(claim, rowsOf(claim));

test('each of the sixteen papers has a claim, in words of its own, and with figures', () => {
  const papers = Object.keys(PAPERS).filter((name) => name !== 'vazquez-adders');
  expect(papers.filter((name) => PAPERS[name].length > 0)).toHaveLength(16);
  expect(new Set(CLAIMS.map(({ says }) => says)).size).toBe(CLAIMS.length);
  for (const claim of CLAIMS) {
    const [, published, cells, fpga] = columnsOf(claim, readings(claim));
    expect([published, cells, fpga].join('|'), claim.says).not.toMatch(/NaN|undefined|∞/);
    expect(claim.isForFpga ? fpga : cells, claim.says).toMatch(/^\d/);
  }
});

test('just the claims that fail have a reason', () => {
  const failing = CLAIMS.filter((claim) => ['fails', 'departs'].includes(verdictOf(claim, readings(claim))));
  expect(Object.keys(REASONS).sort()).toEqual(failing.map(({ says }) => says).sort());
});

test('all claims rest on one device and one seed, or on the same scripts and tools', () => {
  const all = CLAIMS.flatMap(rowsOf).filter(({ of }) => !of.other);
  const conditions = all.map(({ options, seeds = [1], byScript, tools }) =>
    JSON.stringify([options.device, byScript ? [options.dsp, Object.keys(byScript), tools] : seeds]),
  );
  expect(new Set(conditions).size).toBe(2);
});

test.for([
  [0.8, 0.89, true],
  [0.8, 0.91, false],
  [1.2, 1.39, true],
  [1.2, 1.41, false],
  [1, 1.04, true],
  [1, 1.08, false],
  [1.03, 1.07, true],
  [1.03, 1.11, false],
  ['less', 1.01, false],
])('a published ratio of %s and a measured one of %s: %s', ([published, measured, holds]) => {
  expect(bearsOut({ published, against: {}, metric: 'area' }, measured)).toBe(holds);
});

test("a ratio is of each design's best, and its spread is of one script at a time", () => {
  expect(readingOf([9, 6], [10, 12])).toEqual({ best: 0.6, least: 0.5, most: 0.9 });
});

test.for([
  [[0.8, 0.85], { departure: 'ours differs' }, 'holds'],
  [[0.85, 0.95], { departure: 'ours differs' }, 'depends'],
  [[0.95, 1.1], { departure: 'ours differs' }, 'departs'],
  [[0.95, 1.1], { cause: 'a long path' }, 'fails'],
])('against a published 0.8, the ratios %j and the reason %j give: %s', ([ratios, reason, verdict]) => {
  const claim = { published: 0.8, against: {}, metric: 'delay' };
  expect(verdictOf(claim, { cells: readingOf(ratios) }, reason)).toBe(verdict);
});
