import { designTable } from '../design-table.js';

const AREA = { unit: 'convert', device: 'ecp5-85k', stages: 14, route: false };

export default {
  'convert-binary': designTable([
    { ...AREA, format: 'decimal64', to: 'binary64' },
    { ...AREA, format: 'binary64', to: 'decimal64' },
  ]),
};
