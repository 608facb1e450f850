import { cpus } from 'node:os';
import { execa } from 'execa';
import { hasIntelLibrary, intelProgram } from '../../support/intel.js';
import { ROUTED } from '../defaults.js';
import { heading, row } from '../markdown.js';
import { measure } from '../measure.js';

/** Millions of results a second, by operation and kind of operand. */
async function intelRates() {
  const { stdout } = await execa(await intelProgram(new URL('../intel-timing.c', import.meta.url)));
  const lines = stdout.split('\n').map((line) => line.split(' '));
  return new Map(lines.map(([operation, operands, ns]) => [`${operation} ${operands}`, 1000 / Number(ns)]));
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
