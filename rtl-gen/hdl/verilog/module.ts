/** Prints one module: declarations and continuous assignments in the order of the data flow, under their headings. */

import { type DspBlock, registeredBlocks } from '../graph/dsp-blocks.js';
import { type Bits, type CellDefinition, HardwareError, type Node, topologicalOrder, widthOf } from '../graph/graph.js';
import { Namespace } from '../graph/identifiers.js';
import { namesFor } from '../graph/names.js';
import { at } from '../graph/signal.js';
import { Commentary, commentLines } from './commentary.js';
import { guardedNodes } from './dsp-guards.js';
import type { PrimitiveModules } from './dsp-primitive.js';
import { expression, literal, type Reference, range, rangeOf, wiring } from './expression.js';
import { MemoryPrinter } from './memories.js';
import { Parameters } from './parameters.js';
import { wrap } from './wrap.js';

export const RESET_STYLES = ['sync', 'async', 'sync-low', 'async-low'] as const;
export type ResetStyle = (typeof RESET_STYLES)[number];

/** The names of the ports that clock and reset every register. */
export interface Controls {
  readonly clock: string;
  readonly reset: string;
}

export const USUAL_CONTROLS: Controls = { clock: 'clk', reset: 'rst' };

export type Port = (
  | { readonly direction: 'input'; readonly name: string; readonly node: Node }
  | { readonly direction: 'output'; readonly name: string; readonly source: Bits }
) & {
  /** Verilog attributes for other tools, with strings for values. */
  readonly attributes?: (reset: ResetStyle) => Readonly<Record<string, string>>;
};

/** The names of a cell's module and of its output port. */
export interface CellModule {
  readonly module: string;
  readonly output: string;
}

export interface ModuleContext {
  /** The top module's name, which no signal may hide. */
  readonly top: string;
  readonly reset: ResetStyle;
  readonly controls: Controls;
  /** The output width of DSP blocks that synthesis must be kept from packing wrongly. */
  readonly guardedDspWidth?: number;
  /** If DSP blocks are instantiated. */
  readonly primitives?: PrimitiveModules;
  /** Whether memories carry the attributes of every vendor's tool, and not only those of Yosys. */
  readonly isForAnyVendor?: boolean;
  /** Is told the name of each signal that has a mark. */
  readonly onMarked?: (mark: string, name: string) => void;
  readonly moduleOf: (cell: CellDefinition) => CellModule;
}

const INLINED: ReadonlySet<string> = new Set(['not', 'and', 'or', 'xor', 'mux', 'any', 'all', 'parity', 'eq', 'lt']);
/** In characters. A longer term gets a wire of its own: soon if it has a `meaning` to be called by, and otherwise late. */
const LONGEST_INLINED = { meant: 90, nameless: 1500 } as const;
const WHY_KEPT =
  'Leave each keep attribute in place. Without them, Yosys packs registers wrongly into the DSP blocks of an iCE40.';

export function portWidth(port: Port): number {
  return port.direction === 'input' ? port.node.width : widthOf(port.source);
}

/** Such as `in_op == OP_ADD`, which no name could say better, and so is written out wherever it is read. */
function testsForCode({ op, operands }: Node): boolean {
  return op.kind === 'eq' && operands.flat().some(({ node }) => node.op.kind === 'constant' && node.name);
}

class ModulePrinter {
  private readonly lines: string[] = [];
  private readonly references = new Map<Node, Reference>();
  private readonly reads = new Map<Node, { lo: number; width: number; reader: Node | undefined }[]>();
  private readonly order: Node[];
  private readonly hints: Map<Node, string>;
  private readonly names: Namespace;
  private readonly parameters: Parameters;
  private readonly kept: ReadonlySet<Node>;
  /** The DSP blocks that are instantiated, by the node that each one drives. */
  private readonly blocks: ReadonlyMap<Node, DspBlock>;
  private readonly instantiated = new Set<Node>();
  private hasExplainedKeep = false;
  /** Registers that are declared, and whose `always` block is still to come. */
  private unclocked: Node[] = [];
  private readonly commentary = new Commentary(this.lines);
  private readonly memories: MemoryPrinter;
  private readonly lookup = (node: Node): Reference => {
    if (node.op.kind === 'constant') return { text: this.parameters.nameOf(node, node.op.value) };
    const reference = this.references.get(node);
    if (!reference) throw new HardwareError(`${node.name} is read in a module of which it is not a port`);
    return reference;
  };

