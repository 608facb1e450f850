/** Runs a design's Verilog text against the golden model or vector files, and compares every output bit. */

import type { Design } from '../design/generate.js';
import { commandLine, pluginFlags } from '../design/manifest.js';
import { catalogueUnitOf } from '../design/ports/declared.js';
import { type RunOptions, toolVersions } from '../flow/plan.js';
import { synthesiseUnit } from '../flow/synthesis.js';
import type { CycleRange } from '../hdl/index.js';
import { deviceVerilog } from '../netlist/device-netlist.js';
import { readText, writeFiles } from '../support/files.js';
import { jobsOf } from '../support/jobs.js';
import { counted, integerIn } from '../support/values.js';
import { isGeneric, notForGeneric } from '../targets/index.js';
import { isCatalogued } from '../units/catalogue.js';
import { type Bench, benchFor } from './bench.js';
import { behindDriver } from './bus-driver.js';
import { CaseWorkers } from './case-workers.js';
import { BatchMaker, type CaseBatch, ordersOf, seedOf } from './cases.js';
import { defaultCount } from './default-count.js';
import type { Mismatch } from './mismatch.js';
import { oracleFor, oracleForGiven } from './oracles/index.js';
import type { Oracle, TestCase } from './oracles/oracle.js';
import { givenBatches, type Pending, runBatches } from './run.js';
import { Scoreboard } from './scoreboard.js';
import { findSimulator, type SimulatorChoice } from './simulators/index.js';
import type { BatchResult, Simulation, Simulator } from './simulators/simulator.js';
import { COMPILE_PATIENCE, OutOfTime, patienceFor, unlessSilent } from './time-limits.js';
import { namingFile } from './users-verilog.js';
import { VectorFiles } from './vectors/index.js';
import { withExpected } from './waveform.js';

export interface VerifyOptions extends RunOptions {
  /** `auto` by default. */
  readonly sim?: SimulatorChoice;
  /** Generated cases: 10,000 by default, fewer for a query with many groups, or none if there are vectors or cases. */
  readonly count?: number | string;
  readonly seed?: number | string;
  /** Paths of vector files, or patterns such as `*.decTest`. */
  readonly vectors?: readonly string[];
  /** Cases of the caller's own, run after the vectors. */
  readonly cases?: readonly TestCase[];
  /** Stimulus and answers of the caller's own, in place of the unit's. */
  readonly oracle?: Oracle;
  /** The path of a Verilog file to check in place of the generated text, with the same module name and ports. */
  readonly verilog?: string;
  /** Whether to simulate what synthesis makes of the Verilog for the design's device, in its place. */
  readonly netlist?: boolean;
  /** Seconds for simulating, and as many for compiling `verilog`. By default only time without progress is limited. */
  readonly timeout?: number | string;
  /** How many cores to use: all by default. The cases and the verdict do not depend on it. */
  readonly jobs?: number | string;
  /** The plugins that the design comes from, for the command that repeats a failure. They are not loaded. */
  readonly plugins?: readonly string[];
  /** Where a failure leaves its waveform; `out` by default. */
  readonly out?: string;
}

export interface VerifyReport {
  readonly ok: boolean;
  readonly module: string;
  readonly simulator: string;
  /** The device whose netlist was simulated, or null if it was the Verilog. */
  readonly netlist: string | null;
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
  /** The time of the first failure in that waveform, unless it is over 100 MB. */
  readonly waveformNs: number | null;
}

/** Results before the failing one that a waveform shows, beyond those that are in flight with it. */
const WAVEFORM_LEAD = 4;
/** Read before compiling, so that a mistake in all but a very long file shows at once. */
const BATCHES_READ_FIRST = 4;
/** A worker takes as long to start as to make a third of these. */
const CASES_PER_WORKER = 100_000;
/** More would wait for the one process that compares their results. */
const MAX_DEFAULT_JOBS = 16;

