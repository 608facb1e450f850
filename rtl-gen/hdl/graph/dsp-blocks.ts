/** Finds the registers that go into DSP blocks: those that the scheduler has put right before or behind one. */
import type { Bits, Node } from './graph.js';

export interface DspBlock {
  readonly product: Node;
  /** At least one of these two is there. The first holds both factors. */
  readonly factorRegister: Node | undefined;
  readonly productRegister: Node | undefined;
  /** What the block's pins get: the two factors, and then the registers' enable if they have one. */
  readonly operands: readonly Bits[];
}

/** Bits `lo` and up of a word. */
function slice(bits: Bits, lo: number, width: number): Bits {
  let start = 0;
  return bits.flatMap((part) => {
    const [from, end] = [Math.max(lo - start, 0), Math.min(lo + width - start, part.width)];
    start += part.width;
    return end > from ? { node: part.node, lo: part.lo + from, width: end - from } : [];
  });
}

/**
 * The blocks among `nodes` that use a register. `addBlockWires` has given each a single source and a single reader, so
 * nothing else needs those registers. They are of one pipeline, and so share its enable and have no reset.
 */
export function registeredBlocks(nodes: readonly Node[]): DspBlock[] {
  const registers = nodes.filter(({ op }) => op.kind === 'register');
  const loadedFrom = new Map(registers.map((register) => [register.operands[0]?.[0]?.node, register]));
  return nodes.flatMap((product) => {
    if (product.op.kind !== 'mul' || !product.op.isBlock) return [];
    const factorRegister = product.operands.flat().find(({ node }) => node.op.kind === 'register')?.node;
    const productRegister = loadedFrom.get(product);
    const register = factorRegister ?? productRegister;
    if (!register) return [];
    const [next = [], ...enable] = register.operands;
    const factors = product.operands.map((bits) =>
      bits.flatMap((part) => (part.node === factorRegister ? slice(next, part.lo, part.width) : part)),
    );
    return { product, factorRegister, productRegister, operands: [...factors, ...enable] };
  });
}

/** Too short for a RAM block. A design that uses its DSP blocks' registers keeps those of such a table where they are. */
export function isShortRom({ op, width }: Node): boolean {
  return op.kind === 'rom' && op.words.length <= 64 && op.words.length * width < 2048;
}
