import { change, designTable, markOf, noteOn } from '../design-table.js';
import { table } from '../markdown.js';

const WIDTHS = [32, 64, 128];
const adder = (format, more?) => ({ unit: 'add', format, ...more, stages: 8 });
const PAIRS = WIDTHS.flatMap((width) => [adder(`decimal${width}`), adder(`dfp${width}`)]);

export default {
  'radix1000-adders': designTable(PAIRS),
  'radix1000-against-dpd': {
    requests: PAIRS,
    write: (rows) => {
      const cells = WIDTHS.map((width, index) => {
        const [dpd, dfp] = rows.slice(2 * index);
        return [width + markOf(dpd, dfp), change(dfp.luts, dpd.luts), change(dfp.mhz, dpd.mhz)];
      });
      return table(['Bits', 'LUT4, against DPD', 'MHz, against DPD'], cells) + noteOn(rows);
    },
  },
  'radix1000-others': designTable([
    adder('dfp128-pow2', { route: false }),
    adder('dfp128-pow2', { arch: 'skewed', route: false }),
    adder('dfp64', { arch: 'skewed' }),
    { unit: 'mul', format: 'dfp32' },
    { unit: 'mul', format: 'dfp64', device: 'ecp5-85k', route: false },
    { unit: 'div', format: 'dfp32' },
  ]),
};