function repeatOf({ manifest, config }: Design, simulator: Simulator, options: VerifyOptions): string {
  const { seed, count, verilog, netlist, vectors = [], plugins = [] } = options;
  if (!isCatalogued(config.architecture) && plugins.length === 0)
    return `the same call with ${JSON.stringify({ sim: simulator.flags ? undefined : simulator.name, seed, count, netlist })}`;
  return commandLine('verify', manifest.options, [
    ...pluginFlags(plugins),
    ...(simulator.flags ?? ['--sim', simulator.name]),
    ...['--seed', `${seed}`, '--count', `${count}`],
    ...(verilog === undefined ? [] : ['--verilog', verilog]),
    ...(netlist ? ['--netlist'] : []),
    ...(vectors.length > 0 ? ['--vectors', ...vectors] : []),
  ]);
}

export async function verify(design: Design, options: VerifyOptions = {}): Promise<VerifyReport> {
  return verifyOn(findSimulator(options.sim), design, options);
}

/** Generated text always compiles in the end. A user's may not. */
function compile(simulator: Simulator, bench: Bench, seconds: number, options: VerifyOptions): Promise<Simulation> {
  if (options.verilog === undefined) return simulator.compile(bench, options);
  const complaint = `${options.verilog} did not compile in ${seconds} s; if it is only slow, give a longer --timeout`;
  return unlessSilent(seconds, complaint, options.signal, ({ signal }) =>
    simulator.compile(bench, {
      ...options,
      signal: AbortSignal.any([signal, options.signal ?? signal]),
      ownGroup: true,
    }),
  );
}

export async function verifyOn(simulator: Simulator, generated: Design, options: VerifyOptions): Promise<VerifyReport> {
  const design = options.verilog === undefined ? generated : { ...generated, verilog: await readText(options.verilog) };
  const inUsersTerms = (error: unknown): never => {
    throw namingFile(error, options.verilog, design.verilog);
  };
  if (!options.netlist) return check(simulator, design, options).catch(inUsersTerms);
  // A mistake in the options should not wait for synthesis.
  settingsOf(design, options);
  if (isGeneric(design.config.device))
    throw notForGeneric('--netlist', "give your own tool's netlist, with the models of its cells, as --verilog");
  const { json, tool } = await synthesiseUnit(design, options).catch(inUsersTerms);
  const report = await verifyNetlist(simulator, design, json, options);
  return { ...report, tools: { ...report.tools, ...toolVersions(tool) } };
}

/** `json` is Yosys's netlist for the design's device, with the design's module in it. */
export async function verifyNetlist(
  simulator: Simulator,
  design: Design,
  json: Uint8Array,
  options: VerifyOptions,
): Promise<VerifyReport> {
  const verilog = await deviceVerilog(json, design.manifest.module, design.config.device, options);
  return check(simulator, { ...design, verilog }, { ...options, netlist: true });
}

function settingsOf(
  design: Design,
  options: VerifyOptions,
): { count: number; seed: number; timeout?: number; jobs: number } {
  const { vectors = [], cases = [] } = options;
  return {
    count: integerIn(
      '--count',
      options.count ?? (vectors.length + cases.length > 0 ? 0 : defaultCount(design)),
      0,
      1e12,
    ),
    seed: seedOf(options.seed),
    timeout: options.timeout === undefined ? undefined : integerIn('--timeout', options.timeout, 1, 2_000_000),
    jobs: jobsOf(options.jobs, MAX_DEFAULT_JOBS),
  };
}

