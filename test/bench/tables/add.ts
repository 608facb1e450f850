import { areaAndSpeed } from '../measure.js';

export default () =>
  areaAndSpeed([
    { unit: 'add', format: 'decimal32', stages: 10, maxLuts: 1100 },
    { unit: 'add', format: 'decimal64', stages: 10, maxLuts: 2200, minMHz: 70 },
    { unit: 'add', format: 'decimal128', stages: 10, seeds: 1, maxLuts: 4800 },
  ]);
