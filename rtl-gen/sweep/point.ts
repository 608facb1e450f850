/** One point of a sweep: generate, verify, then measure. */

import { type Design, generate } from '../design/generate.js';
import { resolveConfig } from '../design/options/config.js';
import { withQueryRead } from '../design/options/query-file.js';
import { packetLanes } from '../design/ports/declared.js';
import { measureCells } from '../flow/cells/index.js';
import { type Library, readLibrary } from '../flow/cells/library.js';
import { findOpenSta } from '../flow/cells/timing.js';
import { inWorkFolder, type RunOptions, toolVersions } from '../flow/plan.js';
import { FitError } from '../flow/route.js';
import { routingTool } from '../flow/routing-tools.js';
import { type SynthReport, synthesise } from '../flow/synth.js';
import { bundledYosys, chosenYosys } from '../flow/tools.js';
import { NO_PLUGINS, type Plugins } from '../plugins/index.js';
import { sha256 } from '../support/digest.js';
import { UsageError } from '../support/errors.js';
import type { Device } from '../targets/device.js';
import { familyOf } from '../targets/index.js';
import { mismatchLines } from '../verify/mismatch.js';
import type { Oracle } from '../verify/oracles/oracle.js';
import { findSimulator } from '../verify/simulators/index.js';
import { verify } from '../verify/verify.js';
import type { Cells, Point, Settings } from './config.js';
import { Memory } from './memory.js';
import type { Outcome } from './results.js';

export interface Finding {
  readonly outcome: Outcome;
  /** Whether nothing had to be simulated or measured. */
  readonly cached: boolean;
}

/** The options are each valid by now, so a UsageError says that they do not go together. */
function orSkipped<T>(attempt: () => T): T | Outcome {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof UsageError) return { status: 'skipped', reason: error.message };
    throw error;
  }
}

/**
 * The cycle counts behind a row's rates. A unit of packets takes its worst case only on the widest packet, so it is
 * rated at its shortest latency and one transfer a clock.
 */
function cyclesOf({ config, manifest: { latency, interval } }: Design): { latency: number; interval: number } {
  return config.unit.packets ? { latency: latency.min, interval: 1 } : { latency: latency.max, interval };
}

const rounded = (value: number): number => Number(value.toPrecision(5));

function ratesOf(fmaxMHz: number | null, design: Design): Pick<Outcome, 'fmaxMHz' | 'latencyNs' | 'throughputMops'> {
  const { latency, interval } = cyclesOf(design);
  // The clock is measured between registers around the unit, and the one that captures the result takes a cycle too.
  const latencyNs = fmaxMHz && rounded(((latency + 1) * 1000) / fmaxMHz);
  const rows = design.manifest.columns ? Number(design.config.own.lanes) : (packetLanes(design.config) ?? 1);
  const throughputMops = fmaxMHz && rounded((rows * fmaxMHz) / interval);
  return { fmaxMHz, latencyNs, throughputMops };
}

function figuresOf({ luts, ffs, carries, dsps, brams, fmaxMHz, tools }: SynthReport, design: Design): Outcome {
  return { status: 'ok', luts, ffs, carries, dsps, brams, ...ratesOf(fmaxMHz, design), tools };
}

export class PointRunner {
  private readonly memory: Memory;
  private readonly checks: { readonly count: number; readonly sim: string };
  private readonly versions = new Map<string, Promise<Record<string, string>>>();
  private readonly libraries = new Map<string, Promise<{ library: Library; basis: unknown }>>();

  constructor(
    { count, sim }: Settings,
    private readonly options: RunOptions,
    private readonly plugins: Plugins = NO_PLUGINS,
  ) {
    this.memory = new Memory(options);
    this.checks = { count, sim: findSimulator(sim).name };
  }

  /** Throws a UsageError if a tool is missing. */
  private toolsFor(device: Device, route: boolean): Promise<Record<string, string>> {
    const family = familyOf(device);
    const find = async (): Promise<Record<string, string>> =>
      toolVersions(
        await chosenYosys(this.options),
        ...(route ? [await routingTool(family, family.routing.nextpnr, this.options)] : []),
      );
    const key = `${device.family} ${route}`;
    const versions = this.versions.get(key) ?? find();
    this.versions.set(key, versions);
    return versions;
  }

  /** `basis` is the library's content, and the tools that will read it. */
  private libraryFor({ liberty, path = liberty }: Cells): Promise<{ library: Library; basis: unknown }> {
    const read = async (): Promise<{ library: Library; basis: unknown }> => {
      const library = await readLibrary(path);
      return { library, basis: [sha256(library.text), bundledYosys().version, (await findOpenSta())?.version] };
    };
    const found = this.libraries.get(path) ?? read();
    this.libraries.set(path, found);
    return found;
  }

