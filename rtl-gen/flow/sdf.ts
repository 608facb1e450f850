/** The delays of a routed design, from nextpnr's SDF file, and the longest path through them. */
import { DesignError } from '../support/errors.js';

export interface TimedPath {
  readonly ns: number;
  /** From the register that launches it to the one that captures it, each as `cell/port`. */
  readonly pins: readonly string[];
}

interface Arrival {
  readonly ns: number;
  readonly from?: string;
}

/** Pins are named `cell/port`, times are in nanoseconds, and all registers are taken to share one clock edge. */
export class DelayGraph {
  private readonly arcsInto = new Map<string, { from: string; ns: number }[]>();
  private readonly launches = new Map<string, number>();
  private readonly captures: { pin: string; ns: number }[] = [];

  arc(from: string, to: string, ns: number): void {
    const arcs = this.arcsInto.get(to) ?? [];
    arcs.push({ from, ns });
    this.arcsInto.set(to, arcs);
  }

  /** The pin changes this long after the clock edge. */
  launch(pin: string, ns: number): void {
    this.launches.set(pin, Math.max(ns, this.launches.get(pin) ?? 0));
  }

  /** The pin must be steady this long before the clock edge. */
  capture(pin: string, ns: number): void {
    this.captures.push({ pin, ns });
  }

  longestPath(): TimedPath {
    const arrivals = this.arrivals();
    let [ns, last]: [number, string | undefined] = [0, undefined];
    for (const { pin, ns: setUp } of this.captures) {
      const total = (arrivals.get(pin)?.ns ?? Number.NEGATIVE_INFINITY) + setUp;
      if (total > ns) [ns, last] = [total, pin];
    }
    const pins: string[] = [];
    for (let pin = last; pin !== undefined; pin = arrivals.get(pin)?.from) pins.unshift(pin);
    return { ns, pins };
  }

  /** With a stack of its own, because a path along carry chains can be thousands of pins long. */
  private arrivals(): Map<string, Arrival> {
    const arrivals = new Map<string, Arrival>();
    const opened = new Set<string>();
    const stack = this.captures.map(({ pin }) => pin);
    for (let pin = stack.at(-1); pin !== undefined; pin = stack.at(-1)) {
      const arcs = this.arcsInto.get(pin) ?? [];
      if (!opened.has(pin)) {
        opened.add(pin);
        stack.push(...arcs.map(({ from }) => from).filter((from) => !opened.has(from)));
        continue;
      }
      let latest: Arrival = { ns: this.launches.get(pin) ?? Number.NEGATIVE_INFINITY };
      for (const { from, ns } of arcs) {
        const before = arrivals.get(from);
        if (!before) throw new DesignError(`the routed design has a combinational loop through ${from}`);
        if (before.ns + ns > latest.ns) latest = { ns: before.ns + ns, from };
      }
      arrivals.set(pin, latest);
      stack.pop();
    }
    return arrivals;
  }
}

const CLOCK_PORT = /^[RW]?CLK$/;

/** The largest of the picoseconds in `(min:typical:max)` triples, in nanoseconds. */
function slowest(triples: readonly string[]): number {
  return Math.max(...triples.flatMap((triple) => triple.split(':').map(Number))) / 1000;
}

/** Reads iCE40 delays. Cells of the type `skipped` get only their wires; their names and wired ports are returned. */
export function readSdf(text: string, skipped?: string): { graph: DelayGraph; cells: Map<string, Set<string>> } {
  const graph = new DelayGraph();
  const cells = new Map<string, Set<string>>();
  const wired: string[] = [];
  let [type, cell] = ['', ''];
  // nextpnr writes one statement a line, and escapes the brackets in names.
  for (const line of text.split('\n')) {
    const [keyword, ...words] = (line.match(/(?:\\.|[^\s()"])+/g) ?? []).map((word) => word.replace(/\\(.)/g, '$1'));
    const [first = '', second = ''] = words;
    if (keyword === 'CELLTYPE') type = first;
    else if (keyword === 'INSTANCE') {
      cell = first;
      if (type === skipped) cells.set(cell, new Set());
    } else if (keyword === 'INTERCONNECT') {
      graph.arc(first, second, slowest(words.slice(2)));
      wired.push(first, second);
    } else if (keyword === 'IOPATH' && type !== skipped) {
      if (CLOCK_PORT.test(first)) graph.launch(`${cell}/${second}`, slowest(words.slice(2)));
      else graph.arc(`${cell}/${first}`, `${cell}/${second}`, slowest(words.slice(2)));
    } else if (keyword === 'SETUPHOLD' && type !== skipped)
      graph.capture(`${cell}/${second}`, slowest(words.slice(4, 5)));
  }
  for (const pin of wired) cells.get(cellOf(pin))?.add(pin.slice(cellOf(pin).length + 1));
  return { graph, cells };
}

export function cellOf(pin: string): string {
  return pin.slice(0, pin.lastIndexOf('/'));
}
