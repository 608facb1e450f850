import { expect, test } from 'vitest';
import { MOST_BLOCKS } from '../../rtl-gen/blocks/dsp-budget.js';
import { resolveConfig } from '../../rtl-gen/design/options/config.js';
import { generate } from '../../rtl-gen/index.js';
import { expectPassesVectors } from '../support/conformance.js';
import { DEEP_SIMULATOR } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';

test.for(['decimal32', 'decimal64', 'decimal128'])('the default %s adder matches the model', async (format) => {
  await expectVerified({ unit: 'add', format, stages: 10 }, { sim: DEEP_SIMULATOR, count: 40_000 });
});

test.for(['decimal64', 'decimal128'])('the default %s adder passes decTest', (format, context) =>
  expectPassesVectors(context, generate({ unit: 'add', format, stages: 10 }), DEEP_SIMULATOR),
);

test.for([
  ['decimal64-bid', 12, 3000],
  ['decimal128-bid', 16, 9000],
])('on an ecp5-85k, the default %s adder has at most %i stages and %i LUT4', async ([format, stages, luts]) => {
  const design = generate({ unit: 'add', format, device: 'ecp5-85k' });
  expect(design.manifest.arch).toBe('binary');
  expect(design.manifest.latency.max).toBeLessThanOrEqual(stages);
  expect(design.estimatedArea.luts).toBeLessThanOrEqual(luts);
  expect(design.estimatedArea.dsps).toBeLessThanOrEqual(MOST_BLOCKS.operation);
  await expectVerified(design, { sim: 'builtin', count: 2000 });
});

test.for([
  [{ device: 'ecp5-45k' }, 'binary'],
  [{ device: 'ecp5-45k', dsp: false }, 'carry-chain'],
  [{ device: 'ecp5-25k' }, 'carry-chain'],
  [{ device: 'up5k' }, 'carry-chain'],
  [{ device: 'ecp5-85k', freq: 126 }, 'binary'],
  [{ device: 'ecp5-85k', freq: 127 }, 'carry-chain'],
])('with %j, the decimal128-bid adder is %s', ([options, arch]) => {
  expect(resolveConfig({ unit: 'add', format: 'decimal128-bid', ...options }).architecture.name).toBe(arch);
});
