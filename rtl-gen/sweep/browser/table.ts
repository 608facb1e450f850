/** The report's table, which sorts by any column and shows a page of rows at a time. */
import { element, find } from './dom.js';
import { compare, FILTERS, isBlank, type Key, ROWS, type Row, textOf, type Value } from './rows.js';

const PAGE_ROWS = 500;

const HEADINGS = {
  ...FILTERS,
  luts: 'LUT4',
  cellArea: 'Cell area',
  ffs: 'Flip-flops',
  dsps: 'DSP',
  brams: 'RAM',
  fmaxMHz: 'MHz',
  latencyCycles: 'Cycles',
  latencyNs: 'Latency, ns',
  throughputMops: 'Mop/s',
  front: 'Pareto front',
} satisfies Partial<Record<Key, string>>;
type Column = keyof typeof HEADINGS;

/** Columns of only blanks and zeros are left out. A label may be long, and so has a line of its own. */
const COLUMNS = (Object.keys(HEADINGS) as Column[]).filter(
  (key) => key !== 'label' && ROWS.some((row) => row[key] || (key === 'stages' && row[key] === 0)),
);
const NUMERIC = new Set(COLUMNS.filter((key) => ROWS.some((row) => typeof row[key] === 'number')));

let sortKey: Column | undefined;
let isDescending = false;
let limit = PAGE_ROWS;

function heading(key: Column, shown: readonly Row[]): HTMLElement {
  const onclick = (): void => {
    isDescending = sortKey === key && !isDescending;
    sortKey = key;
    drawTable(shown);
    find('th[aria-sort] button').focus();
  };
  const direction = isDescending ? 'descending' : 'ascending';
  const properties = {
    className: NUMERIC.has(key) ? 'number' : '',
    ariaSort: sortKey === key ? direction : null,
    colSpan: key === 'label' ? COLUMNS.length : 1,
  };
  return element('th', properties, element('button', { onclick }, HEADINGS[key]));
}

function classOf({ front, status }: Row): string {
  if (front) return 'front';
  return status === 'ok' || status === 'skipped' ? '' : 'failed';
}

/** All that the table shows of a point. */
export function shownText(row: Row): string {
  return [row.label, ...COLUMNS.map((key) => textOf(row, key)), row.reason, row.command].join(' ');
}

/** In a narrow window, each cell stands below its `abbr`, which is its heading. */
function linesOf(row: Row): HTMLElement {
  const colSpan = COLUMNS.length;
  const label = row.label ? [element('tr', {}, element('td', { className: 'label', colSpan }, row.label))] : [];
  const cells = COLUMNS.map((key) =>
    element('td', { className: NUMERIC.has(key) ? `number ${key}` : key, abbr: HEADINGS[key] }, textOf(row, key)),
  );
  const detail = element('td', { className: 'detail', colSpan });
  if (row.reason) detail.append(element('div', { className: 'reason' }, row.reason));
  if (row.status !== 'skipped') detail.append(element('code', { title: row.tools }, row.command));
  return element(
    'tbody',
    { className: classOf(row) },
    ...label,
    element('tr', { className: 'cells' }, ...cells),
    element('tr', {}, detail),
  );
}

/** Blanks come last in both directions. */
function order(a: Value, b: Value): number {
  if (isBlank(a) || isBlank(b)) return Number(isBlank(a)) - Number(isBlank(b));
  return isDescending ? compare(b, a) : compare(a, b);
}

export function drawTable(shown: readonly Row[]): void {
  const sorted = shown.toSorted((a, b) => (sortKey ? order(a[sortKey], b[sortKey]) : 0));
  const label = ROWS.some((row) => row.label) ? [element('tr', {}, heading('label', shown))] : [];
  const head = element('thead', {}, ...label, element('tr', {}, ...COLUMNS.map((key) => heading(key, shown))));
  find('table').replaceChildren(head, ...sorted.slice(0, limit).map(linesOf));
  const more = find('#more');
  more.hidden = shown.length <= limit;
  more.onclick = (): void => {
    limit += PAGE_ROWS;
    drawTable(shown);
  };
}
