/** Clock rates on real routes: DSP blocks on the UP5K, and speed grades on ECP5. */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readSdf } from '../../rtl-gen/flow/sdf.js';
import { build, generate, synthesise } from '../../rtl-gen/index.js';
import { scratch } from '../support/environment.js';

const PRODUCT = { unit: 'bcd-mul', digits: 3, stages: 0, device: 'up5k' };

test('a combinational multiplier on the UP5K runs at about 11.5 MHz, and is not built for 40', async () => {
  expect(Math.abs((await synthesise(generate(PRODUCT))).fmaxMHz - 11.5)).toBeLessThan(1);
  const out = scratch();
  await expect(build(PRODUCT, { board: 'icebreaker', clockMHz: 40, out })).rejects.toThrow(/misses its clock/);
  expect(readdirSync(out)).toEqual([]);
});

test("with nextpnr's own view of the blocks, our timing gives nextpnr's rate", async () => {
  const { log } = await synthesise(generate({ unit: 'bcd-mul', digits: 6, stages: 4, device: 'up5k' }));
  const text = (name) => readFileSync(join(dirname(log), name), 'utf8');
  const [{ achieved }] = Object.values(JSON.parse(text('timing.json')).fmax);
  expect(1000 / readSdf(text('delays.sdf')).graph.longestPath().ns).toBeCloseTo(achieved, 1);
});

test('a decimal64 adder is built for 100 MHz on a board of speed grade 6', async () => {
  const report = await build(
    { unit: 'add', format: 'decimal64' },
    { board: 'ulx3s-25f', clockMHz: 100, out: scratch() },
  );
  console.log(`${report.latency.max} stages, ${report.fmaxMHz} MHz`, report.warnings);
  expect(report.fmaxMHz).toBeGreaterThanOrEqual(100);
});
