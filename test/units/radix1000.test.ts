import { describe, expect, test } from 'vitest';
import { RADIX1000_FORMATS } from '../../rtl-gen/formats/index.js';
import { generate } from '../../rtl-gen/index.js';
import { DEEP_SIMULATOR, vectorFiles } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';
import { expectLintClean } from '../support/lint.js';

const vectorsFor = (context, format) => vectorFiles(context, 'radix1000', new RegExp(`^${format}\\.txt$`));

const ADDERS = [
  ...RADIX1000_FORMATS.map(({ name }) => ({ format: name, arch: 'skewed' })),
  ...['dfp32', 'dfp64', 'dfp128'].map((format) => ({ format, arch: 'skewed-unbiased' })),
];

describe.for(ADDERS)('the $arch adder for $format', ({ format, arch }) => {
  const options = { unit: 'add', format, arch, stages: 8 };

  test('matches the model', async () => {
    await expectVerified(
      options,
      format === 'dfp64' && arch !== 'skewed' ? { sim: DEEP_SIMULATOR, count: 40_000 } : { count: 500 },
    );
  });

  test('passes the vectors', async (context) => {
    const { passed, skipped } = await expectVerified(options, { vectors: vectorsFor(context, format) });
    expect(passed).toBeGreaterThan(400);
    expect(passed + skipped).toBe(708);
  });
});

test.for([
  { unit: 'mul', format: 'dfp64', count: 150 },
  { unit: 'mul', format: 'dfp32-two', device: 'up5k', count: 300 },
  { unit: 'mul', format: 'dfp128-pow2', device: 'ecp5-85k', stages: 4, count: 100 },
  { unit: 'div', format: 'dfp64-two', freq: 30, count: 80 },
  { unit: 'div', format: 'dfp128', count: 40 },
  { unit: 'add', format: 'dfp32', stages: 0, interface: 'bare', rounding: 're-round', count: 300 },
])('$unit for $format matches the model', async ({ count, ...options }) => {
  await expectVerified(options, { count });
});

test.for([
  ['mul', 119],
  ['div', 127],
])('%s passes the dfp32 vectors', async ([unit, usable], context) => {
  const { passed } = await expectVerified({ unit, format: 'dfp32' }, { vectors: vectorsFor(context, 'dfp32') });
  expect(passed).toBe(usable);
});

test('the adder with binary steps passes lint', async (context) => {
  await expectLintClean(context, generate({ unit: 'add', format: 'dfp128-pow2' }).verilog);
});

test("the patent's blocks are named in the adder's Verilog", () => {
  const { verilog } = generate({ unit: 'add', arch: 'skewed', format: 'dfp128-pow2', stages: 0 });
  const blocks = ['expand_a_', 'swap_', 'exponent_shift', 'shifter_guard', 'adder_less_than', 'normalise_', 'pack_'];
  for (const name of [...blocks, 'bck_plus_24', 'bck_post_correct', 'bck_incrementer']) expect(verilog).toContain(name);
});

test('the multiplier has a product for each pair of digits only where there are DSP blocks', () => {
  const products = (device) => generate({ unit: 'mul', format: 'dfp64', device }).verilog.match(/\S \* \S.*;/g) ?? [];
  expect(products('ecp5-85k')).toHaveLength(36);
  expect(products('hx8k')).toHaveLength(0);
});
