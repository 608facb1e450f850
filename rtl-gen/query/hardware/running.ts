/** Running aggregates. A row goes through the store of each partition, and on with the totals that include it. */
import type { DspBudget } from '../../blocks/dsp-budget.js';
import { resized } from '../../blocks/modular.js';
import { type Sweep, sweepOf } from '../../blocks/sweep.js';
import {
  at,
  clocked,
  mapStream,
  mux,
  type Packeted,
  packetByPacket,
  pipe,
  type Signal,
  type Stream,
  scope,
  section,
  turnsOf,
} from '../../hdl/index.js';
import {
  aggregatedOf,
  type Expression,
  expressionsOf,
  identityOf,
  type Key,
  type Plan,
  partsOf,
  resultRoots,
} from '../plan.js';
import { tallyAggregate } from './aggregates.js';
import type { Amount } from './amount.js';
import { NO, YES } from './bounded.js';
import { type Flags, flagsSoFar } from './flags.js';
import { Formulas } from './formulas.js';
import { type Slot, slotOf } from './keys.js';
import { type Depths, rowMeans } from './means.js';
import { type Reader, Tallies } from './row-tallies.js';
import { type Ports, resultPorts, select, selectLanes } from './rows.js';
import { isInRam, STORE_CYCLES, store } from './store.js';
import type { Tally } from './tallies.js';

/** What a row needs after the stores. */
type Passenger = Packeted<{
  readonly counts: Signal;
  readonly fails: Signal;
  readonly flags: Flags;
  /** Of `carriedOf`. */
  readonly amounts: readonly Amount[];
  /** For each aggregate, with the place of its partition. */
  readonly readers: readonly { readonly partition: number; readonly read: Reader }[];
  readonly mode: Signal;
}>;

interface Entry {
  readonly passenger: Passenger;
  readonly partitions: readonly (Slot & { readonly tallies: readonly Tally[] })[];
}

/** With the totals of each partition, and the flags of the table so far. */
type Totalled = Passenger & { readonly words: readonly (readonly Signal[])[] };

/** The largest parts of the results that read no aggregate. They are computed before the stores, beside the arguments. */
function carriedOf(plan: Plan): Expression[] {
  const roots = resultRoots(plan);
  const later = new Set<Expression>();
  for (const part of partsOf(roots))
    if (part.op === 'aggregate' || part.operands.some((operand) => later.has(operand))) later.add(part);
  const read = new Set([...roots, ...[...later].flatMap(({ operands }) => operands)]);
  return [...read].filter((part) => !later.has(part) && part.op !== 'constant');
}

function entryOf(plan: Plan, inputs: Ports, blocks: DspBudget): Entry {
  const { counts, fails, flags, formulas } = at(selectLanes(plan, inputs, aggregatedOf(plan), blocks), 0);
  const partitions: { name: string; slot: Slot; tallies: Tallies }[] = [];
  const placeOf = (keys: readonly Key[]): number => {
    const name = identityOf(keys);
    const known = partitions.findIndex((each) => each.name === name);
    if (known >= 0) return known;
    const amounts = expressionsOf(keys).map((key) => formulas.of(key));
    const slot = scope(`partition${partitions.length + 1}`, () => slotOf(plan, keys, amounts));
    return partitions.push({ name, slot, tallies: new Tallies(YES, false) }) - 1;
  };
  const readers = plan.aggregates.map(({ argument, partition: keys = [] }, index) => {
    const partition = placeOf(keys);
    return { partition, read: tallyAggregate(plan, index, formulas.of(argument), at(partitions, partition).tallies) };
  });
  const amounts = carriedOf(plan).map((part): Amount => {
    const { float, ...amount } = formulas.of(part);
    return { ...amount, float: float && { ...float, result: undefined } };
  });
  return {
    passenger: { counts, fails, flags, amounts, readers, mode: inputs.rm as Signal, last: inputs.last as Signal },
    partitions: partitions.map(({ slot, tallies }) => ({ ...slot, tallies: tallies.list })),
  };
}

/** `wipe` clears the stores that are in RAM, while no row is on its way. */
function totalled(rows: Stream<Entry>, wipe: Sweep | undefined, { rows: { delays } }: Depths): Stream<Totalled> {
  const { valid, ready: advance, data } = rows;
  const { counts, last } = data.passenger;
  const words = section('stores', () =>
    data.partitions.map(({ depth, address, tallies }, index) =>
      scope(`partition${index + 1}`, () => {
        const wipes = wipe && isInRam(depth) ? wipe.isOn : NO;
        const access = {
          address: wipe ? mux(wipes, resized(wipe.address, address.width), address) : address,
          tallies,
          writes: valid.and(counts).or(wipes),
          clears: wipes,
          clearsAll: valid.and(last),
        };
        return store(depth, access, advance).after.map((word, place) =>
          clocked(`${at(tallies, place).name}_so_far`, word, { enable: advance }),
        );
      }),
    ),
  );
  const waited = scope('beside', () =>
    pipe(rows, ({ passenger }) => passenger, { delays, depth: { stages: STORE_CYCLES } }, { waitsWhenEmpty: true }),
  );
  const flagged = scope('table', () => {
    const arrives = waited.valid.and(advance).named('arrives');
    const flags = flagsSoFar(waited.data.flags, turnsOf(arrives, waited.data.last));
    return mapStream(
      pipe(waited, (each) => ({ ...each, flags: {} }), { delays, depth: { stages: 1 } }),
      (each) => ({ ...each, flags }),
    );
  });
  return mapStream(flagged, (passenger) => ({ ...passenger, words }));
}

function resultOf(plan: Plan, row: Totalled, blocks: DspBudget): Packeted<Ports> {
  const { readers, words, mode } = row;
  const formulas = new Formulas(
    plan,
    ({ index }, means) => {
      const { partition, read } = at(readers, index);
      return read({ words: at(words, partition) }, means);
    },
    () => rowMeans(plan, blocks, mode),
  );
  for (const [index, part] of carriedOf(plan).entries()) formulas.give(part, at(row.amounts, index));
  const selected = select(formulas, row.counts, plan.having, expressionsOf(plan.results));
  const fails = selected.fails.or(row.fails).meaning('fails');
  return { ...resultPorts(plan, [{ ...selected, fails }], blocks, row.flags), last: row.last };
}

export function runningResults(
  plan: Plan,
  source: Stream<Packeted<Ports>>,
  blocks: DspBudget,
  depths: Depths,
): Stream<Ports> {
  const through = (admitted: Stream<Ports>, wipe?: Sweep): Stream<Packeted<Ports>> => {
    const rows = pipe(admitted, (inputs) => entryOf(plan, inputs, blocks), depths.rows, { waitsWhenEmpty: true });
    const totals = totalled(rows, wipe, depths);
    return scope('result', () => pipe(totals, (row) => resultOf(plan, row, blocks), depths.results));
  };
  // This trial is never printed, since nothing reads it.
  const depth = Math.max(...entryOf(plan, source.data, blocks).partitions.map((slot) => slot.depth));
  if (!isInRam(depth)) return through(source);
  return packetByPacket(source, (admitted, { ends }) => {
    const wipe = section('wipe', () =>
      scope('wipe', 'Clears the RAM after a reset and after each table.', () =>
        sweepOf(depth, ends, { afterReset: true }),
      ),
    );
    return { result: through(admitted, wipe), isClearing: wipe.isOn, clearingCycles: depth };
  });
}
