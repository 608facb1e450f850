/** Runs a design's Verilog text against the golden model or vector files, and compares every output bit. */

import { setTimeout } from 'node:timers/promises';
import type { Design } from '../design/generate.js';
import { commandLine } from '../design/manifest.js';
import { type RunOptions, toolVersions } from '../flow/plan.js';
import type { CycleRange } from '../hdl/index.js';
import { readText, writeFiles } from '../support/files.js';
import { integerIn } from '../support/values.js';
import { isCatalogued } from '../units/catalogue.js';
import { benchFor } from './bench.js';
import { behindDriver } from './bus-driver.js';
import { batchesOf, seedOf } from './cases.js';
import type { Mismatch } from './mismatch.js';
import { oracleFor } from './oracles/index.js';
import type { Oracle, TestCase } from './oracles/oracle.js';
import { Scoreboard } from './scoreboard.js';
import { findSimulator, type SimulatorChoice } from './simulators/index.js';
import type { Simulator } from './simulators/simulator.js';
import { readVectors } from './vectors/index.js';

export interface VerifyOptions extends RunOptions {
  /** `auto` by default. */
  readonly sim?: SimulatorChoice;
  /** Generated cases: 10,000 by default, or none if there are vectors or cases. */
  readonly count?: number | string;
  readonly seed?: number | string;
  /** Paths of vector files. */
  readonly vectors?: readonly string[];
  /** Cases of the caller's own, run after the vectors. */
  readonly cases?: readonly TestCase[];
  /** Stimulus and answers of the caller's own, in place of the unit's. */
  readonly oracle?: Oracle;
  /** The path of a Verilog file to check in place of the generated text, with the same module name and ports. */
  readonly verilog?: string;
  /** Where a failure leaves its waveform; `out` by default. */
  readonly out?: string;
}

export interface VerifyReport {
  readonly ok: boolean;
  readonly module: string;
  readonly simulator: string;
  readonly tools: Readonly<Record<string, string>>;
  readonly seed: number;
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
  readonly skipReasons: Readonly<Record<string, number>>;
  readonly cycles: number;
  readonly stalls: number;
  readonly resets: number;
  /** As seen on operations that no stall held up. */
  readonly latency: CycleRange | null;
  /** Without compilation. */
  readonly seconds: number;
  /** The first few. */
  readonly mismatches: readonly Mismatch[];
  /** What is wrong besides results: a broken handshake, or a run that checked nothing. */
  readonly problem: string | null;
  /** After a failure: the command that repeats it (the options, for an outside architecture), and the path of its waveform. */
  readonly repeat: string | null;
  readonly waveform: string | null;
}

const DEFAULT_COUNT = 10_000;
/** Results before the failing one that a waveform shows, beyond those that are in flight with it. */
const WAVEFORM_LEAD = 4;

function repeatOf({ manifest, config }: Design, simulator: Simulator, options: VerifyOptions): string {
  const { seed, count, verilog, vectors = [] } = options;
  if (!isCatalogued(config.architecture))
    return `the same call with ${JSON.stringify({ sim: simulator.flags ? undefined : simulator.name, seed, count })}`;
  return commandLine('verify', manifest.options, [
    ...(simulator.flags ?? ['--sim', simulator.name]),
    ...['--seed', `${seed}`, '--count', `${count}`],
    ...(verilog === undefined ? [] : ['--verilog', verilog]),
    ...(vectors.length > 0 ? ['--vectors', ...vectors] : []),
  ]);
}

export async function verify(design: Design, options: VerifyOptions = {}): Promise<VerifyReport> {
  return verifyOn(findSimulator(options.sim), design, options);
}

export async function verifyOn(simulator: Simulator, generated: Design, options: VerifyOptions): Promise<VerifyReport> {
  const { vectors = [], cases = [], progress } = options;
  const count = integerIn('--count', options.count ?? (vectors.length + cases.length > 0 ? 0 : DEFAULT_COUNT), 0, 1e12);
  const seed = seedOf(options.seed);
  const design = options.verilog === undefined ? generated : { ...generated, verilog: await readText(options.verilog) };
  const { manifest } = design;
  const fromFiles = await readVectors(vectors, design);
  const given = [...fromFiles.cases, ...cases];
  const oracle = options.oracle ?? oracleFor(design.config);
  const bench = benchFor(design.config.bus ? behindDriver(design) : design);
  const simulation = await simulator.compile(bench, options);

  progress?.step(simulator.name === 'board' ? 'Running on the board' : `Simulating under ${simulator.name}`);
  const started = performance.now();
  const scoreboard = new Scoreboard(bench, oracle);
  const batches = batchesOf({ given, count, seed, oracle }, design, bench);
  for (let batch = batches.next().value; batch; ) {
    // The next batch is made while the simulator's process works on this one, once that has had time to get its input.
    const [result, next] = await Promise.all([simulation.run(batch), setTimeout(2).then(() => batches.next().value)]);
    scoreboard.record(batch, result);
    progress?.detail(`${scoreboard.checked} of ${given.length + count} cases`);
    // Every vector gets its verdict, but there is no use in generating more cases for a design that is wrong.
    batch = scoreboard.problem || (scoreboard.firstFailure && next?.generatedSoFar) ? undefined : next;
  }
  const { tally, mismatches, firstFailure } = scoreboard;
  const problem = scoreboard.problem ?? (scoreboard.checked === 0 ? 'nothing was checked' : undefined);
  const seconds = Math.round(performance.now() - started) / 1000;

  let [repeat, waveform]: (string | undefined)[] = [];
  if (firstFailure) {
    repeat = repeatOf(design, simulator, { ...options, seed, count: firstFailure.batch.generatedSoFar });
  }
  if (firstFailure && simulation.trace) {
    const { batch, index } = firstFailure;
    progress?.step('Recording a waveform');
    const from = Math.max(0, index - Math.ceil(manifest.latency.max / manifest.interval) - WAVEFORM_LEAD);
    [waveform] = await writeFiles(options.out ?? 'out', {
      [`${manifest.module}.vcd`]: await simulation.trace(batch, { from, to: index + 1 }),
    });
  }
  return {
    ok: !problem && tally.failed === 0,
    module: manifest.module,
    simulator: simulator.name,
    tools: toolVersions(simulation.tool),
    seed,
    ...tally,
    skipped: Object.values(fromFiles.skipped).reduce((sum, lines) => sum + lines, 0),
    skipReasons: fromFiles.skipped,
    latency: scoreboard.latency ?? null,
    seconds,
    mismatches,
    problem: problem ?? null,
    repeat: repeat ?? null,
    waveform: waveform ?? null,
  };
}
