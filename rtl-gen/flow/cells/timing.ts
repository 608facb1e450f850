/** Times a netlist of cells with OpenSTA. */
import { DesignError, quoted, UsageError } from '../../support/errors.js';
import { render } from '../../support/templates.js';
import { LOG, type RunOptions, runPlan } from '../plan.js';
import { isOnPath, nativeTool, type Tool } from '../tools.js';
import type { Library } from './library.js';
import { LIBRARY_FILE } from './logic.js';

export interface PathStep {
  /** When the cell's output changes. */
  readonly ns: number;
  /** A cell of the library, or `input` or `output` for a port. */
  readonly cell: string;
  readonly fanOut?: number;
  /** The netlist's port, or its instance and pin, as in `g12/Y`. ABC gives none. */
  readonly pin?: string;
}

export interface Timing {
  /** The shortest clock period, or the delay of a design without flip-flops. */
  readonly delayNs: number;
  readonly path: readonly PathStep[];
}

export async function findOpenSta(): Promise<Tool | undefined> {
  if (!isOnPath('sta')) return undefined;
  const tool = await nativeTool('sta', '-version', 'install OpenSTA');
  // Other programs have that name too.
  return /^\d+\.\d+/.test(tool.version) ? { ...tool, name: 'opensta', version: `OpenSTA ${tool.version}` } : undefined;
}

/** With a period of zero, the worst slack is the delay. */
export function timingScript(module: string, clock: string | undefined, { driver, loadFf }: Library): string {
  return render('flow/timing.tcl', { library: LIBRARY_FILE, module, clock, driver: driver.name, loadFf });
}

/** A line has the delay, the time, the edge, the pin and the cell. */
const PATH_LINE = /^ *-?\d+\.\d+ +(-?\d+\.\d+) [v^] (\S+) \((\S+)\)$/gm;
const PORTS: Readonly<Record<string, string>> = { in: 'input', out: 'output' };

export async function timeNetlist(
  { verilog, module, clock }: { verilog: string; module: string; clock: string | undefined },
  library: Library,
  tool: Tool,
  options: RunOptions,
): Promise<Timing> {
  const files = {
    'cells.v': verilog,
    [LIBRARY_FILE]: library.text,
    'timing.tcl': timingScript(module, clock, library),
  };
  const step = { label: 'Timing with OpenSTA', tool, args: ['-no_init', '-no_splash', '-exit', 'timing.tcl'] };
  const products = await runPlan({ files, steps: [step], products: [], quietIfCached: true }, options);
  const log = await products.text(LOG);
  // OpenSTA goes on after an error, and its exit status does not tell.
  const error = /^Error.*/m.exec(log)?.[0];
  if (error) throw new UsageError(`OpenSTA cannot time a design in the cells of ${quoted(library.path)}: ${error}`);
  const slack = /(-?\d+\.\d+) +slack/.exec(log)?.[1];
  if (slack === undefined)
    throw new DesignError(`OpenSTA found no path in ${module}; its log is ${products.path(LOG)}`);
  const [arrival = ''] = log.split('data arrival time');
  const path = [...arrival.matchAll(PATH_LINE)].map(([, ns, pin, cell = '']) => ({
    ns: Number(ns),
    cell: PORTS[cell] ?? cell,
    pin,
  }));
  return { delayNs: -Number(slack), path };
}
