/** The default units, alone and against Intel's library and HardFloat. */

import { COLUMNS, count, designTable } from '../design-table.js';
import { against, INTEL, whereItRan } from '../intel.js';
import { table } from '../markdown.js';

const format = 'decimal64';
const device = 'ecp5-85k';

/** As `gen` makes them when it is given only the format and the device. */
const HEADLINE = ['add', 'mul', 'fma', 'div'].map((unit) => ({ unit, format, device }));
const DEEPER = [{ unit: 'add', format, stages: 12, device }];
const AGAINST_INTEL = [...HEADLINE, { unit: 'sqrt', format, device }, ...DEEPER, { unit: 'add', format, stages: 10 }];

const AGAINST_HARDFLOAT = [
  { unit: 'add', format: 'decimal32', stages: 0 },
  { unit: 'add', format, arch: 'carry-chain', stages: 0 },
  { unit: 'add', format: 'decimal128', stages: 0 },
  { unit: 'mul', format, stages: 0 },
  { unit: 'div', format },
].map((point) => ({ ...point, route: false }));

const results = ({ mhz, interval }) => mhz / interval;

const ratioTo = (intel, operands) => (row) => (results(row) / intel[`${row.of.unit} ${operands}`]).toPrecision(2);

export default {
  headline: against(INTEL, HEADLINE, (intel) => ({ "Times Intel's library": ratioTo(intel, 'full') })),
  defaults: designTable([
    ...HEADLINE,
    ...DEEPER,
    ...['decimal32', format, 'decimal128'].map((size) => ({ unit: 'add', format: size, stages: 10 })),
    { unit: 'alu', format, stages: 10, route: false },
    { unit: 'mul', format, stages: 8, route: false },
    { unit: 'mul', format, arch: 'iterative', route: false },
    { unit: 'fma', format, stages: 12, route: false },
  ]),
  intel: {
    requests: [INTEL, ...AGAINST_INTEL],
    write: ([{ values, tools }, ...rows]) => {
      const cells = rows.map((row) => [
        `\`${row.of.unit}\``,
        ...['Device', 'Latency', 'DSP', 'RAM'].map((title) => COLUMNS[title](row)),
        results(row).toFixed(1),
        ...['full', 'short'].flatMap((operands) => [
          values[`${row.of.unit} ${operands}`].toFixed(1),
          ratioTo(values, operands)(row),
        ]),
      ]);
      const titles = [
        'Unit',
        'Device',
        'Latency',
        'DSP',
        'RAM',
        'Ours',
        'Intel, full-length',
        'Ratio',
        'Intel, short',
        'Ratio',
      ];
      return `${table(titles, cells)}\n\n${whereItRan(tools)}`;
    },
  },
  hardfloat: against({ other: 'hardfloat' }, AGAINST_HARDFLOAT, (luts) => {
    const theirs = ({ of }) => luts[`${of.unit} ${of.format.replace('decimal', 'binary')}`];
    return { "HardFloat's LUT4": (row) => count(theirs(row)), Ratio: (row) => (row.luts / theirs(row)).toFixed(2) };
  }),
};
