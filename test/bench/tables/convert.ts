import { designTable } from '../design-table.js';

const AREA = { unit: 'convert', device: 'ecp5-85k', stages: 14, route: false };

const SMALL = [
  { unit: 'convert', format: 'uint32', to: 'decimal64-bid', scale: 4 },
  { unit: 'convert', format: 'int64', to: 'decimal128-bid' },
  { unit: 'convert', format: 'int32', to: 'binary64' },
  { unit: 'convert', format: 'int64', to: 'decimal64' },
];

export default {
  'only-what-happens': designTable(SMALL.map((point) => ({ ...point, device: 'ecp5-85k', route: false }))),
  'convert-binary': designTable([
    { ...AREA, format: 'decimal64', to: 'binary64' },
    { ...AREA, format: 'binary64', to: 'decimal64' },
  ]),
};
