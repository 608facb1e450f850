import { areaAndSpeed } from '../measure.js';

const FMA = { unit: 'fma', format: 'decimal64' };

export default () =>
  areaAndSpeed([
    { ...FMA, stages: 12, route: false, maxLuts: 16_000 },
    { ...FMA, stages: 20, device: 'ecp5-85k', minMHz: 70 },
  ]);
