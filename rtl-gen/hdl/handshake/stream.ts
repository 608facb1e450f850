/** The valid/ready handshake, written once. Each combinator also keeps count of latency and carries the tag. */
import { mapBundle, meanAll, signalsOf, zipBundles } from '../graph/bundle.js';
import { scope, section } from '../graph/graph.js';
import { bitsFor, cat, constant, mux, type Signal } from '../graph/signal.js';
import { Register, Wire } from '../graph/state.js';
import { type Pipelining, pipeline } from '../schedule/pipeline.js';

export interface CycleRange {
  readonly min: number;
  readonly max: number;
}

export interface Stream<T> {
  readonly valid: Signal;
  /** Driven by whoever consumes the stream. */
  readonly ready: Wire;
  readonly data: T;
  readonly tag: Signal | undefined;
  /** Rising edges from the unit's input transfer to a transfer here, when nothing stalls. */
  readonly latency: CycleRange;
  /** The most cycles between accepted inputs that anything up to here causes. */
  readonly interval: number;
  /** Everything up to here holds one item at most, and takes the next as soon as that has left. */
  readonly holdsOne?: boolean;
}

/** The timing of a stream that has passed through nothing yet. */
export const AT_SOURCE: Pick<Stream<unknown>, 'latency' | 'interval'> = { latency: { min: 0, max: 0 }, interval: 1 };

export function later({ min, max }: CycleRange, more: CycleRange): CycleRange {
  return { min: min + more.min, max: max + more.max };
}

/** Applies combinational logic to a stream's data. */
export function mapStream<I, O>(source: Stream<I>, datapath: (data: I) => O): Stream<O> {
  return { ...source, data: datapath(source.data) };
}

/** The proofs of a handshake follow an operation by this many low bits of its tag. */
export const PROVED_TAG_BITS = 2;

/**
 * The bits of a tag that those proofs read; AXI's `tlast` is the top one. They never wait in LUT RAM, which would turn a
 * proof of seconds into one of more than a minute.
 */
function watchedBits(tag: Signal): Signal[] {
  return [tag.low(Math.min(PROVED_TAG_BITS, tag.width)), tag.high(1)];
}

/**
 * A scheduled pipeline that takes one item a clock. All its stages stall together, and only while the last one holds
 * a result that is not taken, so ready passes through one gate whatever the depth. With `waitsWhenEmpty` they stall
 * whenever ready is low, which saves that gate, for a consumer whose ready does not wait for valid.
 */
export function pipe<I, O>(
  source: Stream<I>,
  datapath: (data: I) => O,
  options: Pipelining,
  { waitsWhenEmpty = false }: { waitsWhenEmpty?: boolean } = {},
): Stream<O> {
  const [ready, advance] = section(
    'handshake',
    () =>
      [
        new Wire('taken'),
        new Wire('advance').noted(
          `All stages move together, unless ${waitsWhenEmpty ? 'there is no room for a result' : 'the last one holds a result that is not taken'}.`,
        ),
      ] as const,
  );
  const { outputs, stages } = pipeline(
    { data: source.data, tag: source.tag },
    ({ data, tag }) => ({ data: meanAll(datapath(data)), tag }),
    options,
    advance,
    ({ tag }) => (tag ? watchedBits(tag) : []),
  );
  return section('handshake', () => {
    let { valid } = source;
    if (stages > 0) {
      const occupied = new Register('occupied', stages, 0).noted('Bit k: stage k + 1 holds an operation.');
      occupied.load(cat(occupied, valid).low(stages), advance);
      valid = occupied.high(1);
    }
    advance.drive(stages > 0 && !waitsWhenEmpty ? ready.or(valid.not()) : ready);
    source.ready.drive(advance);
    const latency = later(source.latency, { min: stages, max: stages });
    return { valid, ready, ...outputs, latency, interval: source.interval };
  });
}

/** Lets a circuit in lockstep, which moves only while it is told ready, also move while it has no result. */
export function movingWhenEmpty<T>(source: Stream<T>): Stream<T> {
  return section('handshake', () => {
    const ready = new Wire('result_taken');
    source.ready.drive(ready.or(source.valid.not()));
    return { ...source, ready };
  });
}

