import { areaAndSpeed } from '../measure.js';

export default () =>
  areaAndSpeed([
    { unit: 'engine', format: 'decimal64', route: false },
    { unit: 'engine', format: 'decimal64', device: 'ecp5-85k', seeds: 1 },
  ]);
