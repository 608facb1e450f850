import { regressUnit } from '../support/regression.js';

// The regression of `div` takes the same cores deeper.
regressUnit('bcd-quotient', ({ arch }) => ({
  count: 20_000,
  ...(['fourier', 'table-free'].includes(arch) && { mapping: 'published' }),
}));
