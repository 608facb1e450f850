import { regressUnit } from '../support/regression.js';

regressUnit('sqrt', ({ arch }) =>
  arch === 'pipelined' ? { count: 200_000, device: 'ecp5-85k', stages: 4 } : { count: 100_000 },
);
