import { expect, test } from 'vitest';
import { deepenedTo } from '../../../rtl-gen/design/estimates/depth.js';
import { deeperThan, draftOf } from '../../../rtl-gen/design/generate.js';
import { constant, mux, rom } from '../../../rtl-gen/hdl/index.js';
import { generate } from '../../../rtl-gen/index.js';
import { scratch } from '../../support/environment.js';
import { declet } from '../../support/hardware.js';
import { unitOf } from '../../support/toy.js';

const ADDER = { unit: 'add', format: 'decimal32' };

test('gen warns of a rate that an iterative unit misses, and its manifest still makes it', async () => {
  const { exitCode, stdout, stderr } = await declet([
    'gen',
    'div',
    '--format',
    'decimal32',
    '--freq',
    '1000',
    '--json',
    '--out',
    scratch(),
  ]);
  expect(exitCode).toBe(0);
  expect(stderr).toMatch(/warning: declet_div_decimal32 is estimated at \d+ MHz on hx8k, below the 1000 MHz of --freq/);
  const { options, latency, warnings, estimatedMHz, estimatedArea } = JSON.parse(stdout);
  const again = generate(options);
  expect([options.freq, latency, warnings, estimatedArea]).toEqual([
    1000,
    again.manifest.latency,
    again.warnings,
    again.estimatedArea,
  ]);
  expect(estimatedMHz).toBeCloseTo(again.estimatedMHz, 0);
});

test('a pipeline warns exactly when its estimate is below what was asked', () => {
  expect(generate({ ...ADDER, freq: 60 }).warnings).toEqual([]);
  // The release took this rate, which is above the fastest that the device's stall signal allows.
  expect(generate({ unit: 'bcd-add', digits: 2, freq: 150 }).warnings).toEqual([
    expect.stringMatching(/below the 150 MHz of --freq/),
  ]);
  expect(generate({ ...ADDER, stages: 1 }, { clockMHz: 60 }).warnings).toEqual([
    expect.stringMatching(/below the 60 MHz of --clock\. Try more --stages/),
  ]);
});

test('a slower grade is estimated slower, and gets more stages for the same clock', () => {
  const on = (speed, more) => generate({ ...ADDER, device: 'ecp5-25k', ...more }, { speed, clockMHz: 110 });
  expect(on(6, { stages: 3 }).estimatedMHz).toBeLessThan(0.85 * on(8, { stages: 3 }).estimatedMHz);
  expect(on(6).estimatedMHz).toBeGreaterThan(110);
  expect(on(6).manifest.latency.max).toBeGreaterThan(on(8).manifest.latency.max);
  expect(() => generate(ADDER, { speed: 6 })).toThrow('hx8k has no speed grades');
});

test("without --dsp, a design stays within its device's blocks", () => {
  const options = { unit: 'mul', format: 'dfp32', device: 'up5k', stages: 3 };
  const [left, forced] = [generate(options), generate({ ...options, dsp: 'on' })];
  expect([left.estimatedArea.dsps, left.manifest.options.dsp]).toEqual([0, 'off']);
  expect(left.warnings).toEqual([
    expect.stringMatching(/multiplies in LUTs, because it would need 9 DSP blocks and up5k has 8/),
  ]);
  expect(generate(left.manifest.options).verilog).toBe(left.verilog);
  expect(forced.warnings).toEqual([
    expect.stringMatching(/will not fit up5k: it needs 9 DSP blocks of 8\. Try --dsp off/),
  ]);
  expect(generate({ unit: 'bcd-mul', digits: 6, device: 'up5k', stages: 1 })).toMatchObject({
    estimatedArea: { dsps: 4 },
    warnings: [],
  });
});

test('cells and RAM blocks that a device lacks are warned of, in any architecture', () => {
  const delay = unitOf({ a: 200 }, ({ a }) => ({ a }), { stages: 30, device: 'up5k' });
  expect(delay.estimatedArea.ffs).toBe(30 * 201);
  expect(delay.warnings).toEqual([
    expect.stringMatching(/is unlikely to fit up5k: it needs about 60\d\d logic cells of 5280/),
  ]);
  const words = Array.from({ length: 4096 }, (_, index) => (BigInt(index) * 0x9e3779b97n) & 0xfffffffffn);
  const table = unitOf({ a: 12 }, ({ a }) => ({ a: rom(a, words) }), { stages: 1 });
  expect(table.warnings).toEqual([expect.stringMatching(/36 RAM blocks of 32/)]);
});

test('stages are not added where they would fill the device', () => {
  const sums = ({ a, b, c }) => ({ c, sum: a.add(b).xor(a).add(b).xor(a).add(b).xor(a).add(b) });
  const stagesWith = (c) => {
    const shallow = unitOf({ a: 16, b: 16, c }, sums, { device: 'ecp5-25k', stages: 1 });
    return deepenedTo(draftOf(shallow), 1.2 * shallow.estimatedMHz).built.stages;
  };
  expect(stagesWith(8)).toBeGreaterThan(1);
  // Two stages of these would take three quarters of the flip-flops.
  expect(stagesWith(9000)).toBe(1);
});

test('after a miss there is a deeper design, unless a loop sets the clock', () => {
  const first = generate(ADDER);
  const deeper = deeperThan(first, 60, 70);
  expect(deeper.manifest.latency.max).toBeGreaterThan(first.manifest.latency.max);
  expect(generate(deeper.manifest.options).verilog).toBe(deeper.verilog);
  expect(deeperThan(generate({ unit: 'div', format: 'decimal32', arch: 'fourier' }), 20, 40)).toBeUndefined();
});

test('a fixed rounding mode makes the default multiplier no longer', () => {
  const stagesWith = (rounding) =>
    generate({ unit: 'mul', format: 'decimal64', device: 'ecp5-85k', rounding }).manifest.options.stages;
  expect(stagesWith('ties-to-even')).toBeLessThanOrEqual(stagesWith(undefined));
});

test("a choice of a constant costs no LUT in front of an ECP5's flip-flop, and a power of two no DSP block", () => {
  const options = { stages: 1, interface: 'bare', device: 'ecp5-25k' };
  const areaOf = (y) => unitOf({ a: 16, b: 16 }, (inputs) => ({ y: y(inputs) }), options).estimatedArea;
  expect(areaOf(({ a, b }) => mux(b.bit(0), a, 0)).luts).toBe(0);
  expect(areaOf(({ a, b }) => mux(b.bit(0), a, b)).luts).toBeGreaterThan(12);
  expect([8, 9].map((factor) => areaOf(({ a }) => a.mul(constant(factor, 4))).dsps)).toEqual([0, 1]);
});
