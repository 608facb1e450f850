/**
 * Finds the bits that only wait for many stages, and keeps them in LUT RAM. Each item gets a ticket from a counter, which
 * travels down the pipeline with it. Its bits are written at that address, and a later stage reads them from there.
 */
import { type Bits, createNode, type Node, type Part, scopedName, wholeOf, widthOf } from '../graph/graph.js';
import { at, bitsFor, Signal } from '../graph/signal.js';
import { Register } from '../graph/state.js';
import type { LutRam } from './timing.js';

/** Bits that go into a RAM in stage `from` and come out of it in stage `to`, which so needs no register for them. */
export interface Wait {
  readonly from: number;
  readonly to: number;
  readonly bits: Bits;
}

/**
 * For each bit of a node, the stages that read it. A RAM is slower than a register, so the bit comes from one only where
 * the stage has time to spare.
 */
export type ReadStages = readonly (ReadonlyMap<number, { readonly hasTime: boolean }> | undefined)[];

/** The waits from one stage to another. One that is too long for a RAM takes several, with a register between them. */
function waitsBetween(first: number, last: number, { words }: LutRam): [from: number, to: number][] {
  const found: [number, number][] = [];
  for (let from = first; from < last; from += words + 1) found.push([from, Math.min(last, from + words)]);
  return found;
}

function withBit(parts: Part[], node: Node, bit: number): void {
  const last = parts.at(-1);
  if (last?.node === node && last.lo + last.width === bit) parts[parts.length - 1] = { ...last, width: last.width + 1 };
  else parts.push({ node, lo: bit, width: 1 });
}

/** A RAM is paid for in whole cells, so the bits that would leave one partly empty may stay in registers. */
function worthwhilePart({ from, to, bits }: Wait, { width, luts, ffsPerLut }: LutRam): Wait | undefined {
  const pays = (bitsInCell: number): boolean => bitsInCell * (to - from) >= luts * ffsPerLut;
  const rest = widthOf(bits) % width;
  const kept = widthOf(bits) - (pays(rest) ? 0 : rest);
  return pays(width) && kept > 0 ? { from, to, bits: new Signal(bits).low(kept).parts } : undefined;
}

/** The waits that are worth a RAM. Bits that wait through the same stages share one. */
export function longWaits(
  reads: ReadonlyMap<Node, ReadStages>,
  stageOf: ReadonlyMap<Node, number>,
  ram: LutRam,
  excluded: Bits,
): Wait[] {
  const waits = new Map<string, Wait & { bits: Part[] }>();
  for (const [node, stagesByBit] of reads) {
    // Logic ends in a register, because the way to a RAM is longer than the scheduler has allowed for.
    const first = node.op.kind === 'input' ? 0 : (stageOf.get(node) ?? 0) + 1;
    stagesByBit.forEach((stages = new Map(), bit) => {
      if (excluded.some((part) => part.node === node && part.lo <= bit && bit < part.lo + part.width)) return;
      const stops = [first, ...[...stages.keys()].filter((stage) => stage > first).sort((a, b) => a - b)];
      const between = stops
        .slice(1)
        .flatMap((stop, index) => waitsBetween(at(stops, index), stages.get(stop)?.hasTime ? stop : stop - 1, ram));
      for (const [from, to] of between) {
        const wait = waits.get(`${from} ${to}`) ?? { from, to, bits: [] };
        waits.set(`${from} ${to}`, wait);
        withBit(wait.bits, node, bit);
      }
    });
  }
  return [...waits.values()].flatMap((wait) => worthwhilePart(wait, ram) ?? []);
}

/** The RAMs of one pipeline, and the tickets that address them. */
export class WaitingRams {
  /** By stage. Each stage has its own copy, so that the placer need not keep all RAMs near one register. */
  private readonly tickets: Signal[] = [];

  constructor(
    private readonly ram: LutRam,
    private readonly enable: Signal | undefined,
  ) {}

  /** Makes the ticket of the next stage, starting with stage 0. */
  addStage(): void {
    const before = this.tickets.at(-1);
    const ticket = new Register(`ticket_s${this.tickets.length}`, bitsFor(this.ram.words - 1));
    if (!before) {
      ticket.startingAtZero();
      ticket.noted(
        'Numbers the items, for their places in LUT RAM. It may start anywhere, and is set only to keep X from simulators.',
      );
    }
    ticket.load(before ?? ticket.add(1).meaning('next_ticket'), this.enable);
    this.tickets.push(ticket);
  }

  /** `word` as stage `to` has it, given as stage `from` has it. Both stages must have been added. */
  hold({ from, to }: Wait, word: Bits): Signal {
    const ports = [at(this.tickets, to).parts, at(this.tickets, from).parts, word];
    const operands = [...ports, ...(this.enable ? [this.enable.parts] : [])];
    const node = createNode({ kind: 'lutRam' }, widthOf(word), operands, scopedName(`waited_from_s${from}_to_s${to}`));
    node.note = `What has only waited since stage ${from}, in LUT RAM.`;
    return new Signal(wholeOf(node));
  }
}
