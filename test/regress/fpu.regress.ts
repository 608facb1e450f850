import { expect, test } from 'vitest';
import { build } from '../../rtl-gen/index.js';
import { expectConforms, FPU_UNITS } from '../support/conformance.js';
import { scratch } from '../support/environment.js';

// The encodings differ only at the edges, which the units' own runs cover at every size.
const DESIGNS = ['compact', 'fast'].flatMap((arch) =>
  ['decimal32', 'decimal64', 'decimal128', 'decimal32-bid'].map((format) => [arch, format]),
);

test.for(DESIGNS)('fpu %s %s conforms', ([arch, format], context) =>
  expectConforms(
    context,
    { unit: 'fpu', arch, format, ...(arch === 'fast' && { dsp: 'on', freq: 30 }) },
    200_000,
    'verilator',
    FPU_UNITS,
  ),
);

test.for([
  ['icebreaker', { arch: 'compact', ops: 'add,sub,mul,div,sqrt,compare,quantize' }],
  ['ulx3s-85f', { arch: 'fast', freq: 45 }],
])('a decimal64 FPU builds for %s', async ([board, options]) => {
  const report = await build({ unit: 'fpu', format: 'decimal64', ...options }, { board, out: scratch() });
  expect(report.fmaxMHz).toBeGreaterThanOrEqual(report.clockMHz);
});
