/** Delay estimates. They are additive, so a gate that fills only part of a LUT costs part of a level. */
import { type Bits, type CellDefinition, type Node, topologicalOrder, widthOf } from '../graph/graph.js';

/** The cells of a RAM that is made of LUTs. It is written on a clock edge, and read at once. */
export interface LutRam {
  /** A power of two. */
  readonly words: number;
  readonly width: number;
  /** What one cell takes. */
  readonly luts: number;
  /** Such a RAM is used only if each of its LUTs saves at least this many flip-flops. */
  readonly ffsPerLut: number;
}

/** A device's delays in nanoseconds, routing included. */
export interface DelayModel {
  /** The inputs of a LUT: four if left out. */
  readonly lutInputs?: number;
  /** One LUT level. */
  readonly lut: number;
  /** Each doubling of a signal's fan-out beyond four. */
  readonly fanout: number;
  /** Getting on and off the carry chain, and each bit along it. */
  readonly carryEntry: number;
  readonly carryBit: number;
  /** Whether to count on a chain starting as soon as the low bits of the chain before it are there. */
  readonly overlapsChains?: boolean;
  /** Clock to output, plus set-up. */
  readonly register: number;
  /** The wire from a pipeline's inputs. With any, a DSP block that must fill a stage gets registers in front of it. */
  readonly port?: number;
  /** The time that the stall signal takes to reach every register. No number of stages gives a shorter period. */
  readonly shortestPeriod: number;
  /**
   * Multiplier blocks, if they are to be used. Their delay includes wires to logic on both sides. Between registers,
   * which the placer can put beside it, a block is as slow as `alone` nanoseconds of logic. `wire` is the part of
   * the delay on each side, and is given only if pipelines are to use the blocks' own registers.
   */
  readonly dsp?: { readonly width: number; readonly delay: number; readonly alone?: number; readonly wire?: number };
  /** Given only if pipelines are to keep their long waits in it. */
  readonly lutRam?: LutRam;
}

export function lutInputsOf({ lutInputs = 4 }: DelayModel): number {
  return lutInputs;
}

const cellDelays = new WeakMap<DelayModel, WeakMap<CellDefinition, number>>();

function cellDelay(cell: CellDefinition, model: DelayModel): number {
  if (cell.levels !== undefined) return cell.levels(lutInputsOf(model)) * model.lut;
  const known = cellDelays.get(model) ?? new WeakMap<CellDefinition, number>();
  cellDelays.set(model, known);
  const delay = known.get(cell) ?? longestPath([cell.output], model);
  known.set(cell, delay);
  return delay;
}

export function chainDelay(bits: number, model: DelayModel): number {
  return model.carryEntry + bits * model.carryBit;
}

/** How much longer the wire of a block that is far away takes. */
const FAR_WIRE = 1.5;

export function blockWire({ dsp }: DelayModel): number {
  return dsp?.wire ?? 0;
}

function productDelay(a: number, b: number, model: DelayModel): number {
  if (!model.dsp) return (1 + 1.5 * Math.log2(Math.min(a, b))) * model.lut + chainDelay(a + b, model);
  const blocks = Math.ceil(a / model.dsp.width) * Math.ceil(b / model.dsp.width);
  return model.dsp.delay + (blocks > 1 ? Math.log2(blocks) * model.lut + chainDelay(a + b, model) : 0);
}

export function logicDelay(node: Node, model: DelayModel): number {
  const [a = 0, b = 0] = node.operands.map(widthOf);
  const lutInputs = lutInputsOf(model);
  const tree = (inputs: number): number => (Math.log2(inputs) / Math.log2(lutInputs)) * model.lut;
  const variable = node.operands.filter((bits) => bits.some((part) => part.node.op.kind !== 'constant')).length;
  switch (node.op.kind) {
    case 'and':
    case 'or':
    case 'xor':
      return tree(Math.max(variable, 1));
    case 'mux':
      return variable === 3 ? 0.9 * model.lut : tree(variable);
    case 'any':
    case 'all':
    case 'parity':
      return tree(a);
    case 'eq':
      return tree(a * variable);
    case 'lt':
      return a * variable <= lutInputs ? model.lut : chainDelay(a, model);
    case 'add':
    case 'sub':
      return chainDelay(a, model);
    case 'mul':
      return productDelay(a, b, model) - (node.op.isBlock ? 2 * blockWire(model) : 0);
    case 'wire':
      return node.op.block ? blockWire(model) * (node.op.isFar ? FAR_WIRE : 1) : 0;
    case 'cell':
      return cellDelay(node.op.cell, model);
    case 'ram':
      // From the clock to a block's output, beyond what a flip-flop takes.
      return 3 * model.lut;
    case 'lutRam':
      return model.lut;
    case 'rom':
      return Math.max(1, (a - lutInputs + 2) * 0.6) * model.lut;
    default:
      return 0;
  }
}