async function check(simulator: Simulator, design: Design, options: VerifyOptions): Promise<VerifyReport> {
  const { vectors = [], cases = [], progress } = options;
  const { count, seed, timeout, jobs } = settingsOf(design, options);
  const { manifest, config } = design;
  const patience = patienceFor(design.verilog);
  const oracle = options.oracle ?? (count > 0 ? oracleFor : oracleForGiven)(config);
  const bench = benchFor(config.bus ? behindDriver(design) : design);
  const maker = new BatchMaker(design, bench, oracle, seed);
  const files = new VectorFiles(design, bench, options.signal);
  const given = givenBatches(files.cases(vectors), cases, maker);
  const scoreboard = new Scoreboard(bench, oracle);
  let workers: CaseWorkers | undefined;
  let simulation: Simulation;
  let started = 0;
  try {
    const first: Pending[] = [];
    for (let next = await given.next(); !next.done; next = await given.next()) {
      if (first.push(next.value) === BATCHES_READ_FIRST) break;
    }
    simulation = await compile(simulator, bench, timeout ?? COMPILE_PATIENCE * patience, options);
    progress?.step(simulator.name === 'board' ? 'Running on the board' : `Simulating under ${simulator.name}`);
    started = performance.now();

    // Only Verilator outruns the model, and a worker can build only the catalogue's oracles.
    const takesWorkers =
      simulator.name === 'verilator' &&
      !options.oracle &&
      isCatalogued(config.architecture) &&
      catalogueUnitOf(config)?.name === manifest.unit;
    const workerCount = takesWorkers ? Math.min(jobs, Math.floor(count / CASES_PER_WORKER)) : 0;
    const layouts = { inputs: bench.inputs, outputs: bench.outputs };
    if (workerCount > 1) workers = new CaseWorkers(workerCount, { manifest, layouts, seed }, maker);
    const batches = async function* (): AsyncGenerator<Pending> {
      yield* first.splice(0);
      yield* given;
      for (const order of ordersOf(count, seed))
        yield { isGenerated: true, make: (): CaseBatch | Promise<CaseBatch> => (workers ?? maker).generated(order) };
    };
    const stuck = `the simulation made no progress for ${patience} s`;
    const runner = {
      // With twice as many in hand, no worker waits while its last batch is simulated.
      lanes: simulation.isParallel ? (workers ? 2 : 1) * jobs : 1,
      run: (batch: CaseBatch, signal: AbortSignal): Promise<BatchResult> =>
        unlessSilent(timeout ? Infinity : patience, stuck, signal, (watch) => simulation.run(batch, watch)),
      onScored: (): void => progress?.detail(counted(scoreboard.checked, 'case')),
    };
    await unlessSilent(
      timeout ?? Infinity,
      `the simulation did not end in ${timeout} s`,
      options.signal,
      ({ signal }) => runBatches(batches(), scoreboard, runner, signal),
    ).catch((error: unknown) => {
      if (!(error instanceof OutOfTime)) throw error;
      scoreboard.problem = `${error.message}, after ${counted(scoreboard.checked, 'result')}; if it is only slow, give a longer --timeout`;
    });
  } finally {
    workers?.close();
    await given.return(undefined);
  }
  const { tally, mismatches, firstFailure } = scoreboard;
  const problem = scoreboard.problem ?? (scoreboard.checked === 0 ? 'nothing was checked' : undefined);
  const seconds = Math.round(performance.now() - started) / 1000;

  let [repeat, waveform]: (string | undefined)[] = [];
  let waveformNs: number | undefined;
  if (firstFailure) {
    repeat = repeatOf(design, simulator, { ...options, seed, count: firstFailure.batch.generatedSoFar });
  }
  if (firstFailure && simulation.trace) {
    const { batch, index, place } = firstFailure;
    progress?.step('Recording a waveform');
    const from = Math.max(0, index - Math.ceil(manifest.latency.max / manifest.interval) - WAVEFORM_LEAD);
    const dump = await simulation.trace(batch, { from, to: index + 1 });
    const { content, failureNs } = withExpected(dump, bench.outputs, { expected: batch.expected, index, place });
    [waveform] = await writeFiles(options.out ?? 'out', { [`${manifest.module}.vcd`]: content });
    waveformNs = failureNs;
  }
  return {
    ok: !problem && tally.failed === 0,
    module: manifest.module,
    simulator: simulator.name,
    netlist: options.netlist ? config.device.name : null,
    tools: toolVersions(simulation.tool),
    seed,
    ...tally,
    skipped: Object.values(files.skipped).reduce((sum, lines) => sum + lines, 0),
    skipReasons: files.skipped,
    latency: scoreboard.latency ?? null,
    seconds,
    mismatches,
    problem: problem ?? null,
    repeat: repeat ?? null,
    waveform: waveform ?? null,
    waveformNs: waveformNs ?? null,
  };
}
