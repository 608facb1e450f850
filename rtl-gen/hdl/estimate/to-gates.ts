/** Takes a graph apart into single-bit gates, in the way that synthesis for an FPGA does. */

import { type DspBlock, isShortRom, registeredBlocks } from '../graph/dsp-blocks.js';
import { type Bits, type CellDefinition, type Node, topologicalOrder } from '../graph/graph.js';
import { at } from '../graph/signal.js';
import { blockWire, type DelayModel, delayAlone, logicDelay, lutInputsOf } from '../schedule/timing.js';
import { type Cost, GateList, HIGH, indexOf, inverse, isConstant, type Literal, LOW } from './gate-list.js';
import { Cover } from './lut-cover.js';
import { type RamBlock, ramBlocks, romBlocks, romLuts } from './rom-cost.js';

/** What a family's logic is made of. */
export interface Fabric {
  /** Whether a carry chain's sums are in ordinary LUTs, which can take in more logic, and its carries come free. */
  readonly sumsInLuts: boolean;
  readonly ram: RamBlock;
  /** Whether a LUT is saved where a flip-flop's synchronous reset makes the choice between a signal and a constant. */
  readonly resetsSaveLuts?: boolean;
  /** If Yosys can pack the family's DSP blocks wrongly: the width of their output. See `dsp-guards.ts`. */
  readonly guardedDspWidth?: number;
}

type Word = readonly Literal[];

/**
 * An output bit of a table: the input bits that it depends on, and the LUTs that it takes if they are too many for one.
 */
interface Equation {
  readonly support: readonly number[];
  readonly luts: number;
}

/** A product in LUTs takes this many for each pair of bits. */
const LUTS_PER_PRODUCT_BIT = 2.4;

/** Synthesis takes a shorter `case` for plain logic. */
const FEWEST_ROM_WORDS = 8;

/** For each cell, by the inputs of a LUT. */
const equations = new WeakMap<CellDefinition, Record<number, Equation[]>>();

export class GateBuilder extends GateList {
  /** For each gate, the node that first needed it. */
  readonly makers: Node[] = [];
  /** Each gate that chooses between a constant and another gate, with that gate. Synthesis finds resets in these. */
  readonly overriding: Map<number, number> = new Map();
  /** The DSP blocks that use their registers, by each of their nodes. */
  private readonly blocks = new Map<Node | undefined, DspBlock>();
  private readonly orders = new Map<CellDefinition, Node[]>();
  private readonly serials = new Map<unknown, number>();
  private readonly romCosts = new Map<readonly bigint[], (number | undefined)[]>();

  constructor(
    private readonly fabric: Fabric,
    private readonly model: DelayModel,
  ) {
    super();
  }

  /** The bits of `roots`. Inputs are new, unless they are in `words`. */
  build(roots: readonly Bits[], words: Map<Node, Word> = new Map(), order: Node[] = topologicalOrder(roots)): Word {
    const read = (bits: Bits): Word => {
      const word: Literal[] = [];
      for (const { node, lo, width } of bits) {
        const whole = words.get(node) ?? [];
        for (let bit = lo; bit < lo + width; bit++) word.push(at(whole, bit));
      }
      return word;
    };
    const registered = new Set(
      order.flatMap(({ op, operands }) => (op.kind === 'register' ? at(operands, 0).map(({ node }) => node) : [])),
    );
    for (const { op, operands } of registered)
      if (op.kind === 'wire') for (const { node } of at(operands, 0)) registered.add(node);
    for (const block of registeredBlocks(order))
      for (const node of [block.factorRegister, block.product, block.productRegister]) this.blocks.set(node, block);
    const inLoops: Node[] = [];
    for (const node of order) {
      if (words.has(node)) continue;
      const first = this.gates.length;
      if (node.op.kind === 'register' && !node.operands.flat().every((part) => words.has(part.node))) {
        inLoops.push(node);
        words.set(
          node,
          bitsOf(node, () => this.add({ kind: 'register', inputs: [], cost: this.registerCost(node) })),
        );
      } else words.set(node, this.expand(node, node.operands.map(read), registered.has(node)));
      for (let index = first; index < this.gates.length; index++) this.makers[index] = node;
    }
    for (const node of inLoops) {
      const [next = [], enable = []] = node.operands.map(read);
      words.get(node)?.forEach((held, bit) => {
        this.gateOf(held).inputs = [at(next, bit), ...enable];
      });
    }
    return roots.flatMap(read);
  }