/** What `delay` comes down to, if `node` has a stage to itself. */
export function delayAlone(node: Node, delay: number, { dsp }: DelayModel): number {
  const isInferred = node.op.kind === 'mul' && !node.op.isBlock;
  return isInferred && dsp?.alone !== undefined && delay <= dsp.delay ? dsp.alone : delay;
}

/** How many LUTs each bit of an operand feeds, before any repetition within the operand. */
function broadcast(node: Node, index: number, bits: Bits): number {
  if (node.op.kind === 'rom' || (node.op.kind === 'mux' && index === 0)) return node.width;
  if (node.op.kind === 'cell' && node.op.cell.sliced) return 1;
  return node.op.kind === 'cell' && widthOf(bits) === node.op.cell.inputs[index]?.width ? node.width : 1;
}

/** The delay from each source of `node` to its output. Constants are left out. */
export function sourceDelays(node: Node, model: DelayModel): Map<Node, number> {
  const logic = logicDelay(node, model);
  const delays = new Map<Node, number>();
  // What is written to a LUT RAM comes out in a later cycle, so only the read address leads to its output.
  (node.op.kind === 'lutRam' ? node.operands.slice(0, 1) : node.operands).forEach((bits, index) => {
    const loads = broadcast(node, index, bits);
    let repeats = 0;
    bits.forEach((part, position) => {
      if (part.node.op.kind === 'constant') return;
      const previous = bits[position - 1];
      repeats = previous?.node === part.node && previous.lo === part.lo ? repeats + 1 : 1;
      const delay = logic + model.fanout * Math.max(0, Math.log2(loads * repeats) - 2);
      delays.set(part.node, Math.max(delay, delays.get(part.node) ?? 0));
    });
  });
  return delays;
}

function isChain({ op }: Node): boolean {
  return op.kind === 'add' || op.kind === 'sub';
}

/** How much of the delay from `source` to the output of `node` passes while the carry is still running through `source`. */
export function overlapOf(source: Node, node: Node, model: DelayModel): number {
  if (!model.overlapsChains || !isChain(source) || !(isChain(node) || node.op.kind === 'lt')) return 0;
  const length = widthOf(node.operands[0] ?? []);
  const savedBits = node.operands.flatMap((bits) => {
    let position = 0;
    return bits.flatMap(({ node: from, lo, width }) => {
      position += width;
      // The part's lowest bit is early by the bits above it in `source`, and skips the bits below it in `node`.
      return from === source ? source.width - lo + position - width : [];
    });
  });
  return Math.min(length, ...savedBits) * model.carryBit;
}

/** Gives `visit` each node of `order`, which is topological, and the longest stretch of logic that ends in it. */
export function visitPaths(order: readonly Node[], model: DelayModel, visit: (node: Node, ns: number) => void): void {
  const arrivals = new Map<Node, number>();
  for (const node of order) {
    if (node.op.kind === 'register') continue;
    let arrival = 0;
    let longest = 0;
    for (const [source, delay] of sourceDelays(node, model)) {
      const here = Math.max(delay, (arrivals.get(source) ?? 0) + delay - overlapOf(source, node, model));
      arrival = Math.max(arrival, here);
      if (delay > 0) longest = Math.max(longest, delayAlone(node, here, model));
    }
    arrivals.set(node, arrival);
    visit(node, longest);
  }
}

/** The longest stretch of logic that `roots` depend on, between inputs, registers and outputs. */
export function longestPath(roots: readonly Bits[], model: DelayModel): number {
  let longest = 0;
  visitPaths(topologicalOrder(roots), model, (_, ns) => {
    longest = Math.max(longest, ns);
  });
  return longest;
}

/** The clock rate that a longest path of `logic` nanoseconds allows. */
export function clockRateMHz(logic: number, model: DelayModel): number {
  return 1000 / Math.max(logic + model.register, model.shortestPeriod);
}

/** The logic delay that fits one cycle at `mhz`. */
export function logicBudget(mhz: number, model: DelayModel): number {
  return 1000 / mhz - model.register;
}
