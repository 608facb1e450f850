import { test } from 'vitest';
import { BID_FORMATS } from '../../rtl-gen/formats/index.js';
import { expectVerified } from '../support/hardware.js';
import { regressUnit } from '../support/regression.js';

regressUnit('add', ({ arch, width, isBid }) => {
  // A third of a radix-1000 adder's cases are comparisons, which leaves more than 1,000,000 sums and differences.
  if (arch.startsWith('skewed')) return { count: 1_510_000, stages: 8 };
  if (arch === 'reciprocal') return { count: 200_000, dsp: width > 32, mapping: 'published' };
  if (arch === 'binary') return { count: 1_000_000, device: 'ecp5-85k' };
  if (arch !== 'carry-chain') return { count: 200_000, stages: 4 };
  return isBid ? { count: 200_000 } : { count: 1_000_000, stages: 10 };
});

test.for(BID_FORMATS.map(({ name }) => name))('add reciprocal %s, lean', async (format) => {
  const options = { unit: 'add', arch: 'reciprocal', format, dsp: true, mapping: 'lean' };
  await expectVerified(options, { sim: 'verilator', count: 200_000 });
});
