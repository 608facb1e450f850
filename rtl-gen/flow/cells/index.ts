/** A design's area and delay in the standard cells of a Liberty file. */
import { type Design, generate, inPlainRegisters } from '../../design/generate.js';
import { controlsOf } from '../../design/interfaces/controls.js';
import type { DesignOptions } from '../../design/options/config.js';
import { chooseName, type Suggested } from '../../support/values.js';
import { isGeneric } from '../../targets/index.js';
import { chooseDevice } from '../../targets/names.js';
import { type RunOptions, runPlan, toolVersions } from '../plan.js';
import { bundledYosys, type Tool } from '../tools.js';
import type { Instance } from './blif.js';
import { type Library, readLibrary } from './library.js';
import { type Logic, logicOf, logicScript } from './logic.js';
import { type Mapping, mapLogic, mappingScript } from './mapping.js';
import { netNamer, valuesOfLogic, valuesOfMapping } from './patterns.js';
import { CELL_SCRIPT_NAMES, type CellScript } from './scripts.js';
import { findOpenSta, type PathStep, type Timing, timeNetlist, timingScript } from './timing.js';
import { cellVerilog, instancesOf } from './verilog.js';

export interface CellOptions extends RunOptions {
  /** Try only this one of ABC's scripts. */
  readonly script?: Suggested<CellScript>;
}

export interface CellFigures {
  readonly script: CellScript;
  /** In the library's units, with the flip-flops. */
  readonly area: number;
  /** The shortest clock period, or the delay of a design without flip-flops. */
  readonly delayNs: number;
}

export interface NamedStep extends PathStep {
  /** The design's signal that the cell gives, or with `~` its complement, if there is one. */
  readonly signal?: string;
}

/** Its own figures are those of the fastest netlist. */
export interface CellReport extends CellFigures {
  readonly library: string;
  /** The area of the library's smallest two-input NAND. */
  readonly nand2Area: number | null;
  readonly gates: number;
  readonly ffs: number;
  /** ABC's delay leaves out that of the flip-flops. */
  readonly timer: 'OpenSTA' | 'ABC';
  readonly scripts: readonly CellFigures[];
  readonly criticalPath: readonly NamedStep[];
  /** The path of the netlist, in Verilog. */
  readonly netlist: string;
  /** With these, `generate` makes the design that was mapped. */
  readonly options: DesignOptions;
  readonly tools: Readonly<Record<string, string>>;
}

export function scriptsOf({ script }: CellOptions): readonly CellScript[] {
  return script === undefined ? CELL_SCRIPT_NAMES : [chooseName('script', script, CELL_SCRIPT_NAMES)];
}

/** Everything besides the design, the library and the tools that the figures depend on. */
export function cellRecipe(design: Design, library: Library): string {
  return JSON.stringify([logicScript(design), CELL_SCRIPT_NAMES.map(mappingScript), timingScript('', '', library)]);
}

function areaOf(instances: readonly Instance[], { cells }: Library): number {
  return Number(instances.reduce((sum, { cell }) => sum + (cells.get(cell)?.area ?? 0), 0).toPrecision(9));
}

/** OpenSTA's path goes by the pins of instances. Those that drive a net get its name and its fan-out. */
function named(
  path: Timing['path'],
  instances: readonly Instance[],
  { cells }: Library,
  nameOf: (net: string) => string | undefined,
): NamedStep[] {
  const fanOuts = new Map<string, number>();
  for (const { cell, pins } of instances)
    for (const [pin, net] of pins) if (cells.get(cell)?.inputs.has(pin)) fanOuts.set(net, (fanOuts.get(net) ?? 0) + 1);
  return path.map((step) => {
    const [, index, pin = ''] = /^g(\d+)\/(.*)/.exec(step.pin ?? '') ?? [];
    const net = instances[Number(index)]?.pins.find(([name]) => name === pin)?.[1];
    if (net === undefined) return { ...step, signal: step.pin };
    return {
      ...step,
      ...(cells.get(step.cell)?.outputs.has(pin) && { fanOut: fanOuts.get(net) }),
      signal: nameOf(net),
    };
  });
}

function timingOf(
  design: Design,
  logic: Logic,
  mapping: Mapping,
  library: Library,
  tool: Tool,
  options: RunOptions,
): Promise<Timing> {
  const { manifest, config } = design;
  const clock = logic.flipFlops.length > 0 ? controlsOf(config).clock : undefined;
  return timeNetlist(
    { verilog: cellVerilog(manifest, logic, mapping), module: manifest.module, clock },
    library,
    tool,
    options,
  );
}

/** Always with the bundled Yosys, since other versions' ABC gives other figures. */
export async function measureCells(design: Design, library: Library, options: CellOptions = {}): Promise<CellReport> {
  const [scripts, openSta] = [scriptsOf(options), await findOpenSta()];
  const logic = await logicOf(design, library, options);
  const expected = valuesOfLogic(logic);
  const figures: CellFigures[] = [];
  let best: { figures: CellFigures; mapping: Mapping; values: typeof expected; timing: Timing } | undefined;
  for (const script of scripts) {
    const mapping = await mapLogic(logic, library, script, options);
    const values = valuesOfMapping(logic, expected, mapping, library);
    const timing = openSta ? await timingOf(design, logic, mapping, library, openSta, options) : mapping.timing;
    const own = {
      script,
      area: areaOf(instancesOf(logic, mapping), library),
      delayNs: Number(timing.delayNs.toFixed(4)),
    };
    figures.push(own);
    if (!best || own.delayNs < best.figures.delayNs) best = { figures: own, mapping, values, timing };
  }
  const { figures: fastest, mapping, values, timing } = best as NonNullable<typeof best>;
  const files = { 'cells.v': cellVerilog(design.manifest, logic, mapping) };
  const kept = await runPlan({ files, steps: [], products: ['cells.v'], quietIfCached: true }, options);
  return {
    ...fastest,
    library: library.name,
    nand2Area: library.nand2Area ?? null,
    gates: mapping.gates.length,
    ffs: logic.flipFlops.length,
    timer: openSta ? 'OpenSTA' : 'ABC',
    scripts: figures,
    criticalPath: named(timing.path, instancesOf(logic, mapping), library, netNamer(logic, expected, values)),
    netlist: kept.path('cells.v'),
    options: design.manifest.options,
    tools: toolVersions(bundledYosys(), ...(openSta ? [openSta] : [])),
  };
}

/**
 * A design for an FPGA has products that are tiled for its DSP blocks or carry chains, so it is made again with whole
 * ones. A design for the generic device keeps its products. No design keeps its LUT RAM.
 */
export async function synthesiseCells(design: Design, liberty: string, options: CellOptions = {}): Promise<CellReport> {
  const library = await readLibrary(liberty);
  const { config, manifest } = design;
  const keepsProducts = isGeneric(config.device) || config.wholeProducts;
  const whole = (): Design =>
    generate(
      { ...manifest.options, dsp: 'whole', ...(config.primitives && { primitives: false }) },
      { units: [config.unit], speed: config.device.part.speed },
    );
  return measureCells(inPlainRegisters(keepsProducts ? design : whole()), library, options);
}

/** For the generic device, whole products are the default once it is known to be for standard cells. */
export function forCells(options: DesignOptions): DesignOptions {
  const isForGeneric = options.device !== undefined && isGeneric(chooseDevice(options.device));
  return isForGeneric ? { ...options, dsp: options.dsp ?? 'whole' } : options;
}