  constructor(
    private readonly ports: readonly Port[],
    private readonly context: ModuleContext,
    private readonly isEquations: boolean,
  ) {
    const roots = ports.flatMap((port) => (port.direction === 'output' ? [port.source] : []));
    const nodes = topologicalOrder(roots);
    const blocks = context.primitives ? registeredBlocks(nodes) : [];
    this.blocks = new Map(blocks.map((block) => [block.productRegister ?? block.product, block]));
    const inside = new Set(blocks.flatMap((block) => [block.factorRegister, block.productRegister && block.product]));
    this.order = nodes.filter((node) => node.op.kind !== 'constant' && node.op.kind !== 'input' && !inside.has(node));
    this.hints = namesFor(nodes);
    this.kept = context.guardedDspWidth ? guardedNodes(nodes, context.guardedDspWidth) : new Set();
    this.names = new Namespace([context.top, 'unused', ...ports.map((port) => port.name)]);
    this.parameters = new Parameters(this.names);
    this.memories = new MemoryPrinter(this.names, {
      clock: context.controls.clock,
      isForAnyVendor: context.isForAnyVendor === true,
      hasPrimitives: context.primitives !== undefined,
    });
    for (const port of ports) if (port.direction === 'input') this.references.set(port.node, { text: port.name });
    for (const node of this.order)
      for (const bits of (this.blocks.get(node) ?? node).operands) this.noteRead(bits, node);
    for (const bits of roots) this.noteRead(bits, undefined);
  }

  body(): string[] {
    this.order.forEach((node, index) => {
      this.print(node);
      const next = this.order[index + 1];
      const endsRegisters = node.op.kind === 'register' && next?.op.kind !== 'register';
      if (endsRegisters || next?.section !== node.section) {
        this.clockRegisters();
        this.instantiateBlocks();
      }
    });
    if (this.commentary.hasSections) this.commentary.enter('outputs');
    for (const port of this.ports) {
      if (port.direction === 'output') this.lines.push(`assign ${port.name} = ${this.text(port.source)};`);
    }
    const unread = this.unreadBits();
    if (unread.length > 0) {
      this.lines.push('// Bits that nothing needs, gathered so that linters stay quiet. Synthesis drops them.');
      this.lines.push(`wire unused = &{1'b0, ${unread.join(', ')}};`);
    }
    const constants = this.parameters.declarations();
    if (constants.length > 0 && this.commentary.hasSections) constants.unshift('', '// ---- constants ----');
    const lines = [...constants, ...this.lines].flatMap((line) => line.split('\n'));
    return lines.map((line) => (line.startsWith('//') ? `  ${line}` : line && wrap(`  ${line}`)));
  }

  private noteRead(bits: Bits, reader: Node | undefined): void {
    for (const [index, { node, lo, width }] of bits.entries()) {
      // A replication prints its part once.
      const previous = bits[index - 1];
      if (previous?.node === node && previous.lo === lo && previous.width === width) continue;
      const reads = this.reads.get(node) ?? [];
      reads.push({ lo, width, reader });
      this.reads.set(node, reads);
    }
  }

  private text(bits: Bits): string {
    return wiring(bits, this.lookup).text;
  }

  private declare(node: Node): string {
    this.commentary.enter(node.section, node.step);
    if (node.note) this.lines.push(...commentLines(node.note));
    const name = this.names.claim(this.hints.get(node) ?? 'term');
    this.references.set(node, { text: name });
    if (node.mark) this.context.onMarked?.(node.mark, name);
    return name;
  }

  /** What stands before a declaration. The first `keep` of a module says why it is there. */
  private attributeOf(node: Node): string {
    if (!this.kept.has(node)) return '';
    if (!this.hasExplainedKeep) this.lines.push(...commentLines(WHY_KEPT));
    this.hasExplainedKeep = true;
    return '(* keep *) ';
  }

  private print(node: Node): void {
    const { op } = node;
    if (this.blocks.has(node)) {
      const name = this.declare(node);
      this.lines.push(`wire ${rangeOf(node)}${name};`);
    } else if (op.kind === 'register') {
      const name = this.declare(node);
      this.lines.push(`${this.attributeOf(node)}reg  ${rangeOf(node)}${name};`);
      if (op.startsAtZero) this.lines.push(`initial ${name} = ${literal(0n, node.width)};`);
      this.unclocked.push(node);
    } else if (op.kind === 'cell') {
      const pins = op.cell.inputs.map((pin, index) => `.${pin.name}(${this.text(at(node.operands, index))})`);
      const name = this.declare(node);
      const instance = `${this.names.claim(`${name}_cell`)} ${range(op.lanes)}`;
      this.lines.push(`wire ${rangeOf(node)}${name};`);
      const { module, output } = this.context.moduleOf(op.cell);
      this.lines.push(`${module} ${instance}(${pins.join(', ')}, .${output}(${name}));`);
    } else if (op.kind === 'rom' || op.kind === 'ram' || op.kind === 'lutRam') {
      const operands = node.operands.map((bits) => this.text(bits));
      const name = this.declare(node);
      this.lines.push(...this.memories.linesOf(node, op, name, operands));
    } else {
      const value = expression(node, this.lookup);
      if (this.isInlined(node, value)) {
        this.references.set(node, value);
        return;
      }
      const name = this.declare(node);
      this.lines.push(`${this.attributeOf(node)}wire ${rangeOf(node)}${name} = ${value.text};`);
    }
  }

