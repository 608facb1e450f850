/** Place and route, and the verdict on fit and timing. */

import type { Design } from '../design/generate.js';
import { DesignError } from '../support/errors.js';
import type { Part } from '../units/architecture.js';
import { familyOf } from './family.js';
import { LOG, type Products, type RunOptions, runPlan, ToolError } from './plan.js';
import type { Tool } from './tools.js';
import type { Netlist } from './yosys.js';

export interface RouteOptions extends RunOptions {
  /** The clock that must be met. */
  readonly clockMHz?: number;
  /** The first placer seed; 1 by default. */
  readonly seed?: number;
  /** How many seeds to try, keeping the best. By default one, or up to three until the clock is met. */
  readonly seeds?: number;
}

export interface Placement {
  readonly part: Part;
  /** The text of the pin file. Without one, the placer chooses pins and no routed design is kept. */
  readonly pins?: string;
}

export type Utilisation = Readonly<Record<string, { readonly used: number; readonly available: number }>>;

export interface Routed {
  readonly fmaxMHz: number;
  readonly seed: number;
  readonly utilisation: Utilisation;
  /** nextpnr's log, which has the critical path. */
  readonly log: string;
  readonly products: Products;
  readonly tool: Tool;
}

/** The design is too large for its device. */
export class FitError extends DesignError {}

export const ROUTED = 'routed.txt';
const SEEDS_TO_MEET_CLOCK = 3;

function utilisationIn(log: string, resources: Readonly<Record<string, string>>): Utilisation {
  const rows = [...log.matchAll(/^Info:\s+(\w+):\s+(\d+)\/\s*(\d+)\s+\d+%/gm)];
  return Object.fromEntries(
    rows.flatMap(([, name = '', used, available]) =>
      resources[name] ? [[resources[name], { used: Number(used), available: Number(available) }]] : [],
    ),
  );
}

/** A failure to place, put as by how much the design is too large. */
function explainFailure(error: ToolError, { config, manifest }: Design): DesignError {
  const { device, dsp } = config;
  const rows = Object.entries(utilisationIn(error.log, familyOf(device).resources));
  const [resource, { used = 0, available = 1 } = {}] =
    rows.sort(([, a], [, b]) => b.used / (b.available || 1) - a.used / (a.available || 1))[0] ?? [];
  // A placer can give up well before every cell is used, because neighbours must share their enables and resets.
  if (used < 0.8 * available || !/unable to (find|place)|failed to (expand|route|place)/i.test(error.log)) return error;
  const amount = used > available ? `${used - available} too many` : 'too full to be placed';
  const remedies = [
    ...(dsp && resource?.startsWith('DSP') ? ['--dsp off'] : []),
    ...(Number(manifest.options.stages) > 0 ? [`fewer stages than ${manifest.options.stages}`] : []),
    'a smaller format, another --arch or a larger device',
  ];
  return new FitError(
    `${manifest.module} does not fit ${device.name}: it needs ${used} ${resource} of ${available} (${Math.round((100 * used) / available)}%, ${amount}). Try ${remedies.join(', ')}.`,
  );
}

function missedTiming({ manifest, config }: Design, fmaxMHz: number, clockMHz: number): DesignError {
  const { stages } = manifest.options;
  const deeper =
    typeof stages === 'number'
      ? `more stages than ${stages} (about ${Math.ceil(((stages + 1) * clockMHz * 1.1) / fmaxMHz) - 1})`
      : 'another --arch';
  const late = (1000 / fmaxMHz - 1000 / clockMHz).toFixed(2);
  return new DesignError(
    `${manifest.module} misses its clock on ${config.device.name}: it reaches ${fmaxMHz} MHz of the ${clockMHz} MHz asked, ${late} ns too slow. Try ${deeper}, a lower --clock or a faster device.`,
  );
}

async function routeOnce(
  design: Design,
  netlist: Netlist,
  { part, pins }: Placement,
  seed: number,
  options: RouteOptions,
): Promise<Routed> {
  const { device } = design.config;
  const family = familyOf(device);
  const tool = await family.nextpnr(options);
  const args = [
    ...family.partArgs(part),
    ...['--json', 'netlist.json', '--report', 'timing.json', '--seed', String(seed)],
    // The verdict on timing is ours, so that a miss is cached and can be put in figures.
    ...['--freq', String(options.clockMHz ?? device.defaultMHz), '--timing-allow-fail'],
    ...(pins === undefined ? [] : [`--${family.pinsOption}`, 'pins.txt', `--${family.routedOption}`, ROUTED]),
  ];
  const progressOf = (line: string): string | undefined =>
    /^Info: (Packing|Running \w+ \w+ placer|Routing)/.exec(line)?.[1]?.toLowerCase();
  const products = await runPlan(
    {
      files: { 'netlist.json': netlist.json, ...(pins !== undefined && { 'pins.txt': pins }) },
      steps: [{ label: `Placing and routing on ${device.name}, seed ${seed}`, tool, args, progressOf }],
      products: ['timing.json', ...(pins === undefined ? [] : [ROUTED])],
    },
    options,
  ).catch((error: unknown) => {
    throw error instanceof ToolError ? explainFailure(error, design) : error;
  });
  const { fmax } = JSON.parse(await products.text('timing.json')) as { fmax: Record<string, { achieved: number }> };
  const rates = Object.values(fmax).map(({ achieved }) => achieved);
  if (rates.length === 0) throw new DesignError(`${tool.name} found no clocked path in ${design.manifest.module}`);
  const utilisation = utilisationIn(await products.text(LOG), family.resources);
  return {
    fmaxMHz: Math.floor(Math.min(...rates) * 100) / 100,
    seed,
    utilisation,
    log: products.path(LOG),
    products,
    tool,
  };
}

/** Throws a DesignError if the design does not fit or misses its clock. */
export async function placeAndRoute(
  design: Design,
  netlist: Netlist,
  placement: Placement,
  options: RouteOptions,
): Promise<Routed> {
  const { clockMHz = 0, seed = 1, seeds } = options;
  let best = await routeOnce(design, netlist, placement, seed, options);
  // Another seed changes the clock rate by a tenth or so, and cannot rescue more.
  const worthRetrying = (): boolean => best.fmaxMHz < clockMHz && best.fmaxMHz > 0.85 * clockMHz;
  for (let tried = 1; seeds === undefined ? tried < SEEDS_TO_MEET_CLOCK && worthRetrying() : tried < seeds; tried++) {
    const routed = await routeOnce(design, netlist, placement, seed + tried, options);
    if (routed.fmaxMHz > best.fmaxMHz) best = routed;
  }
  if (best.fmaxMHz < clockMHz) throw missedTiming(design, best.fmaxMHz, clockMHz);
  return best;
}
