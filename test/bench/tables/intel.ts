import { cpus } from 'node:os';
import { execa } from 'execa';
import { hasIntelLibrary, intelProgram } from '../../support/intel.js';
import { ROUTED } from '../defaults.js';
import { heading, row } from '../markdown.js';
import { measure } from '../measure.js';

/** A shared machine is slow for seconds at a time, so the timings are spread over several runs. */
const RUNS = 8;

/** Millions of results a second, by operation and kind of operand. */
async function intelRates() {
  const program = await intelProgram(new URL('../intel-timing.c', import.meta.url));
  const rates = new Map<string, number>();
  for (let run = 0; run < RUNS; run++) {
    for (const line of (await execa(program)).stdout.split('\n')) {
      const [operation, operands, ns] = line.split(' ');
      const key = `${operation} ${operands}`;
      rates.set(key, Math.max(rates.get(key) ?? 0, 1000 / Number(ns)));
    }
  }
  return rates;
}

export default async function* () {
  if (!hasIntelLibrary())
    return yield "Left out: this table needs gcc and Intel's library (Debian: libintelrdfpmath-dev).";
  const reports = [];
  for (const point of ROUTED) reports.push({ unit: point.unit, ...(await measure(point)) });
  const intel = await intelRates();
  yield heading('Unit', 'Device', 'Ours', 'Intel, full-length', 'Ratio', 'Intel, short', 'Ratio');
  for (const { unit, device, fmaxMHz, interval } of reports) {
    const ours = fmaxMHz / interval;
    const rates = ['full', 'short'].map((operands) => intel.get(`${unit} ${operands}`));
    yield row(
      unit,
      device,
      ours.toFixed(1),
      ...rates.flatMap((rate) => [rate.toFixed(1), (ours / rate).toPrecision(2)]),
    );
  }
  const tools = Object.assign({}, ...reports.map((report) => report.tools));
  yield `\nMillions of results a second. ${[cpus()[0].model, ...Object.values(tools)].join('; ')}`;
}
