/** The claims about a unit's handshake. Operations are told apart by the two low bits of their tags. */

import type { Design } from '../design/generate.js';
import { dataPorts } from '../design/manifest.js';
import { PROVED_TAG_BITS } from '../hdl/handshake/stream.js';
import { constantWord, FALSE, type Gates, type Literal, not } from '../netlist/gates.js';
import type { Literals, Netlist } from '../netlist/netlist.js';
import { counted } from '../support/values.js';
import type { Claim, Counterexample } from './claim.js';
import { findRun } from './induction.js';
import { type Compiled, isPipeline, resetLevel } from './operation.js';
import type { Limits } from './solver.js';
import { impossiblePairs } from './system.js';
import { driving, Unrolling } from './unroll.js';

/** The operations that carry one tag. */
interface Watched {
  readonly enters: Literal;
  readonly offered: Literal;
  readonly leaves: Literal;
}

function hasPort({ manifest }: Design, port: string): boolean {
  return manifest.ports.some(({ name }) => name === port);
}

/** Logic beside the unit that watches its ports. A reset clears its registers, as it drops the unit's work. */
class Monitor {
  readonly gates: Gates;
  readonly stalled: Literal;
  private readonly resetting: Literal;
  private readonly next: Map<Literal, Literal>;
  private readonly assumptions: Literal[] = [];
  private isWatching = false;

  constructor(
    readonly design: Design,
    readonly netlist: Netlist,
  ) {
    this.gates = netlist.logic;
    this.next = netlist.nextValues();
    this.resetting = not(this.gates.xor(this.bit('rst'), resetLevel(design)));
    this.stalled = this.gates.and(this.bit('out_valid'), not(this.bit('out_ready')));
  }

  bit(port: string): Literal {
    return this.netlist.port(port)[0] as Literal;
  }

  register(next: (held: Literal) => Literal): Literal {
    const held = this.gates.variable();
    this.next.set(held, this.gates.and(next(held), not(this.resetting)));
    return held;
  }

  watch(tag: number): Watched {
    this.isWatching = true;
    const { gates } = this;
    const carries = (port: string): Literal =>
      not(gates.differ(this.netlist.port(port).slice(0, PROVED_TAG_BITS), constantWord(tag, PROVED_TAG_BITS)));
    const enters = gates.all([this.bit('in_valid'), this.bit('in_ready'), carries('in_tag')]);
    const offered = gates.and(this.bit('out_valid'), carries('out_tag'));
    const leaves = gates.and(offered, this.bit('out_ready'));
    return { enters, offered, leaves };
  }

  /** Whether `event` has happened since the last reset, and before this cycle. */
  once(event: Literal): Literal {
    return this.register((held) => this.gates.or(held, event));
  }

  /** Runs in which this fails are ignored until their next reset. */
  assume(condition: Literal): void {
    this.assumptions.push(condition);
  }

  /** Looks for a run in which `bad` happens after a reset. */
  async findRun(bad: Literal, limits: Limits): Promise<Counterexample | undefined> {
    const { gates, next, resetting, netlist } = this;
    const started = gates.variable();
    const counts = gates.all([started, ...this.assumptions]);
    next.set(started, gates.or(resetting, counts));
    const shown = Object.fromEntries(
      ['rst', 'in_valid', 'in_tag', ...(hasPort(this.design, 'in_tlast') ? ['in_tlast'] : []), 'out_ready'].map(
        (port) => [port, netlist.port(port)],
      ),
    );
    const system = { gates, next, started, shown, bad: gates.all([counts, not(resetting), bad]) };
    // Only a claim that follows an operation through a recurrence rests on that recurrence's counter.
    const hasCounters = !isPipeline(this.design) && this.isWatching;
    return findRun(system, hasCounters ? await impossiblePairs(system, limits) : [], limits);
  }
}

function isLate(monitor: Monitor): Literal {
  const { gates, stalled, design } = monitor;
  const { enters, offered } = monitor.watch(1);
  monitor.assume(not(gates.and(enters, monitor.once(enters))));
  const waits = (hasAge: Literal, stalls: Literal): Literal => gates.all([hasAge, stalls, not(offered)]);
  // One bit for each age makes for a simpler invariant than a counter does. A stalled cycle adds nothing to the age.
  let hasAge = gates.or(
    enters,
    monitor.register((held) => waits(gates.or(held, enters), stalled)),
  );
  for (let age = 1; age <= design.manifest.latency.max; age++) {
    const younger = waits(hasAge, not(stalled));
    hasAge = monitor.register((held) => gates.or(younger, waits(held, stalled)));
  }
  return waits(hasAge, not(stalled));
}

