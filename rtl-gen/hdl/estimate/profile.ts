/** A circuit's size and longest paths, from a quick mapping to LUTs. Estimates are fitted to these. */

import type { Bits, Node } from '../graph/graph.js';
import { at } from '../graph/signal.js';
import { type DelayModel, longestPath, lutInputsOf } from '../schedule/timing.js';
import { indexOf } from './gate-list.js';
import { Cover } from './lut-cover.js';
import { type Fabric, GateBuilder } from './to-gates.js';

export interface Profile {
  /** LUTs that hold gates and small tables. */
  readonly gateLuts: number;
  /** LUTs of tables with more inputs than a LUT, where synthesis finds more to share. */
  readonly tableLuts: number;
  /** LUTs that carry chains take up. */
  readonly chainLuts: number;
  /** LUTs that serve as RAM, if there are any. */
  readonly ramLuts?: number;
  /** Those of `gateLuts` that synthesis replaces by a flip-flop's reset, if there are any. */
  readonly resetLuts?: number;
  readonly ffs: number;
  /** Flip-flops that are not the only reader of a LUT, and so cannot share its logic cell. */
  readonly loneFfs: number;
  readonly dsps: number;
  readonly brams: number;
  /** The longest path, bit by bit; the longest that meets a DSP or RAM block; and the scheduler's, word by word. */
  readonly pathNs: number;
  readonly blockPathNs: number;
  readonly wordPathNs: number;
  /** Set if the paths hold the wires to and from DSP blocks, as with `--primitives`. */
  readonly hasTimedWires?: true;
}

export type Area = Omit<Profile, 'pathNs' | 'blockPathNs' | 'wordPathNs' | 'hasTimedWires'>;

function mapped(roots: readonly Bits[], fabric: Fabric, model: DelayModel): { builder: GateBuilder; cover: Cover } {
  const builder = new GateBuilder(fabric, model);
  const outputs = builder.build(roots);
  return { builder, cover: new Cover(builder.gates, outputs, lutInputsOf(model)) };
}

/** Of the gates at `indices`. */
function areaOf({ gates, overriding }: GateBuilder, indices: Iterable<number>, cover: Cover, fabric: Fabric): Area {
  const count = { gateLuts: 0, tableLuts: 0, ffs: 0, loneFfs: 0, dsps: 0, brams: 0 };
  const isLut = (index: number): boolean => ['logic', 'table'].includes(at(gates, index).kind);
  // Sums and carries that read the same link are one place of a chain.
  const places = new Set<string>();
  const inverters = new Set<number>();
  // A LUT that has taken in some of the logic before the choice is still needed for that.
  const onlyResets = (index: number): boolean =>
    at(cover.readers, index) === 1 && at(cover.cuts, index).includes(overriding.get(index) ?? -1);
  let [ramLuts, resetLuts] = [0, 0];
  for (const index of indices) {
    if (!cover.readers[index]) continue;
    const { kind, inputs, cost } = at(gates, index);
    count.tableLuts += cost?.luts ?? 0;
    ramLuts += cost?.ramLuts ?? 0;
    count.dsps += cost?.dsps ?? 0;
    count.brams += cost?.brams ?? 0;
    if (kind === 'logic') count.gateLuts++;
    else if (kind === 'register' && cost?.ffs !== 0) {
      const source = indexOf(at(inputs, 0));
      count.ffs++;
      if (fabric.resetsSaveLuts && onlyResets(source)) resetLuts++;
      if (!isLut(source) || at(cover.readers, source) > 1) count.loneFfs++;
    } else if (kind === 'carry' && fabric.sumsInLuts) {
      for (const input of inputs) if (input > 1 && input & 1 && !isLut(indexOf(input))) inverters.add(input);
    } else if (kind === 'carry' || kind === 'sum') places.add(String(at(cover.cuts, index)));
  }
  return {
    ...count,
    tableLuts: Math.round(count.tableLuts),
    chainLuts: places.size + inverters.size,
    ...(resetLuts > 0 && { resetLuts }),
    ...(ramLuts > 0 && { ramLuts: Math.round(ramLuts) }),
  };
}

/** A circuit's area, shared out among what its nodes belong to. A LUT belongs to the last gate in it. */
export function areasBy<T>(
  roots: readonly Bits[],
  fabric: Fabric,
  model: DelayModel,
  ownerOf: (node: Node) => T,
): Map<T, Area> {
  const { builder, cover } = mapped(roots, fabric, model);
  const owned = new Map<T, number[]>();
  builder.makers.forEach((node, index) => {
    if (!cover.readers[index]) return;
    const owner = ownerOf(node);
    const indices = owned.get(owner) ?? [];
    indices.push(index);
    owned.set(owner, indices);
  });
  return new Map([...owned].map(([owner, indices]) => [owner, areaOf(builder, indices, cover, fabric)]));
}

export function profileOf(roots: readonly Bits[], fabric: Fabric, model: DelayModel): Profile {
  const { builder, cover } = mapped(roots, fabric, model);
  const { anyNs, blockNs } = cover.longestPaths(model);
  const hundredths = (ns: number): number => Math.round(100 * ns) / 100;
  return {
    ...areaOf(builder, builder.gates.keys(), cover, fabric),
    pathNs: hundredths(anyNs),
    blockPathNs: hundredths(blockNs),
    wordPathNs: hundredths(longestPath(roots, model)),
    ...(model.dsp?.wire !== undefined && { hasTimedWires: true }),
  };
}
