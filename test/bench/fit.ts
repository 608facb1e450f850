/** Fits the constants of the estimates to routed designs. */

import { CAUTION, lutsFor, mhzFor } from '../../rtl-gen/design/estimates/estimate.js';
import type { Calibration } from '../../rtl-gen/targets/family.js';
import { DEVICES, FAMILIES } from '../../rtl-gen/targets/index.js';
import { ROUTED } from './fit-designs.js';
import { keyOf, type Measurement } from './measurements.js';
import { WITH_PRIMITIVES } from './tables/speed.js';

export const isHeldOut = (index: number) => index % 3 === 2;

/** Estimates over measurements. */
export function ratiosOf({ of, options, profile, luts, mhz }: Measurement, calibrations?: Record<string, Calibration>) {
  const usual = DEVICES.find(({ name }) => name === options.device);
  const device = { ...usual, part: { ...usual.part, speed: of.speed ?? usual.part.speed } };
  const constants = calibrations?.[device.family];
  return { luts: lutsFor(profile, device, constants) / luts, mhz: mhzFor(profile, device, constants) / mhz };
}

/** Moves one constant at a time, in steps that halve, while that lowers the error. None goes below zero. */
function descend(places: [holder: object, name: string][], error: () => number) {
  let least = error();
  for (let step = 0.256; step >= 0.001; ) {
    const before = least;
    for (const [holder, name] of places) {
      for (const move of [step, -step]) {
        const was = holder[name];
        holder[name] = Math.max(0, Math.round(1000 * (was + move)) / 1000);
        const now = error();
        if (now < least - 1e-9) least = now;
        else holder[name] = was;
      }
    }
    if (least === before) step /= 2;
  }
}

const START = {
  luts: { gateLuts: 1, tableLuts: 0.5, chainLuts: 1 },
  mhz: { bitPath: 0.5, wordPath: 0.4, register: 0.7, wire: 1, blockWire: 2 },
};
/** The price of leaving the start. It decides what few designs leave open, such as the share of wide tables. */
const PULL = { luts: 0.3, mhz: 0.003 };

/** So near a device's limit, the usual margin would cost a third more flip-flops. */
const CAUTION_WITH_PRIMITIVES = 0.96;

/** Least squares of the logarithms of the ratios, over the designs that are not held out. */
export function fit(rows: Map<string, Measurement>): Record<string, Calibration> {
  const fitted = ROUTED.filter((_, index) => !isHeldOut(index)).map((point) => rows.get(keyOf(point)));
  const calibrations = {};
  // Each family on its own, so that measuring one again cannot move the other's default depths.
  for (const [family, { devices, parts }] of Object.entries(FAMILIES)) {
    const own = { ...START.luts, ...START.mhz, perGrade: parts.speedGrades ? 1.1 : 1 };
    calibrations[family] = own;
    const designs = fitted.filter(({ options }) => devices.some(({ name }) => name === options.device));
    for (const [figure, aim] of Object.entries({ luts: 1, mhz: CAUTION })) {
      const names = Object.keys(START[figure]);
      const error = () =>
        designs.reduce((sum, row) => sum + Math.log(ratiosOf(row, calibrations)[figure] / aim) ** 2, 0) +
        names.reduce((sum, name) => sum + PULL[figure] * (own[name] - START[figure][name]) ** 2, 0);
      descend(
        [...names, 'perGrade'].map((name) => [own, name]),
        error,
      );
    }
  }
  const tuned = WITH_PRIMITIVES.map((point) => rows.get(keyOf(point)));
  calibrations.ecp5.timedWire = 0;
  descend([[calibrations.ecp5, 'timedWire']], () =>
    tuned.reduce((sum, row) => sum + Math.log(ratiosOf(row, calibrations).mhz / CAUTION_WITH_PRIMITIVES) ** 2, 0),
  );
  return calibrations;
}

export function calibrationSource(calibration: Calibration) {
  const fields = Object.entries(calibration).map(([name, value]) => `  ${name}: ${value},\n`);
  return `/** \`make bench ONLY=fit\` writes this file, from the measurements in the manual. */
import type { Calibration } from '../family.js';

export const CALIBRATION: Calibration = {
${fields.join('')}};
`;
}
