import { describe, expect, test } from 'vitest';
import { fromText, generate, simulate, verify } from '../../rtl-gen/index.js';
import { expectPassesVectors } from '../support/conformance.js';
import { DEEP_SIMULATOR, QUICK_SIMULATOR, scratch } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';
import { expectLintClean } from '../support/lint.js';

const SUBSETS = ['sqrt', 'add,mul', 'div,compare,quantize', 'class,maxNum'];

describe.for(['fast', 'compact'])('%s', (arch) => {
  const options = { unit: 'fpu', arch, format: 'decimal32', dsp: 'on' };

  test.for(SUBSETS)('--ops %s matches the model', async (ops) => {
    await expectVerified({ ...options, ops }, { count: 150 });
  });

  test('subsets pass lint', async (context) => {
    for (const ops of SUBSETS) await expectLintClean(context, generate({ ...options, ops }).verilog);
  });

  test('BID matches the model', async () => {
    await expectVerified({ ...options, format: 'decimal32-bid' }, { count: 150 });
  });

  test('--ops leaves out ports and logic, and keeps the codes', () => {
    const [all, some] = [generate(options), generate({ ...options, ops: 'SQRT, mul' })];
    expect(some.manifest.operations).toEqual({ mul: 16, sqrt: 19 });
    expect(all.manifest.operations).toMatchObject({
      add: 0,
      roundToIntegralExact: 15,
      mul: 16,
      div: 17,
      fma: 18,
      sqrt: 19,
    });
    expect(some.manifest.ports.map(({ name }) => name)).not.toContain('in_c');
    expect(all.verilog).toContain('quantize_fails');
    expect(some.verilog).not.toContain('quantize_fails');
    expect(() => generate({ ...options, ops: 'add,pow' })).toThrow('unknown operation "pow"; choose from add, sub');
  });

  test('a code that is no operation still gets an answer', async () => {
    const design = generate({ ...options, ops: 'add,div' });
    const miscoded = { ...design, manifest: { ...design.manifest, operations: { add: 9 } } };
    const report = await verify(miscoded, { sim: QUICK_SIMULATOR, count: 20, out: scratch() });
    expect([report.problem, report.passed + report.failed]).toEqual([null, 20]);
  });
});

test('the fast FPU takes one operation a clock between divisions', async () => {
  const design = generate({ unit: 'fpu', arch: 'fast', format: 'decimal32', ops: 'add,mul,div', dsp: 'on' });
  const { latency, operations } = design.manifest;
  // Held to the timing of a plain pipeline, for the operations that should have it.
  const timing = { latency: { min: latency.min, max: latency.min }, interval: 1 };
  await expectVerified(
    { ...design, manifest: { ...design.manifest, ...timing, operations: { add: 0, mul: operations.mul } } },
    { count: 200 },
  );
});

test('the fast FPU goes on accepting other operations while it divides', async () => {
  const [format, sim] = ['decimal32', QUICK_SIMULATOR];
  const design = generate({ unit: 'fpu', arch: 'fast', format, ops: 'add,mul,div', dsp: 'on' });
  const fpu = await simulate(design, { sim });
  const operands = ['1', '3'].map((text) => fromText(format, text).word);
  const cyclesFor = async (...operations) => {
    const before = fpu.cycles;
    await fpu.run(operations.map((operation) => ({ operation, operands })));
    return fpu.cycles - before;
  };
  // Those that entered behind the division leave right after it. Had they waited, they would still need every stage.
  const followers = Array(design.manifest.latency.min - 1).fill('add');
  expect(followers.length).toBeGreaterThan(1);
  expect(await cyclesFor('div', ...followers)).toBe((await cyclesFor('div')) + followers.length);
});

test('the compact decimal64 FPU matches the model', async () => {
  await expectVerified({ unit: 'fpu', arch: 'compact', format: 'decimal64' }, { sim: DEEP_SIMULATOR, count: 20_000 });
});

test('the compact decimal64 FPU passes decTest', (context) =>
  expectPassesVectors(context, generate({ unit: 'fpu', arch: 'compact', format: 'decimal64' }), DEEP_SIMULATOR));

test('the compact decimal128 FPU matches the model', async () => {
  await expectVerified({ unit: 'fpu', arch: 'compact', format: 'decimal128' }, { count: 60 });
});
