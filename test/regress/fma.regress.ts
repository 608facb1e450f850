import { regressUnit } from '../support/regression.js';

regressUnit('fma', ({ arch, isBid }) => {
  if (arch === 'myriads') return { count: 200_000, device: 'ecp5-85k', stages: 4 };
  // The two encodings share a core, so between them they cover it with and without DSP blocks.
  if (arch === 'thousands') return { count: 200_000, dsp: isBid };
  return { count: isBid ? 50_000 : 200_000, stages: 1, ...(arch === 'carry-save' && { mapping: 'published' }) };
});
