/** The meaning of each operator, for constant folding and for trying out a block. It never counts as verification. */
import { type Bits, HardwareError, type Node, type Operator, topologicalOrder, widthOf } from './graph.js';
import type { Signal } from './signal.js';

export function mask(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

export function countOnes(value: number | bigint): number {
  return value.toString(2).replaceAll('0', '').length;
}

function readBits(bits: Bits, valueAt: (node: Node) => bigint): bigint {
  return bits.reduceRight(
    (high, part) => (high << BigInt(part.width)) | ((valueAt(part.node) >> BigInt(part.lo)) & mask(part.width)),
    0n,
  );
}

/** The value of `bits` if all of them are constants. */
export function constantValue(bits: Bits): bigint | undefined {
  if (!bits.every((part) => part.node.op.kind === 'constant')) return undefined;
  return readBits(bits, (node) => (node.op.kind === 'constant' ? node.op.value : 0n));
}

function computeCell(op: Extract<Operator, { kind: 'cell' }>, operands: readonly Bits[], values: bigint[]): bigint {
  const { cell, lanes } = op;
  let result = 0n;
  for (let lane = lanes - 1; lane >= 0; lane--) {
    const inputs = cell.inputs.map((input, index): [Node, bigint] => {
      const shared = widthOf(operands[index] ?? []) === input.width;
      return [input, ((values[index] ?? 0n) >> BigInt(shared ? 0 : lane * input.width)) & mask(input.width)];
    });
    result = (result << BigInt(widthOf(cell.output))) | evaluateBits(cell.output, new Map(inputs));
  }
  return result;
}

/** The result of `op`, before it is cut to the node's width. */
export function compute(op: Operator, operands: readonly Bits[], values: bigint[]): bigint {
  const [a = 0n, b = 0n, c = 0n] = values;
  switch (op.kind) {
    case 'constant':
      return op.value;
    case 'wire':
      return a;
    case 'not':
      return ~a;
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'any':
      return BigInt(a !== 0n);
    case 'all':
      return BigInt(a === mask(widthOf(operands[0] ?? [])));
    case 'parity':
      return BigInt(countOnes(a) % 2);
    case 'mux':
      return a ? b : c;
    case 'add':
      return a + b + c;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
    case 'eq':
      return BigInt(a === b);
    case 'lt':
      return BigInt(a < b);
    case 'cell':
      return computeCell(op, operands, values);
    case 'rom':
      return op.words[Number(a)] ?? 0n;
    case 'input':
    case 'ram':
    case 'lutRam':
    case 'register':
      throw new HardwareError(`every ${op.kind} needs a value before the graph can be evaluated`);
  }
}

function evaluateBits(bits: Bits, given: ReadonlyMap<Node, bigint>): bigint {
  const values = new Map(given);
  const read = (word: Bits): bigint => readBits(word, (node) => values.get(node) ?? 0n);
  for (const node of topologicalOrder([bits])) {
    if (!values.has(node))
      values.set(node, compute(node.op, node.operands, node.operands.map(read)) & mask(node.width));
  }
  return read(bits);
}

/** The value of a combinational signal for given values of its inputs: for trying out a block, not for verifying it. */
export function evaluate(signal: Signal, inputs: Iterable<readonly [Signal, bigint]>): bigint {
  const given = new Map<Node, bigint>();
  for (const [source, value] of inputs) {
    if (!source.node) throw new HardwareError(`${source} is not an input`);
    given.set(source.node, value);
  }
  return evaluateBits(signal.parts, given);
}
