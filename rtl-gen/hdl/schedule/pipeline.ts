/** Turns a combinational function into a pipeline, by scheduling its graph and copying it with registers at the cuts. */
import { mapBundle, signalsOf } from '../graph/bundle.js';
import {
  type Bits,
  createNode,
  HardwareError,
  type Node,
  scopedName,
  section,
  topologicalOrder,
  wholeOf,
  within,
} from '../graph/graph.js';
import { Namespace } from '../graph/identifiers.js';
import { namesFor, tellingNames } from '../graph/names.js';
import { at, constant, input, join, Signal } from '../graph/signal.js';
import { addBlockWires } from './block-wires.js';
import { crossings, type Span } from './crossings.js';
import { Scheduler } from './schedule.js';
import { splitLongChains } from './split-chains.js';
import { type DelayModel, logicBudget, longestPath } from './timing.js';
import { type Wait, WaitingRams } from './waits.js';

/** A number of register stages, or the fewest that should reach a clock rate. */
export type Depth = { readonly stages: number } | { readonly mhz: number };

export interface Pipelining {
  readonly depth: Depth;
  readonly delays: DelayModel;
  /** The inputs hold still until the outputs have been used. So no value needs a register only to wait. */
  readonly isSteady?: boolean;
}

export interface Pipelined<T> {
  readonly outputs: T;
  readonly stages: number;
}

/** Some bits of a node, from its bit `lo` on. */
interface Copy {
  readonly signal: Signal;
  readonly lo: number;
}

/** The latest copy of each node. */
type Copies = Map<Node, Copy>;

/** Builds the datapath on stand-ins for its inputs, and decides how many cuts it gets. */
function elaborate<I, O>(
  inputs: I,
  datapath: (inputs: I) => O,
  { depth, delays }: Pipelining,
): { outputs: O; roots: Bits[]; copies: Copies; scheduler: Scheduler; cuts: number } {
  const copies: Copies = new Map();
  const standIns = mapBundle(inputs, (signal, path) => {
    if (signal.value !== undefined) return signal;
    const standIn = input(signal.node?.name ?? signal.node?.spareName ?? scopedName(path), signal.width);
    copies.set(at(standIn.parts, 0).node, { signal, lo: 0 });
    return standIn;
  });
  const outputs = datapath(standIns);
  const roots = [...signalsOf(outputs).values()].map((signal) => signal.parts);
  for (const node of topologicalOrder(roots)) {
    if (node.op.kind === 'register' || node.op.kind === 'ram' || (node.op.kind === 'input' && !copies.has(node))) {
      throw new HardwareError(`a pipelined datapath may read only its own inputs, not ${node.name}`);
    }
  }
  if (delays.dsp?.wire !== undefined) addBlockWires(roots, delays.dsp.width);
  const wanted = 'mhz' in depth ? logicBudget(depth.mhz, delays) : longestPath(roots, delays) / (depth.stages + 1);
  const budget = Math.max(wanted, delays.shortestPeriod - delays.register);
  splitLongChains(roots, budget, delays);
  const scheduler = new Scheduler(roots, delays);
  return { outputs, roots, copies, scheduler, cuts: 'mhz' in depth ? scheduler.cutsFor(budget) : depth.stages };
}

/** How many more stages than a clock rate's own count are tried. */
const SPARE_STAGES = 3;

/** The number of stages to ask `pipeline` for, to get this depth. */
export function stageCount<I>(inputs: I, datapath: (inputs: I) => unknown, { depth, delays }: Pipelining): number {
  if ('stages' in depth) return depth.stages;
  const { cuts, scheduler } = elaborate(inputs, datapath, { depth, delays });
  const budget = Math.max(
    logicBudget(depth.mhz, delays),
    delays.shortestPeriod - delays.register,
    scheduler.slowestNode,
  );
  // For a number of stages, carry chains are split in other places than for a clock rate, and may not fit as well.
  for (let stages = cuts; stages <= cuts + SPARE_STAGES; stages++) {
    const other = elaborate(inputs, datapath, { depth: { stages }, delays }).scheduler;
    if (other.slowestNode <= budget && other.cutsFor(budget) <= stages) return stages;
  }
  return cuts;
}

/** Makes the RAMs that a stage reads, and gives what comes out of them by the nodes that it is of. */
function arrivalsIn(stage: number, written: ReadonlyMap<Wait, Bits>, rams: WaitingRams | undefined): Map<Node, Copy[]> {
  const arrivals = new Map<Node, Copy[]>();
  rams?.addStage();
  for (const [wait, bits] of written) {
    if (!rams || wait.to !== stage) continue;
    const word = rams.hold(wait, bits);
    let start = 0;
    for (const { node, lo, width } of wait.bits) {
      arrivals.set(node, [...(arrivals.get(node) ?? []), { signal: word.bits(start + width - 1, start), lo }]);
      start += width;
    }
  }
  return arrivals;
}

