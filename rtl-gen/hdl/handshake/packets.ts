/**
 * The handshake of packets, written once. A packet is a run of transfers, and ends with the one on which `last` is set.
 * That transfer's tag is the packet's, and latency runs from the last transfer in to the last transfer out.
 */
import { mapBundle, signalsOf, zipBundles } from '../graph/bundle.js';
import { scope, section } from '../graph/graph.js';
import { mux, type Signal } from '../graph/signal.js';
import { clocked, Register, Wire } from '../graph/state.js';
import { type CycleRange, later, type Stream } from './stream.js';

export type Packeted<T> = T & { readonly last: Signal };

/** When the registers of a stage are to load. */
export interface Turn {
  /** An item moves in on this edge. */
  readonly arrives: Signal;
  /** That item starts a packet, so the registers hold what is left of another, or of power-up. */
  readonly isFirst: Signal;
}

/** The turns of items that move in on `arrives`, for logic that stands beside a stream and is no stage of it. */
export function turnsOf(arrives: Signal, last: Signal): Turn {
  return { arrives, isFirst: clocked('is_closed', last, { enable: arrives, reset: 1 }) };
}

/** Set once `event` has been, on a turn of this packet. */
export function seenInPacket(name: string, event: Signal, { arrives, isFirst }: Turn): Signal {
  const seen = new Register(name, 1);
  seen.load(event.or(seen.and(isFirst.not())), arrives);
  return seen;
}

type Update<I, O> = (item: I, turn: Turn) => O;

const NOT_OPEN = 'No packet is open: the next item is the first of one.';

function stage<I, O>(source: Stream<Packeted<I>>, update: Update<I, O>, passesAll: boolean): Stream<Packeted<O>> {
  const { ready, valid, arrives, last, tag } = section('handshake', () => {
    const [ready, valid] = [new Wire('taken'), new Register('valid', 1, 0)];
    const advance = passesAll ? ready : ready.or(valid.not()).named('advance');
    const arrives = source.valid.and(advance).named('arrives');
    valid.load(passesAll ? source.valid : source.valid.and(source.data.last), advance);
    source.ready.drive(advance);
    const last = clocked('last', source.data.last, { enable: arrives, reset: 1 }).noted(NOT_OPEN);
    return { ready, valid, arrives, last, tag: source.tag && clocked('tag', source.tag, { enable: arrives }) };
  });
  const data = { ...section('state', () => update(source.data, { arrives, isFirst: last })), last };
  return { valid, ready, data, tag, latency: later(source.latency, { min: 1, max: 1 }), interval: source.interval };
}

/**
 * A stage whose registers, which `update` makes, follow a packet item by item. It offers them after each item. Its
 * consumer's ready must not wait for valid.
 */
export function eachOfPacket<I, O>(source: Stream<Packeted<I>>, update: Update<I, O>): Stream<Packeted<O>> {
  return stage(source, update, true);
}

/** As `eachOfPacket`, but it offers them only after a packet's last item, to any consumer. */
export function foldPacket<I, O>(source: Stream<Packeted<I>>, update: Update<I, O>): Stream<O> {
  return stage(source, update, false);
}

/**
 * As `eachOfPacket`, but its registers load whenever the consumer is ready, which saves a gate before their enables.
 * The source must fill its idle cycles with items that change nothing, so that it is invalid only while it refills after
 * a reset. `isLast` is set then, and on a packet's last item: the next valid item starts a packet.
 */
export function everyTurn<I, O>(
  source: Stream<Packeted<I>>,
  update: (item: I, turn: Turn, isLast: Signal) => O,
): Stream<Packeted<O>> {
  const { ready, valid, isLast, last, tag } = section('handshake', () => {
    const ready = new Wire('taken');
    source.ready.drive(ready);
    const isLast = source.data.last.or(source.valid.not()).named('is_last');
    const last = clocked('last', isLast, { enable: ready, reset: 1 }).noted(NOT_OPEN);
    const valid = clocked('valid', source.valid, { enable: ready, reset: 0 });
    return { ready, valid, isLast, last, tag: source.tag && clocked('tag', source.tag, { enable: ready }) };
  });
  const data = { ...section('state', () => update(source.data, { arrives: ready, isFirst: last }, isLast)), last };
  return { valid, ready, data, tag, latency: later(source.latency, { min: 1, max: 1 }), interval: source.interval };
}

