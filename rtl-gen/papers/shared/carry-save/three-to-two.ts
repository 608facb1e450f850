/** The step that every carry-save tree is made of, on rows that need not cover the same columns. */
import { at } from '../../../hdl/index.js';
import { type DigitAdders, finishTime } from './counters.js';
import { clip, type DigitRow, endOf, lengthOf, sideBySide, windowOf } from './rows.js';

export interface TimedRow extends DigitRow {
  /** When it arrives, in XOR delays. */
  readonly time: number;
}

export type Three<R> = readonly [R, R, R];

export interface Overlap {
  /** From `start` to `end` there are two digits or more, and from `full` to `fullEnd` three. */
  readonly start: number;
  readonly full: number;
  readonly fullEnd: number;
  readonly end: number;
}

export function overlapOf([a, b, c]: Three<DigitRow>): Overlap {
  const median = (x: number, y: number, z: number): number => x + y + z - Math.min(x, y, z) - Math.max(x, y, z);
  const [starts, ends] = [
    [a.start, b.start, c.start],
    [endOf(a), endOf(b), endOf(c)],
  ] as const;
  return { start: median(...starts), full: Math.max(...starts), fullEnd: Math.min(...ends), end: median(...ends) };
}

/** Rows of very different lengths never make a good three, and leaving them out keeps the search quadratic. */
const REACH = 14;

/** The three rows that cost least. Of equals, the shortest, so that long rows join the tree late. */
export function cheapestThree<R extends DigitRow>(
  candidates: readonly R[],
  cost: (three: Three<R>) => number,
): Three<R> {
  const rows = candidates.toSorted((a, b) => lengthOf(a) - lengthOf(b));
  let best: { three: Three<R>; cost: number } = { three: [at(rows, 0), at(rows, 1), at(rows, 2)], cost: Infinity };
  for (let last = 2; last < rows.length; last++) {
    for (let middle = Math.max(1, last - REACH); middle < last; middle++) {
      for (let first = Math.max(0, last - REACH); first < middle; first++) {
        const three = [at(rows, first), at(rows, middle), at(rows, last)] as const;
        const price = cost(three);
        if (price < best.cost) best = { three, cost: price };
      }
    }
  }
  return best.three;
}

export interface Compressed {
  readonly sum: TimedRow;
  /** Counts double. */
  readonly carry: TimedRow;
  /** Digits that passed the adders by. They end where the carry row starts. */
  readonly bypassed: DigitRow | undefined;
}

/** A lone digit goes straight into the sum. With `bypass`, low columns of two digits get no half adders either. */
export function threeToTwo(adders: DigitAdders, rows: Three<TimedRow>, bypass: boolean, name: string): Compressed {
  const { start, full, end } = overlapOf(rows);
  const from = bypass && full < end ? full : start;
  const [a, b, fast] = rows.toSorted((x, y) => x.time - y.time) as [TimedRow, TimedRow, TimedRow];
  const added = adders(windowOf(a, from, end), windowOf(b, from, end), windowOf(fast, from, end), name);
  const [lowest, second] = rows.toSorted((x, y) => x.start - y.start) as [TimedRow, TimedRow, TimedRow];
  const highest = at(
    rows.toSorted((x, y) => endOf(y) - endOf(x)),
    0,
  );
  const below = lowest.start < from ? [windowOf(lowest, lowest.start, from)] : [];
  const above = end < endOf(highest) ? [windowOf(highest, end, endOf(highest))] : [];
  const time = finishTime(a.time, b.time, fast.time);
  return {
    sum: { start: lowest.start, planes: sideBySide(...below, added.sum, ...above), time },
    carry: { start: from, planes: added.carry, time },
    bypassed: clip(second, start, from)[0],
  };
}

/** The doubled carry row, with the bypassed digits below it. */
export function rejoin<R extends DigitRow>(doubled: R, bypassed: DigitRow | undefined): R {
  if (!bypassed) return doubled;
  const below = windowOf(bypassed, bypassed.start, doubled.start);
  return { ...doubled, start: bypassed.start, planes: sideBySide(below, doubled.planes) };
}