  private registerCost(node: Node): Cost | undefined {
    return this.blocks.has(node) ? { ns: 0, ffs: 0 } : undefined;
  }

  private expand(node: Node, operands: readonly Word[], isRegistered: boolean): Word {
    const [a = [], b = [], c = []] = operands;
    const { op } = node;
    switch (op.kind) {
      case 'constant':
        return bitsOf(node, (bit) => Number((op.value >> BigInt(bit)) & 1n));
      case 'input':
        return bitsOf(node, () => this.add({ kind: 'input', inputs: [] }));
      case 'register': {
        const cost = this.registerCost(node);
        const role = cost ? 'in block' : `r${op.reset}`;
        return a.map((next) =>
          isConstant(next) && op.reset === undefined ? next : this.shared(role, 'register', [next, ...b], cost),
        );
      }
      case 'wire':
        return a;
      case 'not':
        return a.map(inverse);
      case 'and':
        return a.map((literal, bit) => this.and(literal, at(b, bit)));
      case 'or':
        return a.map((literal, bit) => this.or(literal, at(b, bit)));
      case 'xor':
        return a.map((literal, bit) => this.xor(literal, at(b, bit)));
      case 'any':
        return [this.reduce(a, (x, y) => this.or(x, y))];
      case 'all':
        return [this.reduce(a, (x, y) => this.and(x, y))];
      case 'parity':
        return [this.reduce(a, (x, y) => this.xor(x, y))];
      case 'mux':
        return b.map((whenSet, bit) => this.choice(at(a, 0), whenSet, at(c, bit)));
      case 'eq': {
        const equal = a.map((literal, bit) => inverse(this.xor(literal, at(b, bit))));
        return [this.reduce(equal, (x, y) => this.and(x, y))];
      }
      case 'add':
        return this.chain(a, b, c[0] ?? LOW).slice(0, -1);
      case 'sub':
        return this.chain(a, b.map(inverse), HIGH).slice(0, -1);
      case 'lt':
        return [inverse(at(this.chain(a, b.map(inverse), HIGH), a.length))];
      case 'mul':
        return this.product(node, a, b, isRegistered);
      case 'rom':
        return this.rom(node, op.words, a, isRegistered);
      case 'ram': {
        const cost = { ns: logicDelay(node, this.model), brams: ramBlocks(op.depth, node.width, this.fabric.ram) };
        return this.pins(node, this.add({ kind: 'block', inputs: operands.flat(), cost }), node.width);
      }
      case 'lutRam':
        return this.lutRam(node, operands);
      case 'cell':
        return Array.from({ length: op.lanes }, (_, lane) => {
          const inputs = op.cell.inputs.map(({ width }, index) => {
            const word = at(operands, index);
            return word.length === width ? word : word.slice(lane * width, (lane + 1) * width);
          });
          return this.cell(op.cell, inputs);
        }).flat();
    }
  }

  private choice(select: Literal, whenSet: Literal, whenClear: Literal): Literal {
    const chosen = this.mux(select, whenSet, whenClear);
    const [varying, ...more] = [whenSet, whenClear].filter((literal) => !isConstant(literal));
    if (varying !== undefined && more.length === 0 && !isConstant(select))
      this.overriding.set(indexOf(chosen), indexOf(varying));
    return chosen;
  }

