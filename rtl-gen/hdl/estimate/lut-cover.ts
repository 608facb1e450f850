/** Covers gates with LUTs, greedily, to count what they take and to time their longest path. */

import { at } from '../graph/signal.js';
import type { DelayModel } from '../schedule/timing.js';
import { type Gate, indexOf, isConstant, type Literal } from './gate-list.js';

/** For each gate, the gates that its LUT or cell reads. */
export type Cuts = readonly (readonly number[])[];

function sourcesOf({ inputs }: Gate): number[] {
  const sources: number[] = [];
  for (const input of inputs) if (!isConstant(input) && !sources.includes(indexOf(input))) sources.push(indexOf(input));
  return sources;
}

/** How many read each gate, counting only those that `outputs` depend on. */
function readersIn(cuts: Cuts, outputs: readonly Literal[]): Int32Array {
  const readers = new Int32Array(cuts.length);
  const open: number[] = [];
  const read = (index: number): void => {
    readers[index] = at(readers, index) + 1;
    if (readers[index] === 1) open.push(index);
  };
  for (const output of outputs) read(indexOf(output));
  for (let index = open.pop(); index !== undefined; index = open.pop()) at(cuts, index).forEach(read);
  return readers;
}

/** Lets each logic gate swallow those of its sources that give it the least `price`, and notes that in `prices`. */
function chooseCuts(
  gates: readonly Gate[],
  lutInputs: number,
  direct: Cuts,
  isLive: Int32Array,
  prices: Float64Array,
  price: (gate: Gate, cut: readonly number[]) => number,
): Cuts {
  const cuts: (readonly number[])[] = [];
  gates.forEach((gate, index) => {
    const sources = at(direct, index);
    cuts.push(sources);
    if (!isLive[index]) return;
    let least = price(gate, sources);
    for (let swallowed = 1; gate.kind === 'logic' && swallowed < 1 << sources.length; swallowed++) {
      const cut: number[] = [];
      const fits = sources.every((source, place) => {
        const swallows = (swallowed >> place) & 1;
        if (swallows && at(gates, source).kind !== 'logic') return false;
        for (const leaf of swallows ? at(cuts, source) : [source]) if (!cut.includes(leaf)) cut.push(leaf);
        return cut.length <= lutInputs;
      });
      const asked = fits ? price(gate, cut) : Number.POSITIVE_INFINITY;
      if (asked < least || (asked === least && cut.length < at(cuts, index).length))
        [least, cuts[index]] = [asked, cut];
    }
    prices[index] = least;
  });
  return cuts;
}

export class Cover {
  /** Those that take the fewest LUTs. */
  readonly cuts: Cuts;
  /** Zero for a gate that is unused, or swallowed by all its readers. */
  readonly readers: Int32Array;
  private readonly direct: Cuts;
  private readonly directReaders: Int32Array;

  constructor(
    private readonly gates: readonly Gate[],
    private readonly outputs: readonly Literal[],
    private readonly lutInputs: number,
  ) {
    this.direct = gates.map(sourcesOf);
    this.directReaders = readersIn(this.direct, outputs);
    // A LUT is paid for in equal shares by its readers.
    const luts = new Float64Array(gates.length);
    this.cuts = chooseCuts(gates, lutInputs, this.direct, this.directReaders, luts, ({ kind }, cut) =>
      kind === 'logic' ? cut.reduce((sum, leaf) => sum + at(luts, leaf) / at(this.directReaders, leaf), 1) : 0,
    );
    this.readers = readersIn(this.cuts, outputs);
  }

  /** The longest path between registers and ports, in nanoseconds, and the longest of those that meet a block. */
  longestPaths(model: DelayModel): { anyNs: number; blockNs: number } {
    const { gates, direct, directReaders } = this;
    const arrivals = new Float64Array(gates.length);
    const spread = Float64Array.from(this.readers, (count) => model.fanout * Math.max(0, Math.log2(count) - 2));
    const delay = ({ kind, inputs, cost }: Gate, source: number): number => {
      if (kind === 'pin') return 0;
      if (kind !== 'carry') return at(spread, source) + (cost?.ns ?? model.lut);
      // Entering a chain costs one LUT less here, because the LUT at the chain's end adds its own delay.
      const isLink = source === indexOf(at(inputs, 2)) && at(gates, source).kind === 'carry';
      return isLink ? model.carryBit : at(spread, source) + model.carryEntry - model.lut;
    };
    const latest = (times: Float64Array, gate: Gate, cut: readonly number[], none: number): number =>
      gate.kind === 'register'
        ? none
        : cut.reduce((most, source) => Math.max(most, at(times, source) + delay(gate, source)), none);
    const cuts = chooseCuts(gates, this.lutInputs, direct, directReaders, arrivals, (gate, cut) =>
      latest(arrivals, gate, cut, 0),
    );

    const viaBlock = new Float64Array(gates.length);
    const ends = this.outputs.map(indexOf);
    gates.forEach((gate, index) => {
      viaBlock[index] =
        gate.kind === 'block' && !gate.cost?.hasTimedWires
          ? at(arrivals, index)
          : latest(viaBlock, gate, at(cuts, index), Number.NEGATIVE_INFINITY);
      if (gate.kind === 'register' && directReaders[index]) ends.push(...at(direct, index));
    });
    const longest = (times: Float64Array): number => ends.reduce((most, end) => Math.max(most, at(times, end)), 0);
    return { anyNs: longest(arrivals), blockNs: longest(viaBlock) };
  }
}
