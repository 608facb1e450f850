import { describe, test } from 'vitest';
import { PARALLEL_CORES } from '../../rtl-gen/papers/parallel-cores.js';
import { expectVerified } from '../support/hardware.js';
import { SHIFTING_MULTIPLIERS } from '../support/multipliers.js';
import { regressUnit } from '../support/regression.js';

const count = 100_000;

regressUnit('mul', ({ arch, width, isBid }) => {
  if (arch === 'skewed') return { count, device: 'ecp5-85k' };
  if (arch === 'myriads') return { count: 200_000, device: 'ecp5-85k', stages: 4 };
  if (arch === 'reciprocal') return { count, dsp: width > 32, stages: 4 };
  if (arch.startsWith('shift'))
    return { count, core: arch === 'shift-first' ? 'radix10' : 'xs3', stages: 2, mapping: 'published' };
  // The two encodings share a core, so between them they cover it with and without DSP blocks.
  return { count, dsp: isBid };
});

describe.for(SHIFTING_MULTIPLIERS)('mul %s decimal32', (arch) => {
  // Each core goes under one of the two.
  const cores = PARALLEL_CORES.filter((_, index) => SHIFTING_MULTIPLIERS[index % 2] === arch);
  test.for(cores.map(({ name }) => name))('on %s', async (core) => {
    await expectVerified({ unit: 'mul', arch, core, format: 'decimal32', stages: 2 }, { sim: 'verilator', count });
  });
});

test.for(['dfp32', 'dfp64', 'dfp128'])('mul skewed %s without DSP blocks', async (format) => {
  await expectVerified({ unit: 'mul', format }, { sim: 'verilator', count });
});
