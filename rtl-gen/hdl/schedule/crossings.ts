/** Which bits cross each cut of a scheduled graph, and whether they do so in a register or in a RAM. */
import { type Bits, type Node, widthOf } from '../graph/graph.js';
import { at } from '../graph/signal.js';
import { type DelayModel, overlapOf, sourceDelays } from './timing.js';
import { longWaits, type ReadStages, type Wait } from './waits.js';

/** The bits of a node that a register holds: from `lo` up to, but not including, `end`. */
export interface Span {
  readonly lo: number;
  readonly end: number;
}

export interface Crossings {
  /** For each stage, what is registered on the way into it. */
  readonly spans: readonly ReadonlyMap<Node, Span>[];
  readonly waits: readonly Wait[];
}

/** A scheduled graph. `order` is topological. */
export interface Schedule {
  readonly order: readonly Node[];
  readonly roots: readonly Bits[];
  readonly stageOf: ReadonlyMap<Node, number>;
  readonly cuts: number;
  readonly neverInRam: Bits;
}

/** What a LUT RAM adds to a path, in LUT levels: the address reaches every bit of it, and then the bit is read. */
const RAM_LEVELS = 1.6;
/** A narrower operand is likely to steer much logic, and its register costs next to nothing, so it keeps that. */
const NARROWEST_FROM_RAM = 12;

/** Whether a node could get an operand from a LUT RAM, and its stage would still not be the slowest. */
function timeTest({ order, stageOf }: Schedule, model: DelayModel): (reader: Node, source: Node) => boolean {
  const delays = new Map(order.map((node) => [node, sourceDelays(node, model)]));
  // From a node's output to the end of its stage.
  const tails = new Map<Node, number>();
  const through = (reader: Node, source: Node): number =>
    (delays.get(reader)?.get(source) ?? 0) + (tails.get(reader) ?? 0);
  let longest = 0;
  for (const node of order.toReversed()) {
    for (const source of delays.get(node)?.keys() ?? []) {
      longest = Math.max(longest, through(node, source));
      if (stageOf.get(source) !== stageOf.get(node)) continue;
      tails.set(source, Math.max(tails.get(source) ?? 0, through(node, source) - overlapOf(source, node, model)));
    }
  }
  return (reader, source) => through(reader, source) + RAM_LEVELS * model.lut <= longest;
}

/** Of the nodes that are read after the stage that makes them. */
function laterReads(schedule: Schedule, model: DelayModel): Map<Node, ReadStages> {
  const { order, roots, stageOf, cuts } = schedule;
  const canTakeRam = model.lutRam && timeTest(schedule, model);
  const reads = new Map<Node, Map<number, { hasTime: boolean }>[]>();
  const read = (bits: Bits, reader: Node | undefined): void => {
    const readIn = reader ? (stageOf.get(reader) ?? 0) : cuts;
    for (const { node, lo, width } of bits) {
      if ((stageOf.get(node) ?? readIn) === readIn) continue;
      // The outputs come from registers, since nothing is known of what follows them.
      const hasTime =
        reader !== undefined && widthOf(bits) >= NARROWEST_FROM_RAM && canTakeRam?.(reader, node) === true;
      const stages = reads.get(node) ?? [];
      reads.set(node, stages);
      for (let bit = lo; bit < lo + width; bit++) {
        const known = stages[bit] ?? new Map();
        stages[bit] = known.set(readIn, { hasTime: hasTime && (known.get(readIn)?.hasTime ?? true) });
      }
    }
  };
  for (const node of order) for (const bits of node.operands) read(bits, node);
  for (const bits of roots) read(bits, undefined);
  return reads;
}

/** A value waits in registers, or in the model's LUT RAM if the wait is long. With steady inputs, it waits where it is. */
export function crossings(schedule: Schedule, model: DelayModel, isSteady: boolean): Crossings {
  const { stageOf, cuts } = schedule;
  const reads = laterReads(schedule, model);
  const waits = model.lutRam && !isSteady ? longWaits(reads, stageOf, model.lutRam, schedule.neverInRam) : [];
  const spans = Array.from({ length: cuts + 1 }, () => new Map<Node, Span>());
  for (const [node, stagesByBit] of reads) {
    const madeIn = stageOf.get(node) ?? 0;
    const latest = isSteady ? madeIn + Number(node.op.kind !== 'input') : cuts;
    const inRam = waits.flatMap(({ from, to, bits }) =>
      bits.flatMap((part) => (part.node === node ? { from, to, ...part } : [])),
    );
    stagesByBit.forEach((stages = new Map(), bit) => {
      const own = inRam.filter(({ lo, width }) => lo <= bit && bit < lo + width);
      for (let stage = Math.min(Math.max(...stages.keys()), latest); stage > madeIn; stage--) {
        if (own.some(({ from, to }) => from < stage && stage <= to)) continue;
        // The bits come in rising order.
        at(spans, stage).set(node, { lo: at(spans, stage).get(node)?.lo ?? bit, end: bit + 1 });
      }
    });
  }
  return { spans, waits };
}
