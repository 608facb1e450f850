import { expect, test } from 'vitest';
import { bearsOut, cellsOf, requestsOf } from './claims/claim.js';
import { PAPERS } from './claims/papers.js';
import { keyOf, readMeasurements } from './measurements.js';

const rows = readMeasurements();
const rowsOf = (claim) => requestsOf(claim).map((request) => rows.get(keyOf(request)));

test('each of the sixteen papers has a claim, and every cell a figure or a verdict', () => {
  expect(Object.values(PAPERS).filter((claims) => claims.length > 0)).toHaveLength(16);
  for (const claim of Object.values(PAPERS).flat()) {
    const [, published, gates, fpga, verdict] = cellsOf(claim, rowsOf(claim));
    expect([published, gates, fpga].join('|'), claim.says).toMatch(/^(\d[^|]*|[^|]*no figure)\|\d[^|]*\|\d[^|]*$/);
    expect(verdict, claim.says).toMatch(/^\*\*(Holds\*\*|(Does not hold|Cannot be tested here)\*\*: \w)/);
  }
});

test('all claims rest on one device and one seed', () => {
  for (const row of Object.values(PAPERS).flat().flatMap(rowsOf))
    expect([row.options.device, row.seeds ?? [1]]).toEqual(['ecp5-85k', [1]]);
});

test.for([
  [0.8, 0.89, true],
  [0.8, 0.91, false],
  [1.2, 1.39, true],
  [1.2, 1.41, false],
  [1, 1.06, false],
  ['less', 1.01, false],
])('a published ratio of %s and a measured one of %s: %s', ([published, measured, holds]) => {
  expect(bearsOut({ published, against: {}, metric: 'area' }, measured)).toBe(holds);
});
