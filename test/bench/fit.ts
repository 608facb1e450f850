/** Fits the constants of the estimates to routed designs. */
import { DEVICES } from '../../rtl-gen/design/devices.js';
import { CAUTION, type Constants, lutsFor, mhzFor } from '../../rtl-gen/design/estimate.js';
import { ROUTED } from './fit-designs.js';
import { keyOf, type Measurement } from './measurements.js';

export const isHeldOut = (index: number) => index % 3 === 2;

/** Estimates over measurements. */
export function ratiosOf({ of, options, profile, luts, mhz }: Measurement, constants?: Constants) {
  const usual = DEVICES.find(({ name }) => name === options.device);
  const device = { ...usual, part: { ...usual.part, speed: of.speed ?? usual.part.speed } };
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

/** Least squares of the logarithms of the ratios, over the designs that are not held out. */
export function fit(rows: Map<string, Measurement>): Constants {
  const fitted = ROUTED.filter((_, index) => !isHeldOut(index)).map((point) => rows.get(keyOf(point)));
  const constants = { ice40: { ...START.luts, ...START.mhz }, ecp5: { ...START.luts, ...START.mhz }, perGrade: 1.1 };
  // Each family on its own, so that measuring one again cannot move the other's default depths.
  for (const family of ['ice40', 'ecp5']) {
    const own = constants[family];
    const designs = fitted.filter(({ options }) => options.device.startsWith('ecp5') === (family === 'ecp5'));
    for (const [figure, aim] of Object.entries({ luts: 1, mhz: CAUTION })) {
      const names = Object.keys(START[figure]);
      const error = () =>
        designs.reduce((sum, row) => sum + Math.log(ratiosOf(row, constants)[figure] / aim) ** 2, 0) +
        names.reduce((sum, name) => sum + PULL[figure] * (own[name] - START[figure][name]) ** 2, 0);
      descend([...names.map((name) => [own, name]), [constants, 'perGrade']], error);
    }
  }
  return constants;
}

export function fittedSource({ ice40, ecp5, perGrade }: Constants) {
  const fields = (family) =>
    Object.entries(family)
      .map(([name, value]) => `    ${name}: ${value},\n`)
      .join('');
  return `/** The constants of the estimates. \`make bench ONLY=fit\` writes this file, from the measurements in the manual. */

export const FITTED = {
  ice40: {
${fields(ice40)}  },
  ecp5: {
${fields(ecp5)}  },
  /** How much longer an ECP5's delays are for each speed grade below 8. */
  perGrade: ${perGrade},
};
`;
}
