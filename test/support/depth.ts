/** Logic depth from a design's graph, for tests of structure that need no synthesis. */

import { outputsOf } from '../../rtl-gen/design/elaborate.js';
import { draftOf } from '../../rtl-gen/design/generate.js';
import { topologicalOrder } from '../../rtl-gen/hdl/graph/graph.js';
import { type DesignOptions, generate } from '../../rtl-gen/index.js';

/** A bit that is known has no depth. */
const CONSTANT = -Infinity;

const tree = (bits: number[]) => Math.max(...bits) + Math.ceil(Math.log2(bits.length));

function depthsOf(node, [a, b, c]: number[][]): number[] {
  const each = (depth: (bit: number) => number) => Array.from({ length: node.width }, (_, bit) => depth(bit));
  const gate = (levels, ...inputs) => Math.max(...inputs) + (inputs.filter(Number.isFinite).length > 1 ? levels : 0);
  const { kind } = node.op;
  if (kind === 'constant') return each(() => CONSTANT);
  if (kind === 'input' || kind === 'register') return each(() => 0);
  if (kind === 'wire' || kind === 'not') return a;
  if (kind === 'and' || kind === 'or' || kind === 'xor')
    return each((bit) => gate(kind === 'xor' ? 2 : 1, a[bit], b[bit]));
  if (kind === 'mux') return each((bit) => gate(2, a[0], b[bit], c[bit]));
  if (kind === 'any' || kind === 'all') return [tree(a)];
  if (kind === 'eq' || kind === 'lt') return [tree([...a, ...b]) + 2];
  if (kind === 'add' || kind === 'sub')
    return each(
      (bit) =>
        Math.max(...a.slice(0, bit + 1), ...b.slice(0, bit + 1), ...(c ?? [])) + 3 + 2 * Math.ceil(Math.log2(bit + 1)),
    );
  throw new Error(`no depth is known for ${kind}`);
}

/** The depth of each bit of `roots`, where an XOR and a multiplexer are two levels, and an inverter is none. */
export function levels(roots, known = new Map()): number[] {
  const read = (bits) => bits.flatMap(({ node, lo, width }) => known.get(node).slice(lo, lo + width));
  for (const node of topologicalOrder(roots)) {
    if (known.has(node)) continue;
    const { cell, lanes } = node.op;
    const operands = node.op.kind === 'register' ? [] : node.operands.map(read);
    const lane = (index) => {
      const inputs = cell.inputs.map((input, at) => {
        const word = operands[at];
        return [input, word.length === input.width ? word : word.slice(index * input.width, (index + 1) * input.width)];
      });
      return levels([cell.output], new Map(inputs));
    };
    known.set(node, cell ? Array.from({ length: lanes }, (_, index) => lane(index)).flat() : depthsOf(node, operands));
  }
  return roots.flatMap(read);
}

/** Of a combinational design: its depth, that of each named signal, and whether one of them feeds another. */
export function depthOf(options: DesignOptions) {
  const known = new Map();
  const total = Math.max(...levels(outputsOf(draftOf(generate({ ...options, stages: 0 })).built), known));
  const named = new Map([...known].map(([node, bits]) => [node.name, Math.max(...bits)]));
  const coneOf = (name) => {
    const node = [...known.keys()].find((each) => each.name === name);
    return [...topologicalOrder([[{ node, lo: 0, width: node.width }]])];
  };
  const feeds = (from: string, to: string) => coneOf(to).some(({ name }) => name === from);
  return { total, of: (name: string): number => named.get(name), feeds };
}
