/** How many of a design's faults the cases of `verify` catch. */
import type { Design } from '../../rtl-gen/index.js';
import { compileNetlist } from '../../rtl-gen/netlist/read-netlist.js';
import { benchFor } from '../../rtl-gen/verify/bench.js';
import { batchesOf } from '../../rtl-gen/verify/cases.js';
import { oracleFor } from '../../rtl-gen/verify/oracles/index.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { allFaults, describeFault, type Fault, sample } from './faults.js';
import { judge } from './harmless.js';
import { Mutants } from './mutants.js';

export interface Campaign {
  faults: number;
  cases: number;
  /** For each SAT call. */
  seconds: number;
  /** Chooses the faults. The cases are those of `verify --seed 1`. */
  seed: number;
  log?: (line: string) => void;
}

/** Most faults show in a few cases, and weeding those out first leaves fewer groups for the long runs. */
const FIRST_FEW = 256;

export async function mutate(design: Design, { faults: count, cases, seconds, seed, log }: Campaign) {
  const bench = benchFor(design);
  const { netlist } = await compileNetlist(bench.files, bench.top, {});
  const population = allFaults(design, netlist);
  const faults = sample(population, count, new Random(seed));
  const mutants = new Mutants(netlist);
  const [first, ...later] = batchesOf(
    { given: [], count: cases, seed: 1, oracle: oracleFor(design.config) },
    design,
    bench,
  );

  let left = mutants.survivors(faults, [{ ...first, stimuli: first.stimuli.slice(0, FIRST_FEW) }]);
  left = mutants.survivors(left, [first]);
  log?.(`${left.length} faults are left after ${first.generatedSoFar} cases`);
  const verdicts = new Map<Fault, unknown>();
  for (const fault of left) verdicts.set(fault, await judge(design, netlist, fault, seconds));
  const isOpen = (fault: Fault) => verdicts.get(fault) !== 'harmless';
  const harmless = left.filter((fault) => !isOpen(fault));
  left = left.filter(isOpen);
  log?.(`${harmless.length} of them are harmless`);
  left = mutants.survivors(left, later);

  const undecided = left.filter((fault) => verdicts.get(fault) === 'undecided');
  const missed = left.filter((fault) => !undecided.includes(fault));
  for (const fault of left) log?.(`${describeFault(netlist, fault)}: ${JSON.stringify(verdicts.get(fault))}`);
  return {
    possible: population.length,
    injected: faults.length,
    caught: faults.length - harmless.length - left.length,
    harmless: harmless.length,
    missed: missed.length,
    undecided: undecided.length,
  };
}
