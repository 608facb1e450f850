/** The designs of the claims page. All are for one device, and have no pipeline registers unless they say so. */
import type { Point } from '../measurements.js';
import type { Subject } from './claim.js';

const device = 'ecp5-85k';

/** `large` is the size in gates, and `small` that on the FPGA. */
function subject(point: Point, large: Partial<Point>, small: Partial<Point> = large): Subject {
  return { gates: { ...point, ...large, device, gates: true }, fpga: { ...point, ...small, device } };
}

const float = (unit, arch, more = {}, encoding = '') =>
  subject({ unit, arch, ...more }, { format: `decimal64${encoding}` }, { format: `decimal32${encoding}` });
const integer = (unit, arch, more = {}) => subject({ unit, arch, ...more }, { digits: 16 }, { digits: 7 });

export const combinational = (unit, arch) => float(unit, arch, { stages: 0 });
export const iterative = (unit, arch) => float(unit, arch);
export const inBid = (unit, arch, more = {}) => float(unit, arch, more, '-bid');
export const bcdAdder = (arch, more = {}) => subject({ unit: 'bcd-add', arch, ...more, stages: 0 }, { digits: 16 });
export const tree = (arch) =>
  subject({ unit: 'bcd-sum', arch, operands: 16, stages: 0 }, { digits: 16 }, { digits: 2 });
export const multiplier = (arch, more = {}) =>
  integer('bcd-mul', arch, arch === 'sequential' ? more : { ...more, stages: 0 });
export const quotient = (arch) => integer('bcd-quotient', arch);
export const integerDivider = (arch) => integer('bcd-div', arch);
export const rounder = (stages) => subject({ unit: 'bid-round', stages }, { digits: 16 });
export const wideAdder = (format, arch) => subject({ unit: 'add', format, arch }, { stages: 0 }, { stages: 8 });

/** With its LUT6 area in the FPGA's place. */
export function onXilinx(unit, arch, digits): Subject {
  const { gates, fpga } = subject({ unit, arch }, { digits });
  return { gates, fpga: { ...fpga, lut6: true } };
}
