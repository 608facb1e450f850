/** Measures a unit: its area alone, and its clock rate between a register on every input and on every output. */

import type { EstimatedArea } from '../design/estimates/estimate.js';
import type { Design } from '../design/generate.js';
import { controlsOf } from '../design/interfaces/controls.js';
import { render } from '../support/templates.js';
import type { Area } from '../targets/family.js';
import { familyOf, isGeneric, notForGeneric } from '../targets/index.js';
import { type CellOptions, type CellReport, synthesiseCells } from './cells/index.js';
import { countGates, countLut6, type GateCount } from './gates.js';
import { toolVersions } from './plan.js';
import { placeAndRoute, type Routed, type RouteOptions, type Utilisation } from './route.js';
import { synthesiseNetlist } from './synthesis.js';
import type { Tool } from './tools.js';

export interface SynthOptions extends RouteOptions {
  /** False for synthesis only. */
  readonly route?: boolean;
  /** Also measure it in standard cells, or in LUT6s. */
  readonly gates?: boolean;
  readonly lut6?: boolean;
  /** Also map it to the cells of this Liberty file, with its products whole. */
  readonly liberty?: string;
  readonly script?: CellOptions['script'];
}

export interface SynthReport extends Area {
  readonly module: string;
  readonly device: string;
  readonly latency: Design['manifest']['latency'];
  readonly interval: number;
  readonly estimatedMHz: number;
  readonly estimatedArea: EstimatedArea;
  readonly warnings: readonly string[];
  /** This field and the next four are null if the design was only synthesised. */
  readonly fmaxMHz: number | null;
  readonly seed: number | null;
  /** Counts all that was placed, including the registers around the unit. */
  readonly utilisation: Utilisation | null;
  /** The path of nextpnr's log, which has the critical path. */
  readonly log: string | null;
  /** The critical path in place of the log's, if it meets a DSP block that nextpnr does not time. */
  readonly dspPath: string | null;
  readonly tools: Readonly<Record<string, string>>;
  /** If they were asked for. */
  readonly gates?: GateCount;
  readonly lut6?: Area;
  readonly cells?: CellReport;
}

export function reportOf(
  { manifest, config, estimatedMHz, estimatedArea, warnings }: Design,
  area: Area,
  routed: Routed | undefined,
  tools: Tool[],
): SynthReport {
  return {
    module: manifest.module,
    device: config.device.name,
    latency: manifest.latency,
    interval: manifest.interval,
    ...area,
    estimatedMHz: Math.round(estimatedMHz * 10) / 10,
    estimatedArea,
    warnings: [...warnings, ...(routed?.holdViolation ? [`nextpnr reports "${routed.holdViolation}"`] : [])],
    fmaxMHz: routed?.fmaxMHz ?? null,
    seed: routed?.seed ?? null,
    utilisation: routed?.utilisation ?? null,
    log: routed?.log ?? null,
    dspPath: routed?.dspPath ?? null,
    tools: toolVersions(...tools, ...(routed ? [routed.tool] : [])),
  };
}

function harness({ manifest, config }: Design): string {
  const { clock } = controlsOf(config);
  const widths = { input: 0, output: 0 };
  const ports = manifest.ports
    .filter(({ name }) => name !== clock)
    .map(({ name, direction, width }) => {
      widths[direction] += width;
      return { name, bus: `${direction}s`, hi: widths[direction] - 1, lo: widths[direction] - width };
    });
  return render('flow/timing-harness.v', {
    module: manifest.module,
    clock,
    ports,
    widths,
    flipFlop: familyOf(config.device).synthesis.flipFlop,
  });
}

/** Throws a DesignError if the design does not fit its device or misses `clockMHz`. */
export async function synthesise(design: Design, options: SynthOptions = {}): Promise<SynthReport> {
  const { manifest, config, verilog } = design;
  if (isGeneric(config.device))
    throw notForGeneric(
      'synth',
      'take the Verilog from gen to your own tools, or give --liberty FILE for standard cells. For a rough size, give an ECP5 as the device, with --lut6 or --gates',
    );
  // First, so that a fault in the user's library shows before the long wait for routing.
  const cells = options.liberty === undefined ? undefined : await synthesiseCells(design, options.liberty, options);
  // The harness is made of primitives and joined to the finished netlist, so it cannot change what is measured.
  const netlist = await synthesiseNetlist({ 'unit.v': verilog }, manifest.module, config, options, {
    files: { 'harness.v': harness(design) },
    script: ['read_verilog harness.v', `hierarchy -top ${manifest.module}__harness`, 'flatten', 'opt_clean'],
  });
  const routed =
    options.route === false ? undefined : await placeAndRoute(design, netlist, { part: config.device.part }, options);
  return {
    ...reportOf(design, netlist.area, routed, [netlist.tool]),
    ...(options.gates && { gates: await countGates(design, options) }),
    ...(options.lut6 && { lut6: await countLut6(design, options) }),
    ...(cells && { cells }),
  };
}
