import { latencyText } from '../../../rtl-gen/design/manifest.js';
import { generate, synthesise } from '../../../rtl-gen/index.js';
import { heading, row } from '../markdown.js';
import type { Point } from '../measure.js';

interface Entry extends Point {
  seeds?: number;
  maxNs?: number;
}

const ENTRIES: [name: string, entry: Entry][] = [
  ['restoring', { unit: 'div', seeds: 3, maxLuts: 5000, maxNs: 500 }],
  ['split-digit', { unit: 'div', arch: 'split-digit' }],
  ['table-free', { unit: 'div', arch: 'table-free' }],
  ['newton', { unit: 'div', arch: 'newton' }],
  ['radix100', { unit: 'div', arch: 'radix100' }],
  ['fourier', { unit: 'div', arch: 'fourier' }],
  ['vedic', { unit: 'div', arch: 'vedic' }],
  ['dual-radix', { unit: 'div', arch: 'dual-radix', format: 'decimal64-bid' }],
  ['sqrt', { unit: 'sqrt', seeds: 3 }],
];

/** At 64 bits: area from the iCE40 flow, and the rest on ECP5. */
export async function* measureDividers() {
  for (const [name, { seeds = 1, maxLuts, maxNs, ...options }] of ENTRIES) {
    const on = (device: string) => generate({ format: 'decimal64', ...options, device });
    const { luts, ffs } = await synthesise(on('hx8k'), { route: false });
    const { fmaxMHz, latency } = await synthesise(on('ecp5-85k'), { seeds });
    const ns = Math.round((1000 * latency.max) / fmaxMHz);
    const target = maxLuts && `${maxLuts} LUT4 and ${maxNs} ns: ${luts <= maxLuts && ns <= maxNs ? 'met' : 'MISSED'}`;
    yield { name, luts, ffs, fmaxMHz, latency, ns, target };
  }
}

export default async function* () {
  yield heading('Design', 'LUT4', 'Flip-flops', 'ECP5 latency', 'ECP5 MHz', 'ns', 'Target');
  for await (const { name, luts, ffs, fmaxMHz, latency, ns, target } of measureDividers())
    yield row(name, luts, ffs, latencyText(latency), fmaxMHz.toFixed(1), ns, target);
}
