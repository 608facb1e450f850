/** Yosys runs: synthesis for a device, and its cell counts. */
import type { FileSet } from '../support/files.js';
import type { Target } from '../units/architecture.js';
import { type Area, familyOf } from './family.js';
import { type RunOptions, runPlan, type Step } from './plan.js';
import { bundledYosys, flowTool, type Tool } from './tools.js';

export interface Netlist {
  readonly json: Uint8Array;
  readonly area: Area;
  readonly tool: Tool;
}

interface Statistics {
  readonly design: { readonly num_cells_by_type?: Readonly<Record<string, number>> };
}

/**
 * Runs a script whose last command writes to standard output, which goes to the file `stdout`. The bundled Yosys
 * copies a whole file on each write to it, so writing a large netlist directly takes longer than making it.
 */
export function yosysStep(label: string, script: readonly string[], stdout: string, tool: Tool = bundledYosys()): Step {
  // -v leaves standard output alone, and prints the passes' headings to standard error.
  return {
    label,
    tool,
    stdout,
    args: ['-v', '2', '-p', script.join('; ')],
    progressOf: (line) => /^[\d.]+ Executing (\S+) pass/.exec(line)?.[1]?.toLowerCase(),
  };
}

/** Counts the cells whose types match, in what `stat -json` wrote. */
export function cellCounter(statistics: string): (types: RegExp) => number {
  const cells = Object.entries((JSON.parse(statistics) as Statistics).design.num_cells_by_type ?? {});
  return (types) => cells.reduce((sum, [type, count]) => sum + (types.test(type) ? count : 0), 0);
}

/** Reads files in order, as SystemVerilog if their names end in `.sv`. */
export function readCommands(verilog: readonly string[]): string[] {
  if (!verilog.some((name) => name.endsWith('.sv'))) return [`read_verilog ${verilog.join(' ')}`];
  return verilog.map((name) => `read_verilog ${name.endsWith('.sv') ? '-sv ' : ''}${name}`);
}

/** Synthesises `top` and counts its cells. `afterwards` may then wrap it in more logic, which is not counted. */
export async function synthesiseNetlist(
  sources: FileSet,
  top: string,
  { device, dsp }: Target,
  options: RunOptions,
  afterwards: { files: FileSet; script: readonly string[] } = { files: {}, script: [] },
): Promise<Netlist> {
  const family = familyOf(device);
  const step = yosysStep(
    `Synthesising for ${device.name}`,
    [
      ...readCommands(Object.keys(sources)),
      `${family.synthesis(dsp)} -top ${top}`,
      'tee -q -o cells.json stat -json',
      ...afterwards.script,
      // These only record the hierarchy that was flattened, and nextpnr before 0.7 fails on them.
      'delete t:$scopeinfo',
      'write_json',
    ],
    'netlist.json',
    await flowTool('yosys', options),
  );
  const files = { ...sources, ...afterwards.files };
  const products = await runPlan({ files, steps: [step], products: ['cells.json', 'netlist.json'] }, options);
  const area = family.area(cellCounter(await products.text('cells.json')));
  return { json: await products.bytes('netlist.json'), area, tool: step.tool };
}