  private isInlined(node: Node, { text }: Reference): boolean {
    const reads = this.reads.get(node) ?? [];
    if (node.name || !INLINED.has(node.op.kind)) return false;
    if (reads.some(({ width, reader }) => width < node.width || reader?.op.kind === 'cell')) return false;
    if (testsForCode(node)) return true;
    const [read, ...others] = reads;
    if (others.length > 0 || (read?.reader?.section ?? node.section) !== node.section) return false;
    // A table's equation means nothing in part, so it stays whole however long it is.
    return this.isEquations || text.length <= LONGEST_INLINED[node.spareName ? 'meant' : 'nameless'];
  }

  /** Prints the instances of the DSP blocks whose inputs are declared by now. */
  private instantiateBlocks(): void {
    const { primitives, controls } = this.context;
    for (const [node, block] of this.blocks) {
      const isDue = this.references.has(node) && !this.instantiated.has(node) && this.areDeclared(block.operands);
      if (!primitives || !isDue) continue;
      this.instantiated.add(node);
      const place = { names: this.names, clock: controls.clock, text: (bits: Bits): string => this.text(bits) };
      this.lines.push(...primitives.instanceLines(block, this.lookup(node).text, place));
    }
  }

  private areDeclared(operands: readonly Bits[]): boolean {
    return operands.flat().every(({ node }) => node.op.kind === 'constant' || this.references.has(node));
  }

  /** Prints the `always` blocks of the registers whose inputs are declared by now, one for each enable and reset. */
  private clockRegisters(): void {
    const ready = new Set(this.unclocked.filter((node) => this.areDeclared(node.operands)));
    this.unclocked = this.unclocked.filter((node) => !ready.has(node));
    const blocks = new Map<string, { condition: string; resets: string[]; loads: string[] }>();
    for (const node of ready) {
      const [next = [], enable] = node.operands;
      const reset = node.op.kind === 'register' ? node.op.reset : undefined;
      const condition = enable ? `if (${this.text(enable)}) ` : '';
      const key = `${reset === undefined} ${condition}`;
      const block = blocks.get(key) ?? { condition, resets: [], loads: [] };
      blocks.set(key, block);
      const name = this.lookup(node).text;
      if (reset !== undefined) block.resets.push(`    ${name} <= ${literal(reset, node.width)};`);
      block.loads.push(`    ${name} <= ${this.text(next)};`);
    }
    const { clock, reset } = this.context.controls;
    const activeLow = this.context.reset.endsWith('low');
    const resetEdge = this.context.reset.startsWith('async') ? ` or ${activeLow ? 'negedge' : 'posedge'} ${reset}` : '';
    for (const { condition, resets, loads } of blocks.values()) {
      if (resets.length === 0) this.lines.push(`always @(posedge ${clock})`, `  ${condition}begin`);
      else {
        this.lines.push(`always @(posedge ${clock}${resetEdge})`, `  if (${activeLow ? '!' : ''}${reset}) begin`);
        this.lines.push(...resets, `  end else ${condition}begin`);
      }
      this.lines.push(...loads, '  end');
    }
  }

  private unreadBits(): string[] {
    const registers = this.order.flatMap(({ op }) => (op.kind === 'register' ? [op] : []));
    const { clock, reset } = this.context.controls;
    const isClocked = registers.length + this.blocks.size > 0 || this.order.some(({ op }) => op.kind === 'ram');
    const implied = [isClocked && clock, registers.some((op) => op.reset !== undefined) && reset];
    const unread: string[] = [];
    for (const [node, { text }] of this.references) {
      if (implied.includes(text)) continue;
      let lo = 0;
      const reads = (this.reads.get(node) ?? []).toSorted((a, b) => a.lo - b.lo);
      for (const read of [...reads, { lo: node.width, width: 0 }]) {
        if (read.lo > lo) unread.push(this.text([{ node, lo, width: read.lo - lo }]));
        lo = Math.max(lo, read.lo + read.width);
      }
    }
    return unread;
  }
}

/** A module's text from its port list to `endmodule`. */
export function printModuleBody(ports: readonly Port[], context: ModuleContext, isEquations = false): string {
  const printer = new ModulePrinter(ports, context, isEquations);
  const declarations = ports.flatMap((port, index) => [
    ...Object.entries(port.attributes?.(context.reset) ?? {}).map(
      ([name, value]) => `  (* ${name} = ${JSON.stringify(value)} *)`,
    ),
    `  ${port.direction.padEnd(6)} wire ${range(portWidth(port))}${port.name}${index < ports.length - 1 ? ',' : ''}`,
  ]);
  return ['(', ...declarations, ');', ...printer.body(), 'endmodule'].join('\n');
}
