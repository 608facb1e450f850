import { writeFiles } from '../../../rtl-gen/support/files.js';
import { heading, row } from '../markdown.js';
import { measure } from '../measure.js';
import { paretoPlot } from '../plot.js';
import { measureCores } from './bcd-mul.js';
import { measureDividers } from './div.js';

const ADDERS = [
  ['carry-chain', [0, 2, 4, 5, 6, 8, 10, 14]],
  ['injection', [0, 4, 8]],
  ['merged-direct', [0, 4, 8]],
];

/** The manual's plots are these files, copied from `out/bench` to `docs/plots`. */
export default async function* () {
  yield heading('Adder', 'Stages', 'LUT4', 'Flip-flops', 'HX8K MHz');
  const adders = [];
  for (const [arch, depths] of ADDERS) {
    for (const stages of depths) {
      const { luts, ffs, fmaxMHz } = await measure({ unit: 'add', format: 'decimal64', arch, stages, seeds: 1 });
      adders.push({ series: arch, label: String(stages), area: luts + ffs, speed: fmaxMHz });
      yield row(arch, stages, luts, ffs, fmaxMHz.toFixed(1));
    }
  }
  const [cores, dividers] = [[], []];
  for await (const { name, luts, fmaxMHz, interval } of measureCores())
    cores.push({ label: name, area: luts, speed: fmaxMHz / interval });
  for await (const { name, luts, ns } of measureDividers())
    if (name !== 'sqrt') dividers.push({ label: name, area: luts, speed: ns });
  const paths = await writeFiles('out/bench', {
    'adders.svg': paretoPlot(adders, {
      title: 'decimal64 adders, marked with their stages',
      areaAxis: 'LUT4 + flip-flops',
      speedAxis: 'MHz on iCE40 HX8K',
    }),
    'multipliers.svg': paretoPlot(cores, {
      title: '16-digit BCD multipliers',
      speedAxis: 'Million products a second on ECP5',
    }),
    'dividers.svg': paretoPlot(dividers, {
      title: '64-bit dividers',
      speedAxis: 'Nanoseconds a division on ECP5',
      isHigherBetter: false,
    }),
  });
  yield `\n${paths.join('\n')}`;
}
