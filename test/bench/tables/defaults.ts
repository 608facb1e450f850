/** The default units, alone and against Intel's library and HardFloat. */

import { count, designTable } from '../design-table.js';
import { against, INTEL, INTEL_128, OPERANDS, speedUp, speedUps, TIMED, whereItRan } from '../intel.js';
import { table } from '../markdown.js';

const format = 'decimal64';
const device = 'ecp5-85k';

/** As `gen` makes them when it is given only the format and the device. */
const HEADLINE = ['add', 'mul', 'fma', 'div'].map((unit) => ({ unit, format, device }));

const AGAINST_HARDFLOAT = [
  { unit: 'add', format: 'decimal32', stages: 0 },
  { unit: 'add', format, arch: 'carry-chain', stages: 0 },
  { unit: 'add', format: 'decimal128', stages: 0 },
  { unit: 'mul', format, stages: 0 },
  { unit: 'div', format },
].map((point) => ({ ...point, route: false }));

export default {
  headline: against(INTEL, HEADLINE, (intel) => ({ 'Speed-up over a CPU core': speedUp(intel, 'full') })),
  defaults: against(INTEL, [...HEADLINE, { unit: 'sqrt', format, device }], speedUps),
  ice40: designTable([
    ...['decimal32', format, 'decimal128'].map((size) => ({ unit: 'add', format: size, stages: 10 })),
    { unit: 'alu', format, stages: 10, route: false },
    { unit: 'mul', format, stages: 8, route: false },
    { unit: 'mul', format, arch: 'iterative', route: false },
    { unit: 'fma', format, stages: 12, route: false },
    ...[format, 'decimal64-bid'].map((size) => ({ unit: 'div', format: size, arch: 'serial', route: false })),
    { unit: 'fpu', format, arch: 'compact', device: 'up5k' },
    { unit: 'fpu', format, arch: 'compact', ops: 'all', device: 'hx8k', route: false },
  ]),
  intel: {
    requests: [INTEL, INTEL_128],
    write: (timings) => {
      const rows = timings.flatMap(({ values }, index) =>
        Object.entries(OPERANDS).map(([operands, title]) => [
          `decimal${64 << index}, ${title}`,
          ...TIMED.map((operation) => values[`${operation} ${operands}`].toFixed(1)),
        ]),
      );
      const titles = ['Million results a second', ...TIMED.map((operation) => `\`${operation}\``)];
      return `${table(titles, rows)}\n\n${whereItRan(timings[0].tools)}`;
    },
  },
  hardfloat: against({ other: 'hardfloat' }, AGAINST_HARDFLOAT, (luts) => {
    const theirs = ({ of }) => luts[`${of.unit} ${of.format.replace('decimal', 'binary')}`];
    return {
      "HardFloat's LUT4": (row) => count(theirs(row)),
      'Ours ÷ HardFloat': (row) => (row.luts / theirs(row)).toFixed(2),
    };
  }),
};
