/**
 * GROUP BY. While a table's rows come, each lane adds its own to a store. After the last, a scan reads every slot of all
 * lanes, clears it, and gives a result for each group that has rows.
 */
import type { DspBudget } from '../../blocks/dsp-budget.js';
import { type Sweep, sweepOf } from '../../blocks/sweep.js';
import {
  allOf,
  anyOf,
  at,
  bitsFor,
  clocked,
  constant,
  holding,
  KEPT_CYCLES,
  mapStream,
  mux,
  onlyKept,
  type Packeted,
  type Pipelining,
  packetByPacket,
  pipe,
  Register,
  type Signal,
  type Stream,
  scope,
  section,
  turnsOf,
  Wire,
} from '../../hdl/index.js';
import { aggregatedOf, expressionsOf, type Plan } from '../plan.js';
import { finishHeld, type Gathered } from './after-totals.js';
import { tallyAggregate } from './aggregates.js';
import { withBinnedSums } from './binned-sums.js';
import { NO, YES } from './bounded.js';
import { anyFlags, type Flags, flagsSoFar } from './flags.js';
import { type KeyCode, type Slot, slotOf } from './keys.js';
import type { Depths } from './means.js';
import { type BinnedTerm, Tallies, type Totals, type WordReader } from './row-tallies.js';
import { eachLane, type Ports, selectLanes } from './rows.js';
import { isInRam, STORE_CYCLES, store } from './store.js';
import { asAddend, combined, overLanes, type Tally } from './tallies.js';

/** What one lane's row gives its group. */
interface Entry extends Slot {
  readonly counts: Signal;
  readonly tallies: readonly Tally[];
  readonly terms: readonly BinnedTerm[];
  readonly readers: Gathered['readers'];
  readonly hasRows: WordReader;
}

type Entries = Packeted<{ readonly lanes: readonly Entry[]; readonly flags: Flags }>;

/** A slot that the scan has read. */
interface Scanned extends Pick<Gathered, 'keys' | 'last'> {
  readonly address: Signal;
  /** The totals of each lane. */
  readonly stored: readonly (readonly Signal[])[];
}

function entriesOf(plan: Plan, inputs: Ports, blocks: DspBudget): Entries {
  const rows = selectLanes(plan, inputs, aggregatedOf(plan), blocks);
  const lanes = eachLane(rows.length, (lane): Entry => {
    const { counts, formulas } = at(rows, lane);
    const slot = slotOf(
      plan,
      plan.keys,
      expressionsOf(plan.keys).map((key) => formulas.of(key)),
    );
    // Without keys there is one group, which has a result even if it has no row.
    const tallies = new Tallies(YES, plan.keys.length === 0);
    const hasRows = plan.keys.length > 0 ? tallies.any('group', 'seen', YES) : (): Signal => YES;
    const readers = plan.aggregates.map(({ argument }, index) =>
      tallyAggregate(plan, index, formulas.of(argument), tallies),
    );
    return { ...slot, counts, tallies: tallies.list, terms: tallies.terms, readers, hasRows };
  });
  return { lanes, flags: anyFlags(...rows.map(({ flags }) => flags)), last: inputs.last as Signal };
}

/** The digits of the sweep's address, as counters that carry into each other. */
function ranksOf(codes: readonly KeyCode[], steps: Signal): Gathered['keys'] {
  let carries = steps;
  const lowestFirst = codes.toReversed().map((code, place) => {
    if (code.size === 1n) return { code, rank: constant(0, 1) };
    const rank = new Register(`key${codes.length - place}_rank`, bitsFor(code.size - 1n), 0);
    const wraps = rank.eq(code.size - 1n).meaning(`key${codes.length - place}_wraps`);
    rank.load(mux(wraps, 0, rank.add(1)), carries);
    carries = carries.and(wraps);
    return { code, rank };
  });
  return lowestFirst.reverse();
}

