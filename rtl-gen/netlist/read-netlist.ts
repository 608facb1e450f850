/** Has the bundled Yosys read Verilog with one clock, and turns its netlist into gates and registers. */
import { type RunOptions, runPlan } from '../flow/plan.js';
import type { Tool } from '../flow/tools.js';
import { yosysStep } from '../flow/yosys.js';
import { DesignError } from '../support/errors.js';
import type { FileSet } from '../support/files.js';
import { FALSE, Gates, type Literal, TRUE } from './gates.js';
import { type Latch, Netlist } from './netlist.js';
import { LOWERINGS } from './yosys-cells.js';

/** A net's number, or a constant such as "0". */
type Bit = number | string;

interface YosysCell {
  readonly type: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

interface YosysModule {
  readonly ports: Readonly<Record<string, { readonly direction: string; readonly bits: readonly Bit[] }>>;
  readonly cells: Readonly<Record<string, YosysCell>>;
  readonly netnames: Readonly<
    Record<
      string,
      { readonly hide_name: number; readonly bits: readonly Bit[]; readonly attributes: { readonly init?: string } }
    >
  >;
}

const REGISTERS: readonly string[] = ['$dff', '$_DFF_P_'];

/** Each cell after those that drive it. */
function inOrder(cells: readonly YosysCell[]): YosysCell[] {
  const driverOf = new Map(
    cells.flatMap((cell) => (cell.connections.Y ?? []).map((bit): [Bit, YosysCell] => [bit, cell])),
  );
  const readers = new Map(cells.map((cell): [YosysCell, YosysCell[]] => [cell, []]));
  const waitingFor = new Map<YosysCell, number>();
  for (const cell of cells) {
    const { A = [], B = [], S = [] } = cell.connections;
    const drivers = new Set([...A, ...B, ...S].flatMap((bit) => driverOf.get(bit) ?? []));
    for (const driver of drivers) readers.get(driver)?.push(cell);
    waitingFor.set(cell, drivers.size);
  }
  const order = cells.filter((cell) => waitingFor.get(cell) === 0);
  for (const cell of order) {
    for (const reader of readers.get(cell) ?? []) {
      const left = (waitingFor.get(reader) ?? 0) - 1;
      waitingFor.set(reader, left);
      if (left === 0) order.push(reader);
    }
  }
  if (order.length < cells.length) throw new DesignError('the Verilog has a combinational loop');
  return order;
}

function lower({ ports, cells, netnames }: YosysModule): Netlist {
  const gates = new Gates();
  // Nets that are undriven or X read as zero.
  const literals = new Map<Bit, Literal>([['1', TRUE]]);
  const read = (bits: readonly Bit[] = []): Literal[] => bits.map((bit) => literals.get(bit) ?? FALSE);
  const registers = Object.values(cells).filter(({ type }) => REGISTERS.includes(type));
  const logic = Object.values(cells).filter(({ type }) => !REGISTERS.includes(type));
  const inputBits = Object.values(ports).flatMap(({ direction, bits }) => (direction === 'input' ? bits : []));
  for (const bit of [...inputBits, ...registers.flatMap(({ connections }) => connections.Q ?? [])])
    literals.set(bit, gates.variable());

  for (const { type, parameters, connections } of inOrder(logic)) {
    const lowering = LOWERINGS[type];
    if (!lowering) throw new DesignError(`the builtin simulator has no ${type} cell; use --sim verilator or icarus`);
    const { A, B, S, Y = [] } = connections;
    const signed = [parameters.A_SIGNED, parameters.B_SIGNED ?? '1'].every((flag) => flag?.endsWith('1'));
    const result = lowering(gates, { a: read(A), b: read(B), select: read(S), signed, width: Y.length });
    for (const [index, bit] of Y.entries()) literals.set(bit, result[index] ?? FALSE);
  }

  const initials = new Map<Bit, string | undefined>();
  for (const { bits, attributes } of Object.values(netnames)) {
    if (attributes.init) for (const [index, bit] of bits.entries()) initials.set(bit, attributes.init.at(-1 - index));
  }
  const clocks = new Set(registers.flatMap(({ connections }) => connections.CLK ?? connections.C ?? []));
  if (clocks.size > 1 || registers.some(({ parameters }) => parameters.CLK_POLARITY?.endsWith('0'))) {
    throw new DesignError(
      'the builtin simulator takes the rising edge of one clock only; use --sim verilator or icarus',
    );
  }
  const latches = registers.flatMap(({ connections: { D, Q = [] } }) =>
    read(D).map((input, index): Latch => {
      const bit = Q[index] ?? '0';
      return { input, output: literals.get(bit) ?? FALSE, initial: { 0: 0, 1: 1 }[initials.get(bit) ?? ''] };
    }),
  );
  const named = Object.entries(netnames).filter(([, wire]) => !wire.hide_name);
  return new Netlist(gates, latches, new Map(named.map(([name, { bits }]) => [name, read(bits)])));
}

export async function compileNetlist(
  files: FileSet,
  top: string,
  options: RunOptions,
): Promise<{ tool: Tool; netlist: Netlist }> {
  const others = ['t:*', ...[...Object.keys(LOWERINGS), ...REGISTERS].map((type) => `t:${type} %d`)].join(' ');
  const step = yosysStep(
    'Reading the Verilog with Yosys',
    [
      `read_verilog ${Object.keys(files).join(' ')}`,
      `hierarchy -check -top ${top}`,
      ...[
        'proc -norom',
        'memory_collect',
        'memory_map',
        'async2sync',
        'dffunmap',
        'flatten -noscopeinfo',
        `techmap ${others}`,
        'opt_clean',
      ],
      'write_json',
    ],
    'netlist.json',
  );
  const products = await runPlan({ files, steps: [step], products: ['netlist.json'] }, options);
  const { modules } = JSON.parse(await products.text('netlist.json')) as { modules: Record<string, YosysModule> };
  return { tool: step.tool, netlist: lower(modules[top] as YosysModule) };
}
