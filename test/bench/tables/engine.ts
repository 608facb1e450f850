import { designTable } from '../design-table.js';

const ENGINE = { unit: 'engine', format: 'decimal64' };

export default {
  engine: designTable([
    { ...ENGINE, route: false },
    { ...ENGINE, device: 'ecp5-85k' },
  ]),
};
