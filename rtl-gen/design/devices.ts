/** The FPGAs that designs are scheduled for and measured on. Delays are fitted to nextpnr's results. */
import type { DelayModel } from '../hdl/index.js';
import type { Device } from '../units/architecture.js';

const ECP5_DELAYS: DelayModel = {
  lut: 0.62,
  fanout: 0.15,
  carryEntry: 1.3,
  carryBit: 0.028,
  register: 1.9,
  shortestPeriod: 4,
  dsp: { width: 18, delay: 4.6 },
};

function ecp5(size: string): Device {
  const part = { die: size, package: 'CABGA381', speed: 8 };
  return { name: `ecp5-${size}`, family: 'ecp5', part, defaultMHz: 100, delays: ECP5_DELAYS };
}

export const DEVICES: readonly Device[] = [
  {
    name: 'hx8k',
    family: 'ice40',
    part: { die: 'hx8k', package: 'ct256' },
    defaultMHz: 70,
    delays: { lut: 1.28, fanout: 0.23, carryEntry: 1.8, carryBit: 0.15, register: 1.5, shortestPeriod: 7 },
  },
  {
    name: 'up5k',
    family: 'ice40',
    part: { die: 'up5k', package: 'sg48' },
    defaultMHz: 25,
    delays: {
      lut: 3.5,
      fanout: 0.6,
      carryEntry: 4.9,
      carryBit: 0.35,
      register: 3.7,
      shortestPeriod: 17,
      dsp: { width: 16, delay: 14 },
    },
  },
  ...['25k', '45k', '85k'].map(ecp5),
];
