import type { Fabric } from '../../hdl/estimate/to-gates.js';
import type { DelayModel, LutRam } from '../../hdl/index.js';
import type { Device } from '../device.js';

const FABRIC: Fabric = {
  sumsInLuts: false,
  resetsSaveLuts: true,
  ram: { fewestWords: 512, widths: [36, 18, 9, 4, 2, 1], worthBits: 2048 },
};

/** Four LUTs hold the bits of a cell, and two more bring it the address and the word to write. */
export const LUT_RAM: LutRam = { words: 16, width: 4, luts: 6, ffsPerLut: 2 };

/** At the fastest speed grade. */
const DELAYS: DelayModel = {
  lutInputs: 4,
  lut: 0.62,
  fanout: 0.15,
  carryEntry: 1.3,
  carryBit: 0.028,
  register: 1.9,
  shortestPeriod: 4,
  dsp: { width: 18, delay: 4.6, alone: 2.9 },
};

export const FASTEST_GRADE = 8;

function device(size: string, capacity: Device['capacity']): Device {
  const part = { die: size, package: 'CABGA381', speed: FASTEST_GRADE };
  return {
    name: `ecp5-${size}`,
    family: 'ecp5',
    part,
    defaultMHz: 100,
    delays: DELAYS,
    fabric: FABRIC,
    lutRam: LUT_RAM,
    capacity,
  };
}

/** The one size that has no sibling with SerDes. */
export const SMALLEST_DIE = '12k';

export const LARGEST: Device = device('85k', { cells: 83640, dsps: 156, brams: 208 });

export const DEVICES: readonly Device[] = [
  // The data sheet's capacity. It is the 25k's die, all of which nextpnr uses.
  device(SMALLEST_DIE, { cells: 12144, dsps: 28, brams: 32 }),
  device('25k', { cells: 24288, dsps: 28, brams: 56 }),
  device('45k', { cells: 43848, dsps: 72, brams: 108 }),
  LARGEST,
];
