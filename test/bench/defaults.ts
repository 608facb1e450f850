/** The default decimal64 units at the depths that the benchmark quotes. */
const format = 'decimal64';
const device = 'ecp5-85k';

export const ROUTED = [
  { unit: 'add', format, stages: 10, maxLuts: 2200, minMHz: 70 },
  { unit: 'add', format, stages: 12, device, minMHz: 100 },
  { unit: 'mul', format, stages: 20, device, seeds: 1, minMHz: 80 },
  { unit: 'fma', format, stages: 20, device, minMHz: 70 },
  { unit: 'div', format, device },
  { unit: 'sqrt', format, device },
];
