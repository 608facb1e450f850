/** Marks the points that no other beats in both area and speed. */
import type { Row } from './results.js';

/** Points compete if they do the same job with the same resources, which these options decide. */
const JOB_OPTIONS: readonly string[] = ['unit', 'format', 'digits', 'to', 'ops', 'operands', 'device', 'dsp'];

export function jobOf({ options }: Row): string {
  const word = (key: string): string => (key in { unit: 0, format: 0, device: 0 } ? '' : `${key}=`) + options[key];
  return JOB_OPTIONS.flatMap((key) => (options[key] === undefined ? [] : [word(key)])).join(' ');
}

/** Less is better in both. Equal points are all on the front, or none of them. */
function frontOf(rows: readonly Row[], costOf: (row: Row) => number | null): Set<Row> {
  const measured = rows.flatMap((row) => {
    const cost = costOf(row);
    return row.status === 'ok' && row.luts !== null && cost !== null ? [{ row, area: row.luts, cost }] : [];
  });
  const front = new Set<Row>();
  const bestOf = new Map<string, { area: number; cost: number }>();
  for (const { row, area, cost } of measured.sort((a, b) => a.area - b.area || a.cost - b.cost)) {
    const best = bestOf.get(jobOf(row));
    if (best && (cost > best.cost || (cost === best.cost && area > best.area))) continue;
    bestOf.set(jobOf(row), { area, cost });
    front.add(row);
  }
  return front;
}

export function markFronts(rows: readonly Row[]): Row[] {
  const quickest = frontOf(rows, ({ latencyNs }) => latencyNs);
  const busiest = frontOf(rows, ({ throughputMops }) => throughputMops && -throughputMops);
  return rows.map((row) => ({ ...row, paretoLatency: quickest.has(row), paretoThroughput: busiest.has(row) }));
}
