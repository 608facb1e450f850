import { designTable } from '../design-table.js';
import { paretoPlot } from '../plot.js';

const PLOTTED = [
  ...[0, 2, 4, 10].map((stages) => ({ stages })),
  ...[0, 4].map((stages) => ({ arch: 'injection', stages })),
].map((point) => ({ unit: 'add', format: 'decimal32', ...point }));

const BID = ['decimal64-bid', 'decimal128-bid'].map((format) => ({ unit: 'add', format, device: 'ecp5-85k' }));

export default {
  'bid-adders': designTable(BID),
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
