import { areaAndSpeed } from '../measure.js';

const MUL = { unit: 'mul', format: 'decimal64' };

export default () =>
  areaAndSpeed([
    { ...MUL, stages: 8, route: false, maxLuts: 9800 },
    { ...MUL, stages: 20, device: 'ecp5-85k', seeds: 1, minMHz: 80 },
    { ...MUL, arch: 'iterative', seeds: 1 },
    { unit: 'bcd-mul', digits: 16, arch: 'thousands', stages: 8, route: false },
    { unit: 'bcd-mul', digits: 16, arch: 'carry-chain', stages: 8, route: false },
  ]);
