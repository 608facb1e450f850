/** The report's points, which the page holds as JSON. */
import type { ReportRow } from '../report.js';
import { find } from './dom.js';

export interface Row extends ReportRow {
  /** The Pareto fronts that the point is on, in words. */
  readonly front: string;
}

export type Key = keyof Row;
export type Value = Row[Key];

function frontOf({ paretoLatency, paretoThroughput }: ReportRow): string {
  if (paretoLatency) return paretoThroughput ? 'both' : 'latency';
  return paretoThroughput ? 'throughput' : '';
}

const stored: readonly ReportRow[] = JSON.parse(find('#rows').textContent);
export const ROWS: readonly Row[] = stored.map((row) => ({ ...row, front: frontOf(row) }));

/** The headings of the columns that have a filter. */
export const FILTERS = {
  label: 'Label',
  unit: 'Unit',
  arch: 'Architecture',
  format: 'Format',
  digits: 'Digits',
  device: 'Device',
  liberty: 'Library',
  script: 'Script',
  stages: 'Stages',
  seed: 'Seed',
  options: 'Options',
  status: 'Status',
} satisfies Partial<Record<Key, string>>;

const FRACTIONAL: readonly Key[] = ['fmaxMHz', 'latencyNs', 'throughputMops'];

export function textOf(row: Row, key: Key): string {
  const value = row[key];
  return typeof value === 'number' && FRACTIONAL.includes(key) ? value.toFixed(2) : String(value ?? '');
}

export function isBlank(value: Value): boolean {
  return value === null || value === '';
}

export function compare(a: Value, b: Value): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return String(a).localeCompare(String(b), 'en', { numeric: true });
}

/** A column's distinct values in order, without blanks. */
export function valuesOf<K extends Key>(key: K, among = ROWS): Row[K][] {
  return [...new Set(among.map((row) => row[key]))].filter((value) => !isBlank(value)).sort(compare);
}
