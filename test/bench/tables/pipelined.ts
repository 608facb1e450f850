import { count, designTable } from '../design-table.js';

const PIPELINED = { format: 'decimal64', arch: 'pipelined', device: 'ecp5-85k' };
const SERIAL = { unit: 'div', arch: 'serial', route: false };

export default {
  'pipelined-dividers': designTable(
    [
      { unit: 'div', ...PIPELINED, freq: 110 },
      { unit: 'sqrt', ...PIPELINED, freq: 110 },
    ],
    { ns: ({ latency, mhz }) => count(Math.round((1000 * latency.max) / mhz)) },
  ),
  'serial-dividers': designTable(['decimal64', 'decimal64-bid'].map((format) => ({ ...SERIAL, format }))),
};
