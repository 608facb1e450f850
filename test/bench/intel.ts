/** Times Intel's library on this machine, in millions of results a second by operation and kind of operand. */
import { cpus } from 'node:os';
import { execa } from 'execa';
import { hasIntelLibrary, intelProgram } from '../support/intel.js';
import { designTable } from './design-table.js';
import type { Other } from './measurements.js';

/** A shared machine is slow for seconds at a time, so the timings are spread over several runs. */
const RUNS = 8;

/** Runs a C file of this folder, which may include others. `lines` has the words that it printed. */
export async function timeIntel(source: string, ...included: string[]) {
  if (!hasIntelLibrary()) throw new Error("this needs gcc and Intel's library (Debian: libintelrdfpmath-dev)");
  const program = await intelProgram(...[source, ...included].map((name) => new URL(name, import.meta.url)));
  const [values, lines] = [{}, []];
  for (let run = 0; run < RUNS; run++) {
    for (const line of (await execa(program)).stdout.split('\n')) {
      const [operation, operands, ns] = line.split(' ');
      lines.push([operation, operands, ns]);
      const key = `${operation} ${operands}`;
      values[key] = Math.max(values[key] ?? 0, Math.round(10_000 / Number(ns)) / 10);
    }
  }
  const { stdout: version } = await execa('gcc', ['-dumpversion']);
  return { values, lines, tools: { cpu: cpus()[0].model, compiler: `gcc ${version}` } };
}

const timed = (source: string, ...included: string[]): Other => ({
  other: 'intel',
  take: async () => {
    const { values, tools } = await timeIntel(source, ...included);
    return { values, tools };
  },
});

export const INTEL = timed('intel-timing.c');
export const INTEL_128 = { ...timed('intel-timing-128.c', 'intel-timing.c'), format: 'decimal128' };

/** A table of designs whose further columns also read a measurement of something else. */
export const against = (other, points, columns) => ({
  requests: [other, ...points],
  write: ([{ values }, ...rows]) => designTable(points, columns(values)).write(rows),
});

export const TIMED = ['add', 'mul', 'fma', 'div', 'sqrt'];

/** The manual's word for each kind of operand that is timed. */
export const OPERANDS = { full: 'long operands', short: 'short operands' };

/** Millions of results a second. For `fpu`, the library does all five operations equally often. */
function libraryRate(intel, unit, operands) {
  const operations = unit === 'fpu' ? TIMED : [unit];
  return operations.length / operations.reduce((time, name) => time + 1 / intel[`${name} ${operands}`], 0);
}

/** A column: a design's results a second, over the library's. */
export function speedUp(intel, operands) {
  return ({ of, mhz, interval }) => `${(mhz / interval / libraryRate(intel, of.unit, operands)).toPrecision(2)}×`;
}

export const speedUps = (intel) =>
  Object.fromEntries(Object.entries(OPERANDS).map(([kind, title]) => [`Speed-up, ${title}`, speedUp(intel, kind)]));

export const whereItRan = ({ cpu, compiler }) =>
  `The library ran on one core (${cpu}), called from ${compiler} at \`-O2\`.`;
