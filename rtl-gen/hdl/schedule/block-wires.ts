/**
 * The scheduler cuts between nodes. So a product whose DSP block has registers of its own is first rewritten as three
 * nodes: the wire to the block, the block, and the wire from it. A cut next to the block is then one of its registers.
 */
import { constantValue } from '../graph/evaluate.js';
import { type Bits, createNode, type Node, topologicalOrder, wholeOf, widthOf, within } from '../graph/graph.js';
import { namesFor } from '../graph/names.js';

/** Synthesis needs no block for a factor of one bit, or for a power of two, and several for a wide factor. */
function takesOneBlock({ op, operands }: Node, blockWidth: number): boolean {
  const fits = (bits: Bits): boolean => {
    const value = constantValue(bits);
    return widthOf(bits) > 1 && widthOf(bits) <= blockWidth && (value === undefined || (value & (value - 1n)) !== 0n);
  };
  return op.kind === 'mul' && operands.every(fits) && operands.some((bits) => constantValue(bits) === undefined);
}

/** More blocks than this fill over a row of the largest device, so the placer puts many far from their logic. */
const MOST_NEAR_BLOCKS = 64;

function addWires(node: Node, name: string, isFar: boolean): void {
  // One node carries both factors, since nextpnr times a block only if it registers both or neither.
  const varying = node.operands.flat().filter((part) => part.node.op.kind !== 'constant');
  const factors = createNode({ kind: 'wire', block: 'to', isFar }, widthOf(varying), [varying], `${name}_factors`);
  let lo = 0;
  const operands = node.operands.map((bits) =>
    bits.map((part) => {
      if (part.node.op.kind === 'constant') return part;
      lo += part.width;
      return { node: factors, lo: lo - part.width, width: part.width };
    }),
  );
  const block = createNode({ kind: 'mul', isBlock: true }, node.width, operands, `${name}_block`);
  [block.note, node.note] = [node.note, undefined];
  node.op = { kind: 'wire', block: 'from', isFar };
  node.operands = [wholeOf(block)];
  node.name ??= name;
}

/** Rewrites, in place, each product that `outputs` depend on and that takes one block. */
export function addBlockWires(outputs: readonly Bits[], blockWidth: number): void {
  const order = topologicalOrder(outputs);
  const names = namesFor(order);
  const products = order.filter((each) => takesOneBlock(each, blockWidth));
  const isFar = products.length > MOST_NEAR_BLOCKS;
  for (const node of products)
    within({ prefix: '', section: '', step: node.step }, () => addWires(node, names.get(node) ?? 'product', isFar));
}