  /** What a point's figures depend on, besides its design and our code. */
  private async flowOf({ seed, route, cells }: Point, device: Device): Promise<unknown> {
    if (cells) return [cells.script, (await this.libraryFor(cells)).basis];
    return [device.part, device.defaultMHz, route && seed, await this.toolsFor(device, route)];
  }

  private async keyOf(point: Point, device: Device): Promise<unknown> {
    return [this.memory.allCode, point.design, this.checks, await this.flowOf(point, device)];
  }

  /**
   * No hash covers all that a plugin may import or read. So with one, every design is generated again, and only what
   * follows from its Verilog is remembered.
   */
  private get remembersPoints(): boolean {
    return this.plugins.paths.length === 0;
  }

  /** The outcome, if it is known without generating anything. */
  async lookUp(point: Point): Promise<Outcome | undefined> {
    const design = await withQueryRead(point.design);
    const config = orSkipped(() => resolveConfig(design, this.plugins.units));
    if ('status' in config) return config;
    // The key finds the tools, and so reports a missing one before any point runs.
    const key = await this.keyOf(point, config.device);
    return this.remembersPoints ? this.memory.recall(key) : undefined;
  }

  /** Throws if a tool fails. That is not remembered as the outcome, since the next run may succeed. */
  async run(point: Point): Promise<Finding> {
    const { memory } = this;
    const { units, oracles } = this.plugins;
    const { device, unit } = resolveConfig(await withQueryRead(point.design), units);
    const oracle = oracles.get(unit.name);
    let cached = oracle === undefined;
    const judge = (key: readonly unknown[], find: () => Promise<Outcome>): Promise<Outcome> =>
      memory.recallOr([memory.judgingCode, ...key], () => {
        cached = false;
        return find();
      });
    const find = async (): Promise<Outcome> => {
      const design = orSkipped(() => generate(point.design, { units }));
      if ('status' in design) return design;
      const { manifest, verilog, estimatedMHz } = design;
      const verilogSha256 = sha256(verilog);
      const check = (): Promise<Outcome> => this.check(design, oracle);
      // A plugin's oracle may have changed, and the Verilog not.
      const verdict = await (oracle ? check() : judge([verilogSha256, manifest, this.checks], check));
      const flow = await this.flowOf(point, device);
      const figures =
        verdict.status === 'ok'
          ? await judge([verilogSha256, manifest, flow], () => this.measure(design, point))
          : undefined;
      return {
        ...verdict,
        ...figures,
        options: manifest.options,
        latencyCycles: manifest.latency.max,
        interval: manifest.interval,
        estimatedMHz: point.cells ? null : Math.round(estimatedMHz * 10) / 10,
        verilogSha256,
        tools: { ...verdict.tools, ...figures?.tools },
      };
    };
    const outcome = await (this.remembersPoints ? memory.recallOr(await this.keyOf(point, device), find) : find());
    return { outcome, cached };
  }

  private async check(design: Design, oracle: Oracle | undefined): Promise<Outcome> {
    // A failure's waveform is dropped with the work folder. The command in the row makes it again.
    const { ok, passed, tools, mismatches, problem, repeat } = await inWorkFolder(this.options, (out) =>
      verify(design, { ...this.options, ...this.checks, oracle, plugins: this.plugins.paths, out }),
    );
    if (ok) return { status: 'ok', casesPassed: passed, tools };
    const reason = mismatches[0] ? mismatchLines(mismatches[0]).join('\n') : problem;
    return { status: 'mismatch', casesPassed: passed, tools, reason, ...(repeat && { command: repeat }) };
  }

  private async measureInCells(design: Design, cells: Cells): Promise<Outcome> {
    const { library } = await this.libraryFor(cells);
    const options = { ...this.options, script: cells.script ?? undefined };
    const { area, delayNs, ffs, tools } = await measureCells(design, library, options);
    return { status: 'ok', cellArea: area, delayNs, ffs, ...ratesOf(rounded(1000 / delayNs), design), tools };
  }

  private async measure(design: Design, { seed, route, cells }: Point): Promise<Outcome> {
    if (cells) return this.measureInCells(design, cells);
    try {
      return figuresOf(await synthesise(design, { ...this.options, seed, route }), design);
    } catch (error) {
      if (!(error instanceof FitError)) throw error;
      const area = await synthesise(design, { ...this.options, route: false });
      return { ...figuresOf(area, design), status: 'no-fit', reason: error.message };
    }
  }
}
