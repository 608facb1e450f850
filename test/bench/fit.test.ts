import { expect, test } from 'vitest';
import { fit, isHeldOut, ratiosOf } from './fit.js';
import { ROUTED } from './fit-designs.js';
import { designOf } from './measure.js';
import { keyOf, readMeasurements } from './measurements.js';
import { CHECKED } from './tables/estimates.js';
import { WIDEST, WITH_PRIMITIVES } from './tables/speed.js';

const rows = readMeasurements();
const headline = (unit) => rows.get(keyOf({ unit, format: 'decimal64', device: 'ecp5-85k' }));

/** The manual's one exception: its clock is set by the wires to a far DSP block, which the estimate does not know of. */
const TOO_HOPEFUL = keyOf(WIDEST.find(({ unit }) => unit === 'fma'));

function expectNear({ mhz, luts }, name) {
  expect(mhz, `the clock rate of ${name}`).toBeLessThanOrEqual(name === TOO_HOPEFUL ? 1.3 : 1.1);
  expect(mhz, `the clock rate of ${name}`).toBeGreaterThanOrEqual(0.75);
  expect(Math.abs(luts - 1), `the LUTs of ${name}`).toBeLessThanOrEqual(0.25);
}

test('estimates are at most 10% above a routed rate and 25% below it, and within 25% in LUTs', () => {
  expect(ROUTED.length).toBeGreaterThanOrEqual(30);
  for (const row of [
    ...Object.values(CHECKED)
      .flat()
      .map((point) => rows.get(keyOf(point))),
    ...['add', 'mul', 'fma'].map(headline),
  ])
    expectNear(ratiosOf(row), keyOf(row.of));
});

test('the constants in the source estimate within 5% of a new fit', () => {
  const heldOut = ROUTED.filter((_, index) => isHeldOut(index)).map(keyOf);
  const refitted = fit(new Map([...rows].filter(([key]) => !heldOut.includes(key))));
  for (const row of [...ROUTED, ...WITH_PRIMITIVES].map((point) => rows.get(keyOf(point)))) {
    const [now, again] = [ratiosOf(row), ratiosOf(row, refitted)];
    expect(again.mhz / now.mhz, 'run make bench ONLY=fit').toBeCloseTo(1, 1);
    expect(again.luts / now.luts, 'run make bench ONLY=fit').toBeCloseTo(1, 1);
  }
});

test.for([5, 7, 13, 16, 21].map((index) => ROUTED[index]))(
  '%o is estimated as well when it is made today',
  async (point) => {
    const { estimatedMHz, estimatedArea } = await designOf(point);
    const { mhz, luts, ffs, dsps, brams } = rows.get(keyOf(point));
    expectNear({ mhz: estimatedMHz / mhz, luts: estimatedArea.luts / luts }, keyOf(point));
    expect(estimatedArea).toMatchObject({ dsps, brams });
    expect(Math.abs(estimatedArea.ffs / ffs - 1)).toBeLessThan(0.25);
  },
);

test.for(['add', 'mul', 'fma'])(
  'the default decimal64 %s routes at 100 MHz on ECP5, at the depth it has today',
  async (unit) => {
    const { of, mhz, options } = headline(unit);
    expect(mhz).toBeGreaterThanOrEqual(100);
    expect((await designOf(of)).manifest.options).toEqual(options);
  },
);
