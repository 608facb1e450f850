import { regressUnit } from '../support/regression.js';

// As many rows as a multiplier has, and more than 50,000 cases of each of the two operations.
regressUnit('bcd-sum', ({ digits }) => ({
  count: 102_000,
  operands: digits + 1,
  binary: true,
  stages: 2,
  mapping: 'published',
}));
