import { regressUnit } from '../support/regression.js';

// The two encodings share a core, so between them they cover the default with and without DSP blocks.
regressUnit('fma', ({ arch, isBid }) =>
  arch === 'thousands' ? { count: 200_000, dsp: isBid } : { count: isBid ? 50_000 : 200_000, stages: 1 },
);