/** A span of a node's bits, each from the first of `sources` that has it. A bit that none has is one that nothing reads. */
function gathered({ lo, end }: Span, sources: readonly Copy[]): Signal {
  const edges = sources.flatMap((copy) => [copy.lo, copy.lo + copy.signal.width]);
  const bounds = [...new Set([lo, end, ...edges.filter((edge) => edge > lo && edge < end)])].sort((a, b) => a - b);
  const pieces = bounds.slice(1).map((top, index) => {
    const bottom = at(bounds, index);
    const copy = sources.find((each) => each.lo <= bottom && bottom < each.lo + each.signal.width);
    return copy ? copy.signal.bits(top - copy.lo - 1, bottom - copy.lo) : constant(0, top - bottom);
  });
  return join(pieces);
}

function asOneCopy(sources: readonly Copy[]): Copy {
  const lo = Math.min(...sources.map((copy) => copy.lo));
  const end = Math.max(...sources.map((copy) => copy.lo + copy.signal.width));
  return { signal: gathered({ lo, end }, sources), lo };
}

/**
 * All registers of the pipeline load when `enable` is set, or always if there is none. `neverInRam` picks
 * outputs that wait in registers, however long.
 */
export function pipeline<I, O>(
  inputs: I,
  datapath: (inputs: I) => O,
  options: Pipelining,
  enable?: Signal,
  neverInRam: (outputs: O) => readonly Signal[] = () => [],
): Pipelined<O> {
  const { outputs, roots, copies, scheduler, cuts } = elaborate(inputs, datapath, options);
  const stageOf = scheduler.assign(cuts);
  const order = topologicalOrder(roots);
  const telling = tellingNames(order);
  const spareNames = namesFor(order, telling);
  const latest = (bits: Bits): Bits =>
    bits.flatMap((part) => {
      const copy = copies.get(part.node);
      return copy ? copy.signal.bits(part.lo - copy.lo + part.width - 1, part.lo - copy.lo).parts : part;
    });
  const { lutRam } = options.delays;
  const { spans: crossing, waits } = crossings(
    { order, roots, stageOf, cuts, neverInRam: neverInRam(outputs).flatMap(({ parts }) => parts) },
    options.delays,
    options.isSteady ?? false,
  );
  const rams = lutRam && waits.length > 0 ? new WaitingRams(lutRam, enable) : undefined;
  const written = new Map<Wait, Bits>();
  // A term that is registered gets a name of its own, which its registers then share.
  const names = new Namespace(order.flatMap((node) => node.name ?? []));
  for (const node of order) {
    if (crossing.some((spans) => spans.has(node))) node.name ??= names.claim(spareNames.get(node) ?? 'term');
  }
  crossing.forEach((spans, stage) => {
    section(`stage ${stage}`, () => {
      for (const node of order) {
        const [span, before] = [spans.get(node), copies.get(node)];
        if (!span || !before) continue;
        const { lo, end } = span;
        const operands = [gathered(span, [before]).parts, ...(enable ? [enable.parts] : [])];
        const held = within({ step: undefined }, () =>
          createNode({ kind: 'register', offset: lo }, end - lo, operands, `${node.name}_s${stage}`),
        );
        copies.set(node, { signal: new Signal(wholeOf(held)), lo });
      }
      for (const [node, fromRams] of within({ step: undefined }, () => arrivalsIn(stage, written, rams))) {
        const held = spans.has(node) ? copies.get(node) : undefined;
        copies.set(node, asOneCopy([...fromRams, ...(held ? [held] : [])]));
      }
      for (const node of order) {
        if (stageOf.get(node) !== stage || node.op.kind === 'input') continue;
        const { op, width, name, step, note, mark, spareName } = node;
        const copy = within({ step }, () => createNode(op, width, node.operands.map(latest), name));
        Object.assign(copy, { note, mark, spareName, derivedName: telling.get(node) });
        copies.set(node, { signal: new Signal(wholeOf(copy)), lo: 0 });
      }
      for (const wait of waits) if (wait.from === stage) written.set(wait, latest(wait.bits));
    });
  });
  return { outputs: mapBundle(outputs, (signal) => new Signal(latest(signal.parts))), stages: cuts };
}
