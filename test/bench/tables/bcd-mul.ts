import { latencyText } from '../../../rtl-gen/design/manifest.js';
import { countGates } from '../../../rtl-gen/flow/gates.js';
import { generate, synthesise } from '../../../rtl-gen/index.js';
import { bcdMultiplier, PUBLISHED_MULTIPLIERS } from '../../support/multipliers.js';
import { heading, row } from '../markdown.js';
import { measure, measureGates } from '../measure.js';

/** At 16 digits and 8 stages: area from the iCE40 flow, and the clock rate on ECP5. Only `thousands` could use DSP blocks. */
export async function* measureCores() {
  for (const arch of [...PUBLISHED_MULTIPLIERS, 'thousands', 'carry-chain']) {
    const point = bcdMultiplier(arch, 16, 8);
    const area = await measure({ ...point, route: false });
    const { fmaxMHz } = await synthesise(generate({ ...point, device: 'ecp5-85k', dsp: arch !== 'thousands' }), {
      seeds: 1,
    });
    yield { ...area, name: arch, point, fmaxMHz };
  }
}

export default async function* () {
  yield heading('Core', 'Latency', 'LUT4', 'Flip-flops', 'ECP5 MHz', 'Gates', 'Gate depth');
  for await (const { name, point, luts, ffs, latency, fmaxMHz } of measureCores()) {
    // The sequential multiplier keeps its registers, and its depth is that of one cycle.
    const { gates, depth } = await (name === 'sequential' ? countGates(generate(point)) : measureGates(point));
    yield row(name, latencyText(latency), luts, ffs, fmaxMHz.toFixed(1), gates, depth);
  }
}
