/** The front end, which all scripts share: a design as a library's flip-flops, and the logic between them. */
import type { Design } from '../../design/generate.js';
import { quoted, UsageError } from '../../support/errors.js';
import { gateLevelScript } from '../gates.js';
import { type RunOptions, runPlan, ToolError } from '../plan.js';
import { yosysStep } from '../yosys.js';
import { type Cover, type Instance, parseBlif } from './blif.js';
import type { Library } from './library.js';

export const LIBRARY_FILE = 'cells.lib';

/** Its nets have short names that every tool takes. */
export interface Logic {
  /** The ports' bits and the flip-flops' pins. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly covers: readonly Cover[];
  readonly flipFlops: readonly Instance[];
  /** The bit of a port, such as `in_a[3]`, for each net that is one. */
  readonly portBits: ReadonlyMap<string, string>;
  /** The design's own name for each net that has one. */
  readonly names: ReadonlyMap<string, string>;
}

export function logicScript(design: Design): string[] {
  const flipFlops = design.manifest.latency.max > 0 ? [`dfflibmap -liberty ${LIBRARY_FILE}`] : [];
  return [...gateLevelScript(design), ...flipFlops, 'write_blif -noalias'];
}

function withCause(error: unknown, { path }: Library): never {
  const reason = error instanceof ToolError && /cannot be legalized: (.*)/.exec(error.log)?.[1];
  if (!reason) throw error;
  throw new UsageError(
    `${quoted(path)} lacks a flip-flop that this design needs (Yosys: ${reason}); choose another library or --reset, or --stages 0`,
  );
}

export async function logicOf(design: Design, library: Library, options: RunOptions): Promise<Logic> {
  const files = { 'unit.v': design.verilog, [LIBRARY_FILE]: library.text };
  const steps = [yosysStep('Reducing to gates and flip-flops', logicScript(design), 'logic.blif')];
  const products = await runPlan({ files, steps, products: ['logic.blif'] }, options).catch((error: unknown) =>
    withCause(error, library),
  );
  const blif = parseBlif(await products.text('logic.blif'));
  const shortNames = new Map<string, string>();
  const short = (name: string): string => {
    if (!shortNames.has(name)) shortNames.set(name, `s${shortNames.size}`);
    return shortNames.get(name) as string;
  };
  const portBits = new Map([...blif.inputs, ...blif.outputs].map((name) => [short(name), name]));
  const covers = blif.covers.map(({ inputs, output, cubes }) => ({
    inputs: inputs.map(short),
    output: short(output),
    cubes,
  }));
  const flipFlops = blif.instances.map(({ cell, pins }): Instance => {
    if (!library.cells.get(cell)?.isFlipFlop) throw new Error(`a ${cell} cell is neither logic nor a flip-flop`);
    return { cell, pins: pins.map(([pin, net]) => [pin, short(net)]) };
  });
  const edges = [...new Set([...portBits.keys(), ...flipFlops.flatMap(({ pins }) => pins.map(([, net]) => net))])];
  const computed = new Set(covers.map(({ output }) => output));
  return {
    inputs: edges.filter((net) => !computed.has(net)),
    outputs: edges.filter((net) => computed.has(net)),
    covers,
    flipFlops,
    portBits,
    names: new Map([...shortNames].flatMap(([name, net]) => (name.includes('$') ? [] : [[net, name]]))),
  };
}