/** Rows never wait, since they come only while nothing is scanned. `ends` is set as the table's last row passes. */
function scanned(
  rows: Stream<Entries>,
  ends: Signal,
  { delays }: Pipelining,
): { slots: Stream<Scanned>; isWiping: Signal } {
  const { lanes } = rows.data;
  const { depth, codes } = at(lanes, 0);
  const advance = new Wire('scan_moves');
  const { sweep, isWiping, keys } = section('scan', () =>
    scope('scan', 'Goes through the slots after each table. After a reset it does so only to clear the RAM.', () => {
      const sweep: Sweep = sweepOf(depth, ends, { afterReset: isInRam(depth), advance });
      const isWiping = isInRam(depth) ? clocked('is_wiping', NO, { reset: 1, enable: sweep.isOn.not() }) : NO;
      return { sweep, isWiping, keys: ranksOf(codes, sweep.isOn.and(advance)) };
    }),
  );
  const { isOn, address, isLast } = sweep;
  const stored = section('stores', () =>
    eachLane(lanes.length, (lane) => {
      const entry = at(lanes, lane);
      const access = {
        address: mux(isOn, address, entry.address),
        tallies: entry.tallies,
        writes: rows.valid.and(entry.counts).or(isOn),
        clears: isOn,
        clearsAll: isOn.and(isLast),
      };
      return store(depth, access, advance).before;
    }),
  );
  // The scan starts a cycle after the last row, and the last slot's turn comes after all the others'.
  const latency = { min: rows.latency.min + depth, max: rows.latency.max + depth };
  const valid = allOf(isOn, isWiping.not());
  const accesses = {
    valid,
    ready: advance,
    data: { keys, address, last: isLast },
    tag: undefined,
    latency,
    interval: 1,
  };
  const read = scope('scan', () =>
    pipe(accesses, (each) => each, { delays, depth: { stages: STORE_CYCLES } }, { waitsWhenEmpty: true }),
  );
  return { slots: mapStream(read, (each) => ({ ...each, stored })), isWiping };
}

function mergedLanes(tallies: readonly Tally[], { stored, ...slot }: Scanned): Omit<Scanned, 'stored'> & Totals {
  const words = tallies.map((tally, index) =>
    scope(tally.name, tally.about, () =>
      overLanes(
        stored.map((lane) => at(lane, index)),
        (a, b, name) => scope(name, () => combined(tally, a, asAddend(tally, b))).named(name),
      ),
    ),
  );
  return { ...slot, words };
}

export function groupResults(
  plan: Plan,
  source: Stream<Packeted<Ports>>,
  blocks: DspBudget,
  depths: Depths,
): Stream<Ports> {
  return packetByPacket(source, (admitted, { isOpen }) => {
    const rows = pipe({ ...admitted, tag: undefined }, (inputs) => entriesOf(plan, inputs, blocks), depths.rows, {
      waitsWhenEmpty: true,
    });
    const { lanes, flags, last } = rows.data;
    const { depth, tallies, readers, hasRows } = at(lanes, 0);
    const { tag, ...table } = section('table', () =>
      scope('table', () => {
        rows.ready.drive(YES);
        const turn = turnsOf(rows.valid, last);
        const closing = (name: string, value: Signal): Signal => clocked(name, value, { enable: isOpen });
        return {
          flags: flagsSoFar(flags, turn),
          mode: closing('mode', source.data.rm as Signal),
          tag: source.tag && closing('tag', source.tag),
        };
      }),
    );
    const { slots, isWiping } = scanned(rows, rows.valid.and(last), depths.results);
    const merged =
      lanes.length > 1
        ? scope('merge', () =>
            pipe(slots, (each) => mergedLanes(tallies, each), depths.results, { waitsWhenEmpty: true }),
          )
        : mapStream(slots, (each) => mergedLanes(tallies, each));
    const held = scope('group', () => holding(merged, anyOf(hasRows(merged.data), merged.data.last)));
    const summed = withBinnedSums(held, { lanes, arrives: rows.valid, depth }, depths.results);
    const groups = mapStream(
      summed.groups,
      (group): Gathered => ({ ...group, ...table, readers, hasRows: hasRows(group) }),
    );
    const results = finishHeld(plan, groups, blocks, depths.results) as Stream<Packeted<Ports & { keep: Signal }>>;
    const kept = depth > 1 ? scope('last_row', () => onlyKept(results)) : results;
    // Each group before the last holds the scan up for as long as its result takes.
    const perGroup = results.latency.max - merged.latency.max + KEPT_CYCLES;
    const latency = { min: kept.latency.min, max: kept.latency.max + (depth - 1) * perGroup };
    return {
      result: { ...kept, tag, latency },
      isClearing: isWiping.or(summed.isWiping),
      clearingCycles: Math.max(isInRam(depth) ? depth + 1 : 0, summed.wipingCycles),
    };
  });
}
