import { areaAndSpeed } from '../measure.js';

const ON_ECP5 = { device: 'ecp5-85k', route: false };

export default () =>
  areaAndSpeed([
    { unit: 'add', format: 'decimal64-bid', arch: 'carry-chain', ...ON_ECP5 },
    { unit: 'add', format: 'decimal64-bid', arch: 'reciprocal', ...ON_ECP5 },
  ]);
