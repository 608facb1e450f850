import { countGates } from '../../../rtl-gen/flow/gates.js';
import { generate, synthesise } from '../../../rtl-gen/index.js';
import { latencyText } from '../../../rtl-gen/units/manifest.js';
import { bcdMultiplier, PUBLISHED_MULTIPLIERS } from '../../support/multipliers.js';
import { heading, row } from '../markdown.js';
import { measure, measureGates } from '../measure.js';

export const pointOf = (arch: string) => bcdMultiplier(arch, 16, 8);

export const areaOf = (arch: string) => measure({ ...pointOf(arch), route: false });

/** The sequential multiplier keeps its registers, and its depth is that of one cycle. */
export const gatesOf = (arch: string) =>
  arch === 'sequential' ? countGates(generate(pointOf(arch))) : measureGates(pointOf(arch));

export const speedOf = (arch: string) => synthesise(generate({ ...pointOf(arch), device: 'ecp5-85k' }), { seeds: 1 });

export default async function* () {
  yield heading('Core', 'Latency', 'LUT4', 'Flip-flops', 'ECP5 MHz', 'Gates', 'Gate depth');
  for (const arch of PUBLISHED_MULTIPLIERS) {
    const { luts, ffs, latency } = await areaOf(arch);
    const { gates, depth } = await gatesOf(arch);
    const { fmaxMHz } = await speedOf(arch);
    yield row(arch, latencyText(latency), luts, ffs, fmaxMHz?.toFixed(1), gates, depth);
  }
}
