import { paretoPlot } from '../plot.js';

const PLOTTED = [
  ...[0, 2, 4, 10].map((stages) => ({ stages })),
  ...[0, 4].map((stages) => ({ arch: 'injection', stages })),
].map((point) => ({ unit: 'add', format: 'decimal32', ...point }));

export default {
  'adders.svg': {
    requests: PLOTTED,
    write: (rows) =>
      paretoPlot(
        rows.map(({ options, luts, ffs, mhz }) => ({
          series: options.arch,
          label: String(options.stages),
          area: luts + ffs,
          speed: mhz,
        })),
        {
          title: 'decimal32 adders, marked with their stages',
          areaAxis: 'LUT4 + flip-flops',
          speedAxis: 'MHz on iCE40 HX8K',
        },
      ),
  },
};
