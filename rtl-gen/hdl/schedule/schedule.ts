/**
 * Assigns each node of a feed-forward graph to a stage. N register cuts make stages 0 to N. The cuts first give the
 * shortest clock period that N allows; within that period, each one goes where the fewest bits cross.
 */
import { type Bits, type Node, topologicalOrder } from '../graph/graph.js';
import { at } from '../graph/signal.js';
import { FlowNetwork, SINK, SOURCE } from './min-cut.js';
import { type DelayModel, delayAlone, overlapOf, sourceDelays } from './timing.js';

interface Link {
  readonly source: Task;
  readonly reader: Task;
  /** Only a DSP block's delay can exceed a stage's budget, and the block then fills that stage. */
  delay: number;
  /** The part of it that is saved if both ends are in one stage. */
  readonly overlap: number;
}

/** Bits of one node that have the same readers, and so are registered together or not at all. */
interface Slice {
  readonly width: number;
  readonly readers: readonly Task[];
  readonly isOutput: boolean;
}

interface Task {
  readonly index: number;
  readonly node: Node;
  /** The delay before an input is there. */
  readonly entry: number;
  readonly sources: Link[];
  readonly readers: Link[];
  readonly reads: { lo: number; end: number; reader: Task | undefined }[];
}

const TOLERANCE = 1e-6;
/** Each try at slower LUTs makes them so much slower again. */
const STRETCH = 1.02;
const MOST_STRETCHES = 12;

function isOfLuts({ node: { op } }: Task): boolean {
  return !['add', 'sub', 'lt', 'mul', 'wire'].includes(op.kind);
}

/** Whether a register right behind the task would be a DSP block's own, and so cost no flip-flop. */
function hasFreeRegister({ node: { op } }: Task): boolean {
  return (op.kind === 'wire' && op.block === 'to') || (op.kind === 'mul' && op.isBlock === true);
}

function slicesOf({ reads }: Task): Slice[] {
  const bounds = [...new Set(reads.flatMap((read) => [read.lo, read.end]))].sort((a, b) => a - b);
  return bounds.slice(1).map((end, index) => {
    const lo = at(bounds, index);
    const readers = new Set(reads.filter((read) => read.lo <= lo && read.end >= end).map((read) => read.reader));
    return {
      width: end - lo,
      readers: [...readers].filter((task) => task !== undefined),
      isOutput: readers.has(undefined),
    };
  });
}

/** For each task, how many cuts follow it when everything happens as late as `budget` allows. */
function cutsAfter(tasks: readonly Task[], budget: number): Int32Array {
  const cuts = new Int32Array(tasks.length);
  // The delay from a task's output to the end of its stage.
  const tails = new Float64Array(tasks.length);
  for (const task of tasks.toReversed()) {
    let [after, tail] = [0, 0];
    for (const { reader, delay, overlap } of task.readers) {
      const readerAfter = at(cuts, reader.index);
      const readerTail = at(tails, reader.index) + Math.min(delay, budget) - overlap;
      if (readerAfter > after || (readerAfter === after && readerTail > tail))
        [after, tail] = [readerAfter, readerTail];
    }
    const isTooLong = (delay: number): boolean => tail + Math.min(delay, budget) > budget + TOLERANCE;
    if (isTooLong(task.entry) || task.sources.some((link) => isTooLong(link.delay))) [after, tail] = [after + 1, 0];
    cuts[task.index] = after;
    tails[task.index] = tail;
  }
  return cuts;
}

export class Scheduler {
  /** Every node but the constants, each after its sources. */
  private readonly tasks: Task[] = [];
  /** No stage can be faster than the slowest single node. */
  readonly slowestNode: number = 0;

  constructor(
    outputs: readonly Bits[],
    private readonly model: DelayModel,
  ) {
    const taskOf = new Map<Node, Task>();
    const read = (bits: Bits, reader: Task | undefined): void => {
      for (const { node, lo, width } of bits) taskOf.get(node)?.reads.push({ lo, end: lo + width, reader });
    };
    for (const node of topologicalOrder(outputs)) {
      if (node.op.kind === 'constant') continue;
      const entry = node.op.kind === 'input' ? (model.port ?? 0) : 0;
      const task: Task = { index: this.tasks.length, node, entry, sources: [], readers: [], reads: [] };
      for (const [source, delay] of sourceDelays(node, model)) {
        const from = taskOf.get(source);
        if (!from) continue;
        const link: Link = { source: from, reader: task, delay, overlap: overlapOf(source, node, model) };
        task.sources.push(link);
        from.readers.push(link);
        this.slowestNode = Math.max(this.slowestNode, delayAlone(node, delay, model));
      }
      for (const bits of node.operands) read(bits, task);
      taskOf.set(node, task);
      this.tasks.push(task);
    }
    for (const bits of outputs) read(bits, undefined);
  }

