/** `make mutate`: injects faults into the default decimal64 units and two pipelines, or into those whose names are given. */
import { generate } from '../../rtl-gen/index.js';
import { chooseName, integerIn } from '../../rtl-gen/support/values.js';
import { heading, row } from '../bench/markdown.js';
import { mutate } from './campaign.js';

const DESIGNS = {
  ...Object.fromEntries(['add', 'mul', 'div', 'fma'].map((unit) => [unit, { unit }])),
  ...Object.fromEntries(['div', 'sqrt'].map((unit) => [`${unit}-pipelined`, { unit, arch: 'pipelined', dsp: 'on' }])),
};
const UNITS = Object.keys(DESIGNS);
const CAMPAIGN = { faults: 200, cases: 100_000, seconds: 20 };
const TARGET_PERCENT = 95;
/**
 * Later steps correct a digit that is a little off, so many faults in a pipeline's estimates change no result. SAT cannot
 * show that through the multipliers, so it gets little time, and they stay undecided.
 */
const PIPELINES = { seconds: 2, targetPercent: 80 };

const asked = process.argv.slice(2).map((name) => chooseName('unit', name, UNITS));
const seed = integerIn('SEED', process.env.SEED || 1, 0, 2 ** 32 - 1);
console.log(heading('Unit', 'Possible faults', 'Caught', 'Harmless', 'Missed', 'Undecided', 'Caught or harmless'));
for (const unit of asked.length > 0 ? asked : UNITS) {
  const log = (line: string) => console.error(`${unit}: ${line}`);
  const { seconds = CAMPAIGN.seconds, targetPercent = TARGET_PERCENT } = DESIGNS[unit].arch ? PIPELINES : {};
  const tally = await mutate(generate({ ...DESIGNS[unit], format: 'decimal64' }), { ...CAMPAIGN, seconds, seed, log });
  const { possible, injected, caught, harmless, missed, undecided } = tally;
  const percent = (100 * (caught + harmless)) / injected;
  console.log(row(unit, possible.toLocaleString('en'), caught, harmless, missed, undecided, `${percent}%`));
  if (percent < targetPercent) process.exitCode = 1;
}
