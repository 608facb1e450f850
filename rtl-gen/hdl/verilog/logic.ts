/**
 * A circuit's logic as text that is equal for two circuits if they differ only in what is there for readers: names of
 * anything but ports, comments, named wires, and the order in which nodes were made.
 */
import { constantValue } from '../graph/evaluate.js';
import { type Bits, type CellDefinition, type Node, type Operator, topologicalOrder } from '../graph/graph.js';
import { at, join, Signal } from '../graph/signal.js';
import { guardedNodes } from './dsp-guards.js';
import { mergeConstants } from './expression.js';
import type { Circuit } from './file.js';
import { portWidth, USUAL_CONTROLS } from './module.js';

/** Gives each item the next number when it is first seen. */
function numberIn<T>(numbers: Map<T, number>, item: T): number {
  if (!numbers.has(item)) numbers.set(item, numbers.size);
  return numbers.get(item) ?? 0;
}

class LogicWriter {
  /** The text of each different cell. */
  readonly cellBodies = new Map<string, number>();
  private readonly cells = new Map<CellDefinition, number>();
  private readonly wires = new Map<Node, Signal>();

  constructor(private readonly guardedDspWidth: number | undefined) {}

  /** A line for the outputs, and one for each node. Nodes are numbered as a walk back from the outputs meets them. */
  module(inputs: readonly Node[], outputs: readonly Bits[]): string {
    const kept = this.guardedDspWidth ? guardedNodes(topologicalOrder(outputs), this.guardedDspWidth) : new Set();
    const numbers = new Map(inputs.map((node, index) => [node, index]));
    const word = (bits: Bits): string =>
      mergeConstants(this.throughWires(bits).parts)
        .map((part) => `${part.width}:${constantValue([part]) ?? `#${numberIn(numbers, part.node)}@${part.lo}`}`)
        .join();
    const lines = [outputs.map(word).join(' ')];
    // The loop also visits the nodes that `word` adds on the way.
    for (const node of numbers.keys()) {
      const keep = kept.has(node) ? ['keep'] : [];
      lines.push(
        [...keep, node.width, node.op.kind, ...this.settingsOf(node.op), ...node.operands.map(word)].join(' '),
      );
    }
    return lines.join('\n');
  }

  private throughWires(bits: Bits): Signal {
    return join(
      bits.map((part) => {
        const { node, lo, width } = part;
        if (node.op.kind !== 'wire') return new Signal([part]);
        const source = this.wires.get(node) ?? this.throughWires(at(node.operands, 0));
        this.wires.set(node, source);
        return source.bits(lo + width - 1, lo);
      }),
    );
  }

  private settingsOf(op: Operator): (string | number | bigint)[] {
    if (op.kind === 'register') return [op.reset ?? (op.startsAtZero ? 'zeroed' : 'unreset')];
    if (op.kind === 'mul' && op.isBlock) return ['block'];
    if (op.kind === 'rom') return [op.words.join()];
    if (op.kind === 'ram') return [op.depth];
    if (op.kind !== 'cell') return [];
    const { cell, lanes } = op;
    const number = this.cells.get(cell) ?? numberIn(this.cellBodies, this.module(cell.inputs, [cell.output]));
    this.cells.set(cell, number);
    return [number, lanes];
  }
}

export function logicOf({ ports, reset, controls = USUAL_CONTROLS, guardedDspWidth }: Circuit): string {
  const writer = new LogicWriter(guardedDspWidth);
  const top = writer.module(
    ports.flatMap((port) => (port.direction === 'input' ? [port.node] : [])),
    ports.flatMap((port) => (port.direction === 'output' ? [port.source] : [])),
  );
  const pins = ports.map((port) => [port.direction, port.name, portWidth(port), port.attributes?.(reset)]);
  return [JSON.stringify([controls.clock, controls.reset, reset, pins]), top, ...writer.cellBodies.keys()].join('\n\n');
}