/** Logic that takes an item on every clock, cannot be stalled, and needs time after each packet. */
export interface Collector<K, O> {
  /** What the packet's last transfer has besides its item, such as a mode. It stays until the result is taken. */
  readonly kept: K;
  /** `kept` is in registers here, and `leaves` is set when the result is taken. */
  readonly build: (signals: { arrives: Signal; kept: K; leaves: Signal }) => {
    /** A pulse, on the edge from which `data` holds the result. */
    readonly finishes: Signal;
    /** A pulse after a reset, once the logic is ready for its first packet. */
    readonly wakes: Signal;
    readonly data: O;
    /** Cycles from the last item to `finishes`. The maximum also bounds the cycles from a reset to `wakes`. */
    readonly cycles: CycleRange;
  };
}

/** Admits a packet's items as fast as they come, and the next packet when this one's result has been taken. */
export function packetAtATime<K, O>(source: Stream<Packeted<object>>, { kept, build }: Collector<K, O>): Stream<O> {
  const { ready, valid, isOpen, arrives, leaves, closing } = section('handshake', () => {
    const [ready, valid] = [new Wire('total_taken'), new Register('total_valid', 1, 0)];
    const isOpen = new Register('open', 1, 0).noted(
      'Items may come. This falls with the last one, until the result has moved on.',
    );
    const [arrives, leaves] = [source.valid.and(isOpen).named('arrives'), valid.and(ready).named('leaves')];
    const closing = mapBundle({ kept, tag: source.tag }, (signal, path) =>
      clocked(`closing_${path.replace(/^kept_/, '')}`, signal, { enable: isOpen }),
    );
    return { ready, valid, isOpen, arrives, leaves, closing };
  });
  const { finishes, wakes, data, cycles } = build({ arrives, kept: closing.kept, leaves });
  return section('handshake', () => {
    valid.load(mux(valid, ready.not(), finishes));
    isOpen.load(mux(isOpen, source.valid.and(source.data.last).meaning('closes').not(), leaves.or(wakes)));
    source.ready.drive(isOpen);
    const latency = later(source.latency, later(cycles, { min: 1, max: 1 }));
    return { valid, ready, data, tag: closing.tag, latency, interval: Math.max(source.interval, cycles.max + 2) };
  });
}

export interface Unfolding<S> {
  readonly step: (state: S) => S;
  readonly isLast: (state: S) => Signal;
  /** The most transfers in a packet. */
  readonly longest: number;
}

/**
 * Makes a packet of each item: the item itself, and then a step more on each clock. The next packet follows with no gap.
 * `source` must be a `pipe` from the unit's input, or that input.
 */
export function unfoldPacket<S>(source: Stream<S>, { step, isLast, longest }: Unfolding<S>): Stream<Packeted<S>> {
  return section('state', () => {
    const [ready, valid] = [new Wire('taken'), new Register('valid', 1, 0)];
    const state = mapBundle(source.data, (signal, path) => new Register(path, signal.width));
    const last = isLast(state).named('last');
    const isDone = last.or(valid.not()).named('is_done');
    const moves = ready.or(valid.not()).named('moves');
    const loads = isDone.and(moves).named('loads');
    const stepped = signalsOf(scope('step', () => step(state)));
    zipBundles(state, source.data, (register, first, path) => {
      const next = stepped.get(path) ?? register;
      // What a step passes on untouched needs no multiplexer.
      if (next === register) (register as Register).load(first, loads);
      else (register as Register).load(mux(isDone, first, next).meaning(`next_${path}`), moves);
      return register;
    });
    valid.load(source.valid, loads);
    source.ready.drive(loads);
    const tag = source.tag && clocked('tag', source.tag, { enable: loads });
    // Each stage of the source may have to wait for a whole packet.
    const latency = { min: source.latency.min + 1, max: (source.latency.max + 1) * longest };
    return { valid, ready, data: { ...state, last }, tag, latency, interval: longest };
  });
}
