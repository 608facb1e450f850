/** Telco on a CPU, for the tests and for the manual's table. */
import { execa } from 'execa';
import { here, machineOf } from './machine.js';

export const CALLS = 1000;
/** Those of examples/soc. */
export const SOC_OPERATIONS = 'add,sub,mul,div,quantize,fromInteger';

export async function pythonsTotals(calls = CALLS) {
  return (await execa('python3', [here('telco.py'), String(calls)])).stdout;
}

/** Cycles a call on the unit, and in scaled integers. Throws unless every total is Python's. */
export async function telcoCycles(cpu: string, bus: string, compiler?: string) {
  const { run } = await machineOf(cpu, { bus, ops: SOC_OPERATIONS });
  const [output, totals] = [await run({ source: 'telco.c', compiler }), await pythonsTotals()];
  const lines = output.split('\n');
  if (lines.length !== 3 || lines.some((line) => !line.endsWith(` ${totals}`)))
    throw new Error(`Python's totals are ${totals}, but ${cpu} printed:\n${output}`);
  const [unit, scaled32, scaled64] = lines.map((line) => Math.round(Number.parseInt(line, 16) / CALLS));
  return { unit, scaled32, scaled64 };
}
