import { regressUnit } from '../support/regression.js';

// BID differs only at the edges, which the units' own runs cover.
regressUnit('fpu', ({ arch, width, isBid }) => ({
  count: isBid && width > 32 ? 50_000 : 200_000,
  ...(arch !== 'compact' && { dsp: 'on', freq: 30 }),
}));
