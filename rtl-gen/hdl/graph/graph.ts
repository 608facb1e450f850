/** The signal graph: nodes compute, and slices and concatenations are only wiring between them. */

/** A run of adjacent bits of one node. */
export interface Part {
  readonly node: Node;
  readonly lo: number;
  readonly width: number;
}

/** A word as a list of parts, least significant first. */
export type Bits = readonly Part[];

/** What the Verilog calls a cell or a ROM, and a sentence on what it does. */
export interface Label {
  readonly name: string;
  readonly about: string;
}

/** A part of an algorithm, which the Verilog introduces with its sentence. */
export interface Step {
  readonly title: string;
  readonly sentence: string;
  readonly parent: Step | undefined;
}

/** A small combinational function that is printed once, as a module, however often it is used. */
export interface CellDefinition extends Partial<Label> {
  readonly name: string;
  /** Of the output port. It also names a result that is given no other name. */
  readonly outputName?: string;
  readonly inputs: readonly Node[];
  readonly output: Bits;
  /** Its levels of LUTs with so many inputs, where they are known better than the body's gates suggest. */
  readonly levels?: (lutInputs: number) => number;
  /** It works on bit planes, so that an input bit feeds only its own position. */
  readonly sliced?: boolean;
}

export type Operator =
  | { readonly kind: 'constant'; readonly value: bigint }
  | { readonly kind: 'input' | 'not' | 'and' | 'or' | 'xor' | 'any' | 'all' | 'parity' }
  /** `block` is set on the long way to or from a DSP block that has registers of its own. */
  | { readonly kind: 'wire'; readonly block?: 'to' | 'from'; readonly isFar?: boolean }
  /** Operands: select, value when set, value when clear. */
  | { readonly kind: 'mux' }
  /** `add` has a one-bit carry as an optional third operand. Arithmetic is unsigned and wraps at the node's width. */
  | { readonly kind: 'add' | 'sub' | 'eq' | 'lt' }
  /** With `isBlock`, it lies between two such wires, and a register next to it is the block's own. */
  | { readonly kind: 'mul'; readonly isBlock?: boolean }
  /** An operand as wide as the cell's input goes to every lane; a wider one is split among the lanes. */
  | { readonly kind: 'cell'; readonly cell: CellDefinition; readonly lanes: number }
  | { readonly kind: 'rom'; readonly words: readonly bigint[]; readonly label?: Label }
  /** Operands: read address, write address, word to write, write enable. Its value is the word read on the last edge. */
  | { readonly kind: 'ram'; readonly depth: number }
  /** Operands: read address, write address, word to write, then an optional write enable. It is read at once. */
  | { readonly kind: 'lutRam' }
  /** Operands: next value, then an optional enable. `offset` is the printed index of bit 0. */
  | { readonly kind: 'register'; readonly reset?: bigint; readonly offset?: number; readonly startsAtZero?: boolean };

/** Where in the generator a node was made. */
interface Origin {
  readonly prefix: string;
  readonly section: string;
  readonly step: Step | undefined;
}

export interface Node extends Origin {
  /** Creation order. Only the order is ever used, so output does not depend on what was generated before. */
  readonly id: number;
  readonly width: number;
  op: Operator;
  operands: Bits[];
  name: string | undefined;
  /** For a node without a name, if it cannot be printed inside the expression that reads it. */
  spareName?: string;
  /** For a copy in a pipeline: what its original computes, in words that do not mention stages. */
  derivedName?: string;
  /** Printed above its declaration. */
  note?: string;
  /** What it is to a tool that must find it in the Verilog. */
  mark?: string;
}

/** A fault in a generator, found while it builds its graph. */
export class HardwareError extends Error {
  override readonly name: string = 'HardwareError';
}

const NOWHERE: Origin = { prefix: '', section: '', step: undefined };
let ambient: Origin = NOWHERE;
let nextId = 0;

export function createNode(op: Operator, width: number, operands: Bits[] = [], name?: string): Node {
  if (!Number.isInteger(width) || width < 1) {
    throw new HardwareError(`${name ?? op.kind}: a width must be a positive integer, not ${width}`);
  }
  const { prefix, section, step } = ambient;
  return {
    id: nextId++,
    op,
    width,
    operands,
    name,
    prefix,
    section,
    step,
    spareName: undefined,
    derivedName: undefined,
    note: undefined,
    mark: undefined,
  };
}

export function within<T>(origin: Partial<Origin>, build: () => T): T {
  const outer = ambient;
  ambient = { ...outer, ...origin };
  try {
    return build();
  } finally {
    ambient = outer;
  }
}

/** Prefixes every name given inside `build` with `name_`. With a sentence, the scope is also a step, as in `explain`. */
export function scope<T>(name: string, build: () => T): T;
export function scope<T>(name: string, sentence: string, build: () => T): T;
export function scope<T>(name: string, ...rest: [() => T] | [string, () => T]): T {
  const build = rest.length === 1 ? rest[0] : (): T => explain(name.replaceAll('_', ' '), ...rest);
  return within({ prefix: `${ambient.prefix}${name}_` }, build);
}

/** Makes `build` a step: the Verilog gives the sentence where its logic starts, and the title in each stage's banner. */
export function explain<T>(title: string, sentence: string, build: () => T): T {
  return within({ step: { title, sentence, parent: ambient.step } }, build);
}

export function currentStep(): Step | undefined {
  return ambient.step;
}

/** Runs `build` with no prefix, for logic that gets a module of its own. */
export function unscoped<T>(build: () => T): T {
  return within(NOWHERE, build);
}

/** Prints what `build` creates under a heading, which starts with the scope's name. */
export function section<T>(title: string, build: () => T): T {
  return within({ section: ambient.prefix.replaceAll('_', ' ') + title }, build);
}

export function scopedName(name: string): string {
  return ambient.prefix + name;
}

export function widthOf(bits: Bits): number {
  return bits.reduce((sum, part) => sum + part.width, 0);
}

export function wholeOf(node: Node): Bits {
  return [{ node, lo: 0, width: node.width }];
}

/** Every node that `roots` depend on, each after its operands. Registers and nothing else may close a loop. */
export function topologicalOrder(roots: readonly Bits[]): Node[] {
  const reached = new Set<Node>(roots.flat().map((part) => part.node));
  for (const node of reached) {
    if (node.operands.length === 0 && (node.op.kind === 'wire' || node.op.kind === 'register')) {
      throw new HardwareError(`${node.name} is never driven`);
    }
    for (const operand of node.operands) for (const part of operand) reached.add(part.node);
  }

  const order: Node[] = [];
  const finished = new Map<Node, boolean>();
  const stack = [...reached].sort((a, b) => b.id - a.id);
  for (let node = stack.at(-1); node; node = stack.at(-1)) {
    if (finished.has(node)) {
      if (!finished.get(node)) order.push(node);
      finished.set(node, true);
      stack.pop();
      continue;
    }
    finished.set(node, false);
    if (node.op.kind === 'register') continue;
    for (const { node: source } of node.operands.flat()) {
      const state = finished.get(source);
      if (state === false) throw new HardwareError(`${source.name ?? source.op.kind} is in a combinational loop`);
      if (state === undefined) stack.push(source);
    }
  }
  return order;
}
