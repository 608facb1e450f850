/** Chooses between registers and LUT RAM for the values that only wait, where the options leave that open. */
import { isGeneric } from '../../targets/index.js';
import { keepsName } from '../options/target.js';
import { Draft } from './depth.js';

/** The share of the flip-flops that RAM must save. For less, plain registers are simpler to read and to place. */
const LEAST_SAVING = 0.125;

/**
 * The draft with LUT RAM, if that takes less of the device. A device has as many LUTs as flip-flops, so the larger of
 * the two counts decides what fits, and a design that fits with registers still does.
 */
export function withWaitsInRam(plain: Draft): Draft | undefined {
  const { config, aimMHz } = plain;
  if (config.waits || keepsName(config.unit, 'waits') || !config.device.lutRam || isGeneric(config.device))
    return undefined;
  const { luts, ffs } = plain.estimate.area;
  if (ffs <= luts) return undefined;
  const inRam = new Draft({ ...config, waits: 'ram' }, aimMHz);
  const { area } = inRam.estimate;
  return area.ffs <= (1 - LEAST_SAVING) * ffs && area.luts < ffs ? inRam : undefined;
}