  /** The sum, with the carry out above it. */
  private chain(a: Word, b: Word, carryIn: Literal): Word {
    const isShort =
      a.length <= 2 || [...a, ...b].filter((literal) => !isConstant(literal)).length <= lutInputsOf(this.model);
    let carry = carryIn;
    const sums = a.map((x, bit) => {
      const [y, before] = [at(b, bit), carry];
      carry = isShort ? this.mux(this.xor(x, y), before, x) : this.carry(x, y, before);
      const terms = [x, y, before].filter((term) => !isConstant(term));
      if (isShort || (terms.length < 2 && isConstant(before))) return this.xor(this.xor(x, y), before);
      return this.shared('s', this.fabric.sumsInLuts ? 'logic' : 'sum', terms);
    });
    return [
      ...sums,
      isShort || isConstant(carry) ? carry : this.shared('s', this.fabric.sumsInLuts ? 'logic' : 'sum', [carry]),
    ];
  }

  private product(node: Node, a: Word, b: Word, isRegistered: boolean): Word {
    const [x = 0, y = 0] = [a, b].map((word) => word.findLastIndex((literal) => literal !== LOW) + 1);
    const { dsp } = this.model;
    // Wires are no gates, so a block is charged for each of its two that does not lie beyond one of its registers.
    const { factorRegister, productRegister } = this.blocks.get(node) ?? {};
    const wires = node.op.kind === 'mul' && node.op.isBlock ? Number(!factorRegister) + Number(!productRegister) : 0;
    const ns = logicDelay(node, this.model) + wires * blockWire(this.model);
    if (!dsp || Math.min(x, y) < 2) {
      return this.pins(
        node,
        this.shared('*', 'table', [...a, ...b], { ns, luts: LUTS_PER_PRODUCT_BIT * x * y }),
        x + y,
      );
    }
    // A product with a power of two is wiring.
    const [power, other = []] = isPowerOfTwo(b) ? [y, a] : isPowerOfTwo(a) ? [x, b] : [];
    if (power) return bitsOf(node, (bit) => other[bit - power + 1] ?? LOW);
    const dsps = Math.ceil(x / dsp.width) * Math.ceil(y / dsp.width);
    const isAlone =
      isRegistered && [...a, ...b].every((bit) => isConstant(bit) || this.gateOf(bit).kind === 'register');
    const cost = {
      ns: isAlone ? delayAlone(node, ns, this.model) : ns,
      dsps,
      luts: (dsps - 1) * 2 * dsp.width,
      hasTimedWires: node.op.kind === 'mul' && node.op.isBlock,
    };
    return this.pins(node, this.shared('*', 'block', [...a, ...b], cost), x + y);
  }

  /** Each bit is a register that takes no flip-flop, and a LUT that reads it. */
  private lutRam(node: Node, [readAt = [], writeAt = [], word = [], writes = []]: readonly Word[]): Word {
    const { luts = 0, width = 1 } = this.model.lutRam ?? {};
    const cost = { ns: this.model.lut, ramLuts: (luts * Math.ceil(node.width / width)) / node.width };
    return word.map((bit) => {
      const held = this.add({ kind: 'register', inputs: [bit, ...writeAt, ...writes], cost: { ns: 0, ffs: 0 } });
      return this.add({ kind: 'table', inputs: [held, ...readAt], cost });
    });
  }

  private pins(node: Node, block: Literal, count: number): Word {
    return bitsOf(node, (bit) => (bit < count ? this.shared(`p${bit}`, 'pin', [block]) : LOW));
  }

