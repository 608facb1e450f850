/** The cases that `build` runs on the unit's netlist, before it writes a bitstream. */
import type { Design } from '../design/generate.js';
import type { RunOptions } from '../flow/plan.js';
import { DesignError } from '../support/errors.js';
import { isCatalogued } from '../units/catalogue.js';
import { defaultCount } from '../verify/default-count.js';
import { mismatchLines } from '../verify/mismatch.js';
import { builtin } from '../verify/simulators/builtin.js';
import type { Simulation, Simulator } from '../verify/simulators/simulator.js';
import { type VerifyOptions, verifyNetlist, verifyOn } from '../verify/verify.js';

const MOST_CASES = 1000;
const FEWEST_CASES = 100;
/** A unit that takes many cycles for each case gets fewer, so that the check stays within seconds. */
const CYCLES = 20_000;

/** It needs Node alone. A failed build writes nothing, and so no waveform. */
const SIMULATOR: Simulator = {
  ...builtin,
  compile: async (bench, options): Promise<Simulation> => ({
    ...(await builtin.compile(bench, options)),
    trace: undefined,
  }),
};

/** An architecture from outside may have operations, ports or results that the model does not. */
async function followsModel(design: Design, options: VerifyOptions): Promise<boolean> {
  const report = await verifyOn(SIMULATOR, design, options).catch(() => undefined);
  options.signal?.throwIfAborted();
  return report?.ok ?? false;
}

/** Gives the number of cases that passed, or throws a DesignError. `warn` is told why there were none. */
export async function checkNetlist(
  design: Design,
  json: Uint8Array,
  { progress, signal, cacheDirectory, tools, oracle }: RunOptions & Pick<VerifyOptions, 'oracle'>,
  warn: (message: string) => void,
): Promise<number> {
  const { manifest, config } = design;
  const usual = Math.max(FEWEST_CASES, Math.min(MOST_CASES, Math.floor(CYCLES / manifest.interval)));
  const count = Math.min(usual, defaultCount(design));
  const options = { progress, signal, cacheDirectory, tools, oracle, count };
  if (!oracle && !isCatalogued(config.architecture) && !(await followsModel(design, options))) {
    warn(`the netlist of ${manifest.module} is not checked, since declet has no model of it; give build an oracle`);
    return 0;
  }
  const report = await verifyNetlist(SIMULATOR, design, json, options);
  if (report.ok) return report.passed;
  throw new DesignError(
    [
      `the netlist of ${manifest.module} for ${config.device.name} fails its cases, so no bitstream was written`,
      ...report.mismatches.slice(0, 1).flatMap(mismatchLines),
      ...(report.problem ? [`  problem: ${report.problem}`] : []),
      ...(report.repeat ? [`  check the unit by itself with: ${report.repeat}`] : []),
    ].join('\n'),
  );
}