/** A fixed number of steps, or as many as it takes until `done`, which must be within the range given. */
export type Steps<S> = number | (CycleRange & { readonly done: (state: S) => Signal });

export interface Recurrence<I, S> {
  readonly start: (data: I) => S;
  /** `count` is the number of steps already taken. */
  readonly step: (state: S, count: Signal) => S;
  readonly steps: Steps<S>;
  /** Comments on the state's registers, by their names. */
  readonly notes?: Readonly<Record<string, string>>;
}

/** Loads a state, steps it once a clock, and offers the final state. Its latency is the steps plus one. */
export function iterate<I, S>(source: Stream<I>, { start, step, steps, notes = {} }: Recurrence<I, S>): Stream<S> {
  const range = typeof steps === 'number' ? { min: steps, max: steps } : steps;
  const first = section('start', () => meanAll(start(source.data), 'first'));
  return section('recurrence', () => {
    const ready = new Wire('taken');
    const busy = new Register('busy', 1, 0).noted(
      'While idle, the state loads on every clock. While busy, it takes a step a clock until it is done.',
    );
    const count = new Register('count', bitsFor(range.max));
    const state = mapBundle(first, (signal, path) => new Register(path, signal.width).noted(notes[path]));
    let done: Signal;
    if (typeof steps === 'number') {
      // Registered, because it enables every bit of the state.
      const finished = new Register('done', 1);
      finished.load(
        mux(
          busy,
          finished.or(count.eq(Math.max(steps - 1, 0)).meaning('last_step')),
          constant(steps === 0 ? 1 : 0, 1),
        ).meaning('next_done'),
      );
      done = finished;
    } else done = steps.done(state).named('done');
    const valid = busy.and(done).named('valid');
    const idle = busy.not().named('idle');
    const moving = valid.not().named('moving');

    const firsts = signalsOf(first);
    zipBundles(
      state,
      scope('step', () => meanAll(step(state, count))),
      (held, stepped, path) => {
        const loaded = firsts.get(path) ?? held;
        // What a step passes on untouched needs no multiplexer.
        if (stepped === held) (held as Register).load(loaded, idle);
        else (held as Register).load(mux(busy, stepped, loaded).meaning(`next_${path}`), moving);
        return held;
      },
    );
    const tag = source.tag && new Register('tag', source.tag.width);
    if (source.tag) tag?.load(source.tag, idle);
    count.load(count.add(1).meaning('next_count').gate(busy), moving);
    busy.load(mux(busy, valid.and(ready).meaning('leaves').not(), source.valid).meaning('next_busy'));
    source.ready.drive(idle);
    const latency = later(source.latency, { min: range.min + 1, max: range.max + 1 });
    const interval = Math.max(source.interval, range.max + 2);
    return { valid, ready, data: state, tag, latency, interval, holdsOne: source.latency.max === 0 };
  });
}

/**
 * Admits an item only when the one before has left. Without this, an item that waits in a pipeline for a recurrence
 * behind it would exceed the published latency.
 */
export function oneAtATime<I, O>(source: Stream<I>, build: (admitted: Stream<I>) => Stream<O>): Stream<O> {
  const [inFlight, ready] = section(
    'handshake',
    () =>
      [
        new Register('in_flight', 1, 0).noted('The next operation waits until this one has left.'),
        new Wire('admitted'),
      ] as const,
  );
  const valid = section('handshake', () => source.valid.and(inFlight.not()).named('offered'));
  const result = build({ ...source, valid, ready });
  return section('handshake', () => {
    inFlight.load(
      inFlight
        .or(valid.and(ready).meaning('enters'))
        .meaning('has_entered')
        .and(result.valid.and(result.ready).meaning('leaves').not())
        .meaning('next_in_flight'),
    );
    source.ready.drive(ready.and(inFlight.not()));
    const interval = Math.max(result.interval, result.latency.max - source.latency.max + 1);
    return { ...result, interval, holdsOne: source.latency.max === 0 };
  });
}