  private rom(node: Node, words: readonly bigint[], address: Word, isRegistered: boolean): Word {
    // A RAM block reads on a clock edge, so it needs a register on one side.
    const sources = address.map((literal) => this.gateOf(literal));
    const isClocked = isRegistered || sources.every(({ kind }) => kind === 'register');
    const brams = isClocked ? romBlocks(words, address.length, this.fabric.ram) : 0;
    if (brams > 0) {
      const cost = { ns: logicDelay(node, this.model), brams };
      return this.pins(node, this.add({ kind: 'block', inputs: address, cost }), node.width);
    }
    const luts = this.romCosts.get(words) ?? romLuts(words, address.length, node.width, lutInputsOf(this.model));
    this.romCosts.set(words, luts);
    const levels = 1 + Math.max(0, address.length - lutInputsOf(this.model)) * 0.6;
    // If a ROM with a registered address stays in LUTs, synthesis moves that register to the ROM's output.
    const moves =
      isClocked &&
      !isRegistered &&
      !(this.model.dsp?.wire !== undefined && isShortRom(node)) &&
      words.length >= FEWEST_ROM_WORDS &&
      sources.every(({ inputs }) => inputs.length > 0);
    const early = moves ? sources.map(({ inputs }) => at(inputs, 0)) : address;
    return luts.map((count, bit) => {
      if (count === undefined) return LOW;
      const found = this.lookUp(words, bit, early, { ns: levels * this.model.lut, luts: count });
      return moves ? this.shared('moved', 'register', [found, ...at(sources, 0).inputs.slice(1)]) : found;
    });
  }

  private cell(cell: CellDefinition, inputs: readonly Word[]): Word {
    const { levels, output } = cell;
    if (levels === undefined) {
      const order = this.orders.get(cell) ?? topologicalOrder([output]);
      this.orders.set(cell, order);
      return this.build([output], new Map(cell.inputs.map((node, index) => [node, at(inputs, index)])), order);
    }
    const bits = inputs.flat();
    return this.equationsOf(cell).map(({ support, luts }, bit) => {
      const address = support.map((index) => at(bits, index));
      return this.lookUp(cell, bit, address, { ns: levels(lutInputsOf(this.model)) * this.model.lut, luts });
    });
  }

  /** One output of a table. Only its size matters here, so a constant output is taken for low. */
  private lookUp(table: unknown, bit: number, address: Word, cost: Cost): Literal {
    const inputs = [...new Set(address)].filter((literal) => !isConstant(literal));
    if (inputs.length < 2) return inputs[0] ?? LOW;
    if (!this.serials.has(table)) this.serials.set(table, this.serials.size);
    const role = `t${this.serials.get(table)}.${bit}`;
    return inputs.length > lutInputsOf(this.model)
      ? this.shared(role, 'table', inputs, cost)
      : this.shared(role, 'logic', inputs);
  }

  private equationsOf(cell: CellDefinition): Equation[] {
    const known = equations.get(cell)?.[lutInputsOf(this.model)];
    if (known) return known;
    const alone = new GateBuilder(this.fabric, this.model);
    const inputs = new Map(cell.inputs.map((node) => [node, alone.expand(node, [], false)]));
    const outputs = alone.build([cell.output], inputs);
    const inputBits = cell.inputs.reduce((sum, { width }) => sum + width, 0);
    const { cuts } = new Cover(alone.gates, outputs, lutInputsOf(this.model));
    const cones = outputs.map((output) => {
      const cone = new Set([indexOf(output)]);
      for (const index of cone) for (const source of at(cuts, index)) cone.add(source);
      return [...cone].filter((index) => index > 0);
    });
    const users = new Map<number, number>();
    for (const index of cones.flat()) users.set(index, (users.get(index) ?? 0) + 1);
    const found = cones.map((cone) => {
      const support = cone.filter((index) => index <= inputBits).map((index) => index - 1);
      const luts = cone.reduce((sum, index) => sum + (index > inputBits ? 1 / (users.get(index) ?? 1) : 0), 0);
      // No function takes more than a LUT for each value of its further inputs, and a tree of multiplexers.
      return { support, luts: Math.min(luts, 2 ** (support.length - lutInputsOf(this.model) + 1) - 1) };
    });
    equations.set(cell, { ...equations.get(cell), [lutInputsOf(this.model)]: found });
    return found;
  }
}

function bitsOf({ width }: Node, make: (bit: number) => Literal): Word {
  return Array.from({ length: width }, (_, bit) => make(bit));
}

function isPowerOfTwo(word: Word): boolean {
  return word.every(isConstant) && word.filter((literal) => literal === HIGH).length === 1;
}
