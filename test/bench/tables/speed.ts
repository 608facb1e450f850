/** Our own designs at the clock rates that they were tuned for, beside Intel's library. */
import { count, designTable } from '../design-table.js';
import { against, INTEL } from '../intel.js';

const [format, device] = ['decimal64', 'ecp5-85k'];

export const TUNED = [
  { unit: 'add', format: 'decimal64-bid', freq: 150 },
  { unit: 'mul', format, freq: 150 },
  { unit: 'mul', format: 'decimal64-bid', freq: 120 },
  { unit: 'fma', format, freq: 135 },
  { unit: 'div', format, arch: 'pipelined', freq: 110 },
  { unit: 'sqrt', format, arch: 'pipelined', freq: 110 },
  { unit: 'fpu', format, arch: 'pipelined', freq: 100 },
].map((point) => ({ ...point, device }));

const FPU_MIX = ['add', 'mul', 'fma', 'div', 'sqrt'];

/** Millions of results a second. */
function libraryRate(intel, unit, operands) {
  const operations = unit === 'fpu' ? FPU_MIX : [unit];
  return operations.length / operations.reduce((time, name) => time + 1 / intel[`${name} ${operands}`], 0);
}

function besideLibrary(intel, operands) {
  return ({ of, mhz }) => {
    const theirs = libraryRate(intel, of.unit, operands);
    return `${theirs.toFixed(1)} (${(mhz / theirs).toPrecision(2)}×)`;
  };
}

export default {
  speed: against(INTEL, TUNED, (intel) => ({
    'Intel, full-length': besideLibrary(intel, 'full'),
    'Intel, short': besideLibrary(intel, 'short'),
  })),
  'quick-divider': designTable([{ unit: 'div', format, stages: 8, device }], {
    ns: ({ latency, mhz }) => count(Math.round((1000 * latency.max) / mhz)),
  }),
  smallest: designTable([
    ...[format, 'decimal64-bid'].map((size) => ({ unit: 'div', format: size, arch: 'serial', route: false })),
    { unit: 'fpu', format, arch: 'compact', device: 'up5k' },
  ]),
};
