/** Marks the points that no other beats in both area and speed. */
import { sha256 } from '../support/digest.js';
import { ownOptions } from '../units/catalogue.js';
import type { Row } from './results.js';

/** Points compete if they do the same job with the same resources, which these options decide. */
const JOB_OPTIONS: readonly string[] = [
  'unit',
  'format',
  'digits',
  ...ownOptions().flatMap(({ name, changesJob }) => (changesJob ? name : [])),
  'device',
  'dsp',
];

const HASH_DIGITS = 8;

export function jobOf({ options, liberty }: Row): string {
  const word = (key: string): string => (key in { unit: 0, format: 0, device: 0 } ? '' : `${key}=`) + options[key];
  const words = JOB_OPTIONS.flatMap((key) => (options[key] === undefined ? [] : [word(key)]));
  // Queries do the same job if they have the same text.
  if (options.sql !== undefined) words.splice(1, 0, sha256(String(options.sql)).slice(0, HASH_DIGITS));
  return [...words, ...(liberty === null ? [] : [liberty])].join(' ');
}

/** Smallest first. Less is better in both. Equal items are all on the front, or none of them. */
export function paretoFront<T>(items: readonly T[], placeOf: (item: T) => { area: number; cost: number }): T[] {
  const places = items.map((item) => ({ item, ...placeOf(item) })).sort((a, b) => a.area - b.area || a.cost - b.cost);
  const front: typeof places = [];
  for (const place of places) {
    const best = front.at(-1);
    if (!best || place.cost < best.cost || (place.cost === best.cost && place.area === best.area)) front.push(place);
  }
  return front.map(({ item }) => item);
}

const areaOf = ({ luts, cellArea }: Row): number | null => luts ?? cellArea;

function frontOf(rows: readonly Row[], costOf: (row: Row) => number | null): Set<Row> {
  const jobs = new Map<string, Row[]>(rows.map((row) => [jobOf(row), []]));
  for (const row of rows)
    if (row.status === 'ok' && areaOf(row) !== null && costOf(row) !== null) jobs.get(jobOf(row))?.push(row);
  const placeOf = (row: Row): { area: number; cost: number } => ({ area: areaOf(row) ?? 0, cost: costOf(row) ?? 0 });
  return new Set([...jobs.values()].flatMap((rivals) => paretoFront(rivals, placeOf)));
}

export function markFronts(rows: readonly Row[]): Row[] {
  const quickest = frontOf(rows, ({ latencyNs }) => latencyNs);
  const busiest = frontOf(rows, ({ throughputMops }) => throughputMops && -throughputMops);
  return rows.map((row) => ({ ...row, paretoLatency: quickest.has(row), paretoThroughput: busiest.has(row) }));
}