function isUnasked(monitor: Monitor, tag: number): Literal {
  const { gates, design } = monitor;
  const { enters, offered, leaves } = monitor.watch(tag);
  // With no register in between, a result is on offer before its operation has been accepted.
  if (design.manifest.latency.max === 0) return gates.and(leaves, not(enters));
  const hasEntered = monitor.once(enters);
  monitor.assume(not(gates.and(enters, hasEntered)));
  return gates.and(offered, gates.or(not(hasEntered), monitor.once(leaves)));
}

function overtakes(monitor: Monitor): Literal {
  const [first, second] = [monitor.watch(1), monitor.watch(2)];
  monitor.assume(not(monitor.gates.and(first.enters, monitor.once(second.enters))));
  return monitor.gates.and(first.leaves, monitor.once(second.leaves));
}

function losesLast(monitor: Monitor, tag: number): Literal {
  const { gates } = monitor;
  const { enters, offered } = monitor.watch(tag);
  monitor.assume(not(gates.and(enters, monitor.once(enters))));
  const entersLast = gates.and(enters, monitor.bit('in_tlast'));
  return gates.and(offered, gates.xor(monitor.bit('out_tlast'), gates.or(entersLast, monitor.once(entersLast))));
}

function hasDirtyPadding(monitor: Monitor): Literal {
  return monitor.gates.and(monitor.bit('out_valid'), monitor.gates.any(monitor.netlist.port('out_padding')));
}

/** Whether `words` are different in the cycle after a stall. A unit with no registers needs its inputs held too. */
function movesInStall({ gates, design, netlist, stalled }: Monitor, words: Literals): Literal {
  const rst = [not(resetLevel(design))];
  const [now, then] = [driving(netlist, { rst, out_ready: [FALSE] }), driving(netlist, { rst })];
  const held =
    design.manifest.latency.max === 0
      ? ['in_valid', ...dataPorts(design.manifest, 'input').map(({ name }) => name)]
      : [];
  for (const literal of held.flatMap((port) => netlist.port(port))) then.set(literal, literal);
  const cycles = new Unrolling(netlist, gates, (variable, cycle) =>
    cycle > 0 ? then.get(variable) : (now.get(variable) ?? (gates.inputsOf(variable) ? undefined : variable)),
  );
  return gates.and(stalled, gates.differ(cycles.word(words, 0), cycles.word(words, 1)));
}

/** Behind registered ports, a pipeline moves once more after its output has stalled. */
function stallsAtOnce(design: Design): boolean {
  return isPipeline(design) && !design.config.registered;
}

function outputMoves(monitor: Monitor): Literal {
  const { design, netlist, gates } = monitor;
  const outputs = ['out_valid', ...dataPorts(design.manifest, 'output').map(({ name }) => name)].flatMap((port) =>
    netlist.port(port),
  );
  if (!stallsAtOnce(design)) return movesInStall(monitor, outputs);
  // That everything which a pipeline's outputs are made of holds is easier to show, and says more.
  const sources = gates.leaves(outputs);
  // An X never holds, so where there is one it must not get through to the outputs.
  const known = sources.filter((source) => !netlist.unknowns.has(source));
  return movesInStall(monitor, [
    ...known,
    ...(known.length < sources.length ? outputs : []),
    ...netlist.latches.map(({ output }) => output),
  ]);
}

export function streamClaims({ design, netlist }: Compiled): Claim[] {
  const claim = (name: string, statement: string, ...bads: ((monitor: Monitor) => Literal)[]): Claim => ({
    name,
    statement,
    refute: async (limits): Promise<Counterexample | undefined> => {
      for (const bad of bads) {
        const monitor = new Monitor(design, netlist);
        const run = await monitor.findRun(bad(monitor), limits);
        if (run) return run;
      }
      return undefined;
    },
  });
  const tags = Array.from({ length: 2 ** PROVED_TAG_BITS }, (_, tag) => tag);
  const last = claim(
    'tlast',
    "a result's m_axis_tlast is its operation's s_axis_tlast",
    ...tags.map(
      (tag) =>
        (monitor: Monitor): Literal =>
          losesLast(monitor, tag),
    ),
  );
  const padding = claim('padding', 'the bits of m_axis_tdata that no field has are zero', hasDirtyPadding);
  return [
    claim(
      'holds',
      stallsAtOnce(design) ? 'a stall holds the output and every register' : 'a stalled output holds',
      outputMoves,
    ),
    claim(
      'once',
      'no result is doubled or made up',
      ...tags.map((tag) => (monitor: Monitor) => isUnasked(monitor, tag)),
    ),
    claim('order', 'results keep their order', overtakes),
    claim(
      'latency',
      `no operation is lost: its result comes within ${counted(design.manifest.latency.max, 'cycle')}, stalls aside`,
      isLate,
    ),
    ...(hasPort(design, 'out_tlast') ? [last] : []),
    ...(hasPort(design, 'out_padding') ? [padding] : []),
  ];
}
