/** How near nextpnr comes to the clock that `--freq` aims at. */
import { generate, synthesise } from '../../../rtl-gen/index.js';
import { heading, row } from '../markdown.js';

const POINTS = [
  ['hx8k', 'decimal32', 110],
  ['hx8k', 'decimal64', 50],
  ['hx8k', 'decimal64', 90],
  ['hx8k', 'decimal32-bid', 70],
  ['up5k', 'decimal32', 30],
  ['ecp5-85k', 'decimal32-bid', 120],
  ['ecp5-85k', 'decimal64', 100],
  ['ecp5-85k', 'decimal64', 160],
  ['ecp5-85k', 'decimal128', 120],
];

export default async function* () {
  yield heading('Device', 'Adder', '`--freq`', 'Stages', 'MHz, seed 1', 'Difference');
  for (const [device, format, freq] of POINTS) {
    const { fmaxMHz, latency } = await synthesise(generate({ unit: 'add', format, device, freq }));
    const percent = Math.round(100 * (fmaxMHz / freq - 1));
    yield row(device, format, freq, latency.max, fmaxMHz.toFixed(1), `${percent > 0 ? '+' : ''}${percent}%`);
  }
}
