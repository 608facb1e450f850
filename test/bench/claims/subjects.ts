/** The designs of the claims page. They have no pipeline registers unless they say so. */
import type { Point } from '../measurements.js';
import type { Subject } from './claim.js';

const device = 'ecp5-85k';

/** `large` is the size in cells, and `small` that on the FPGA, or null if it is measured in cells alone. */
function subject(point: Point, large: Partial<Point>, small: Partial<Point> | null = large): Subject {
  return {
    cells: { ...point, ...large, device: 'generic', dsp: 'whole', gates: 'osu018' },
    ...(small && { fpga: { ...point, ...small, device } }),
  };
}

const float = (unit, arch, more = {}, encoding = '') =>
  subject({ unit, arch, ...more }, { format: `decimal64${encoding}` }, { format: `decimal32${encoding}` });
const integer = (unit, arch, more = {}) => subject({ unit, arch, ...more }, { digits: 16 }, { digits: 7 });

export const combinational = (unit, arch) => float(unit, arch, { stages: 0 });
export const iterative = (unit, arch) => float(unit, arch);
export const inBid = (unit, arch, more = {}) => float(unit, arch, more, '-bid');
export const bcdAdder = (arch, more = {}) => subject({ unit: 'bcd-add', arch, ...more, stages: 0 }, { digits: 16 });
export const part = (unit, arch) => subject({ unit, arch, stages: 0 }, { digits: 16 });
export const tree = (arch) =>
  subject({ unit: 'bcd-sum', arch, operands: 16, stages: 0 }, { digits: 16 }, { digits: 2 });
export const multiplier = (arch, more = {}) =>
  integer('bcd-mul', arch, arch === 'sequential' ? more : { ...more, stages: 0 });
export const quotient = (arch) => integer('bcd-quotient', arch);
export const rounder = (stages) => subject({ unit: 'bid-round', stages }, { digits: 16 });
export const wideAdder = (format, arch) => subject({ unit: 'add', format, arch }, { stages: 0 }, { stages: 8 });
export const fourierCore = (digits): Subject => ({ fpga: { unit: 'fourier-core', digits, device, dsp: 'off' } });

/** An integer design at decimal128's size, in cells alone. */
export const at34 = ({ cells }: Subject): Subject => ({ cells: { ...cells, digits: 34 } });