  /** The fewest cuts that keep every stage within `budget` nanoseconds, or as near to it as the slowest node allows. */
  cutsFor(budget: number): number {
    return cutsAfter(this.tasks, Math.max(budget, this.slowestNode)).reduce((most, cuts) => Math.max(most, cuts), 0);
  }

  assign(cuts: number): Map<Node, number> {
    const budget = this.shortestBudget(cuts);
    if (this.model.dsp?.wire !== undefined) this.stretchLuts(budget, cuts);
    const stagesAfter = cutsAfter(this.tasks, budget);
    const slices = this.tasks.map(slicesOf);
    const stages = new Map<Node, number>();
    for (let stage = 0; stage < cuts; stage++) {
      const isDue = (task: Task): boolean =>
        task.node.op.kind === 'input' || cuts - at(stagesAfter, task.index) <= stage;
      for (const task of this.chooseStage(stages, slices, budget, isDue)) stages.set(task.node, stage);
    }
    for (const { node } of this.tasks) if (!stages.has(node)) stages.set(node, cuts);
    return stages;
  }

  /**
   * Where DSP blocks set the period, stages may be left over. They go to the logic in LUTs, whose delay is the least sure:
   * it is taken to be as slow as still fits.
   */
  private stretchLuts(budget: number, cuts: number): void {
    const links = this.tasks.filter(isOfLuts).flatMap((task) => task.sources);
    for (let tries = 0; tries < MOST_STRETCHES; tries++) {
      for (const link of links) link.delay *= STRETCH;
      if (this.cutsFor(budget) <= cuts) continue;
      for (const link of links) link.delay /= STRETCH;
      return;
    }
  }

  private shortestBudget(cuts: number): number {
    let [low, high] = [this.slowestNode, this.slowestNode];
    while (this.cutsFor(high) > cuts) [low, high] = [high, high * 2];
    while (high - low > 0.01) {
      const middle = (low + high) / 2;
      if (this.cutsFor(middle) > cuts) low = middle;
      else high = middle;
    }
    return high;
  }

  /** The tasks of the next stage: all that are due, and of those that merely fit, the set that leaves the fewest bits. */
  private chooseStage(
    placed: ReadonlyMap<Node, number>,
    slices: readonly Slice[][],
    budget: number,
    isDue: (task: Task) => boolean,
  ): Task[] {
    const network = new FlowNetwork();
    const arrivals = new Float64Array(this.tasks.length);
    const vertices = this.tasks.map((task) => {
      if (placed.has(task.node)) return SOURCE;
      const arrival = Math.max(
        task.entry,
        ...task.sources.map(
          (link) => Math.max(0, at(arrivals, link.source.index) - link.overlap) + Math.min(link.delay, budget),
        ),
      );
      arrivals[task.index] = arrival;
      if (isDue(task)) return SOURCE;
      return arrival <= budget + TOLERANCE ? network.addVertex() : SINK;
    });
    for (const task of this.tasks) {
      const vertex = at(vertices, task.index);
      if (vertex === SINK) continue;
      if (vertex !== SOURCE) {
        for (const link of task.sources)
          network.addEdge(vertex, at(vertices, link.source.index), Number.POSITIVE_INFINITY);
      }
      if (hasFreeRegister(task) && !placed.has(task.node)) continue;
      for (const { width, readers, isOutput } of at(slices, task.index)) {
        const ends = readers.map((reader) => at(vertices, reader.index)).filter((end) => end !== SOURCE);
        if (isOutput || ends.includes(SINK)) {
          if (vertex !== SOURCE) network.addEdge(vertex, SINK, width);
        } else if (ends.length > 0) {
          const crossing = network.addVertex();
          network.addEdge(vertex, crossing, width);
          for (const end of ends) network.addEdge(crossing, end, Number.POSITIVE_INFINITY);
        }
      }
    }
    const before = network.cut();
    return this.tasks.filter((task) => !placed.has(task.node) && before[at(vertices, task.index)]);
  }
}
