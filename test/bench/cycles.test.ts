import { expect, test } from 'vitest';
import { generate } from '../../rtl-gen/index.js';
import { DIVIDERS, dividerCycles, newtonCycles, SIZES } from './cycles.js';
import { readMeasurements } from './measurements.js';

const { dividers, newton, engine } = readMeasurements().get('cycles').values;
const AGAIN = 'run make bench ONLY=cycles';

test("the recorded cycles are those of today's designs, at the smallest size that is recorded", () => {
  for (const name of Object.keys(DIVIDERS))
    expect(dividers[name][0], `${name}: ${AGAIN}`).toBe(dividerCycles(name, SIZES[0]));
  for (const [option, cycles] of Object.entries(newton))
    expect(cycles, `${option}: ${AGAIN}`).toBe(newtonCycles(option));
  expect(engine.div[0], AGAIN).toBe(
    generate({ unit: 'engine', format: SIZES[0], mapping: 'published' }).manifest.latency.max,
  );
});
