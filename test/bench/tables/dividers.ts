import { count, designTable, releaseOf } from '../design-table.js';
import { paretoPlot } from '../plot.js';

const format = 'decimal64';
const DIVIDERS = [
  { unit: 'div', format },
  ...['split-digit', 'table-free', 'newton', 'radix100', 'fourier', 'vedic'].map((arch) => ({
    unit: 'div',
    format,
    arch,
  })),
  { unit: 'div', format: 'decimal64-bid', arch: 'dual-radix' },
];
const ITERATIVE = [...DIVIDERS, { unit: 'sqrt', format }];

const onEcp5 = (point) => ({ ...point, device: 'ecp5-85k' });
const areaOnly = (point) => ({ ...point, route: false });
const ns = ({ latency, mhz }) => Math.round((1000 * latency.max) / mhz);

export default {
  'dividers-ecp5': designTable(ITERATIVE.map(onEcp5), { ns: (row) => count(ns(row)) }),
  'dividers-hx8k': designTable(ITERATIVE.map(areaOnly)),
  'dividers.svg': {
    requests: DIVIDERS.map(areaOnly),
    write: (rows) =>
      paretoPlot(
        rows.map(({ options, luts, latency }) => ({ label: options.arch, area: luts, speed: latency.max })),
        {
          title: `64-bit dividers on iCE40 HX8K${releaseOf(rows)}`,
          speedAxis: 'Most cycles a division',
          isHigherBetter: false,
        },
      ),
  },
};
