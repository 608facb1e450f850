import { regressUnit } from '../support/regression.js';

regressUnit('add', ({ arch, width, isBid }) => {
  // A third of a radix-1000 adder's cases are comparisons, which leaves more than 1,000,000 sums and differences.
  if (arch.startsWith('skewed')) return { count: 1_510_000, stages: 8 };
  if (arch === 'reciprocal') return { count: 200_000, dsp: width > 32 };
  if (arch !== 'carry-chain') return { count: 200_000, stages: 4 };
  return isBid ? { count: 200_000 } : { count: 1_000_000, stages: 10 };
});
