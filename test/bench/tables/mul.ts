import { areaAndSpeed } from '../measure.js';

const MUL = { unit: 'mul', format: 'decimal64' };

export default () =>
  areaAndSpeed([
    { ...MUL, stages: 8, route: false, maxLuts: 9800 },
    { ...MUL, stages: 20, device: 'ecp5-85k', seeds: 1, minMHz: 80 },
  ]);
