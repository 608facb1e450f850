// The script of a sweep's report, which follows sweep/labels.ts in one module. Every value from the data reaches the page as a text node.
const rows = JSON.parse(document.getElementById('rows').textContent);
const PAGE_ROWS = 500;

const FILTERS = { label: 'Label', unit: 'Unit', arch: 'Architecture', format: 'Format', digits: 'Digits', device: 'Device', stages: 'Stages', seed: 'Seed', options: 'Options', status: 'Status' };
const COLUMNS = {
  ...FILTERS,
  luts: 'LUT4', ffs: 'Flip-flops', dsps: 'DSP', brams: 'RAM', fmaxMHz: 'MHz', latencyCycles: 'Cycles', latencyNs: 'Latency, ns',
  throughputMops: 'Mop/s', front: 'Pareto front',
};
const FRACTIONAL = ['fmaxMHz', 'latencyNs', 'throughputMops'];
const CHARTS = [
  { title: 'Area against latency', x: 'latencyNs', axis: 'Latency (ns)', front: 'paretoLatency', curve: 'step-after', takes: (row) => row.route },
  { title: 'Area against throughput', x: 'throughputMops', axis: 'Throughput (million operations/s)', front: 'paretoThroughput', curve: 'step-before', takes: (row) => row.route },
  { title: 'Synthesis only: area against cycles', x: 'latencyCycles', axis: 'Latency (cycles)', takes: (row) => !row.route },
];

for (const row of rows) row.front = ['', 'latency', 'throughput', 'both'][row.paretoLatency + 2 * row.paretoThroughput];
const isBlank = (value) => value === null || value === '';
const textOf = (row, key) => (FRACTIONAL.includes(key) ? row[key]?.toFixed(2) : row[key]) ?? '';
const compare = (a, b) => (typeof a === 'number' ? a - b : a.localeCompare(b, 'en', { numeric: true }));
const valuesOf = (key, among = rows) => [...new Set(among.map((row) => row[key]))].filter((value) => !isBlank(value)).sort(compare);
const measured = rows.filter((row) => row.status === 'ok');
const [jobs, architectures] = [valuesOf('job', measured), valuesOf('arch', measured)];
// A label may be long, and so has a line of its own.
const columns = Object.keys(COLUMNS).filter((key) => key !== 'label' && rows.some((row) => row[key] || (key === 'stages' && row[key] === 0)));
const numeric = new Set(columns.filter((key) => rows.some((row) => typeof row[key] === 'number')));
const view = { chosen: {}, search: '', frontOnly: false, sortKey: undefined, descending: false, limit: PAGE_ROWS };

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function shownRows() {
  const matches = (row) => [row.label, row.command, row.reason].join(' ').toLowerCase().includes(view.search);
  const isChosen = (row) => Object.entries(view.chosen).every(([key, value]) => value === undefined || row[key] === value);
  return rows.filter((row) => isChosen(row) && matches(row) && (row.front || !view.frontOnly));
}

/** A value keeps its colour or symbol whatever is filtered out. */
function scale(all, shown, palette) {
  return { domain: shown, range: shown.map((value) => palette[all.indexOf(value) % palette.length]), legend: true };
}

function chart({ title, x, axis, front, curve, takes }, shown) {
  const points = shown.filter((row) => row.status === 'ok' && takes(row));
  if (points.length === 0) return element('section', {}, element('h2', {}, title), element('p', {}, 'No measured point is shown.'));
  const best = points.filter((row) => row[front]);
  const speed = (row) => (row.fmaxMHz ? `, ${textOf(row, 'fmaxMHz')} MHz, ${textOf(row, 'latencyNs')} ns` : '');
  const tip = (row) => [row.label, `${row.luts} LUT4${speed(row)}`, row.command].filter(Boolean).join('\n');
  const depth = (row) => (row.stages === null ? `${row.latencyCycles}c` : String(row.stages));
  const place = { x, y: 'luts' };
  const plot = Plot.plot({
    width: 660, height: 400, marginLeft: 56, marginTop: 28, marginBottom: 42, inset: 12, grid: true, style: { fontSize: '12px' },
    x: { label: axis, nice: true, zero: true },
    y: { label: 'Area (LUT4)', nice: true, zero: true },
    color: scale(jobs, valuesOf('job', points), d3.schemeObservable10),
    symbol: scale(architectures, valuesOf('arch', points), d3.symbolsFill),
    marks: [
      Plot.line(best, { ...place, z: 'job', stroke: 'job', curve, strokeOpacity: 0.6, sort: x, className: 'front-line' }),
      Plot.dot(points, { ...place, stroke: 'job', symbol: 'arch', r: 4, className: 'points' }),
      Plot.dot(best, { ...place, fill: 'job', symbol: 'arch', r: 5.5, className: 'front-points' }),
      Plot.text(points, Plot.initializer({ ...place, text: depth, className: 'depths' }, labelsApart)),
      Plot.tip(points, Plot.pointer({ ...place, title: tip, lineWidth: 36 })),
    ],
  });
  return element('section', {}, element('h2', {}, title), plot);
}

function heading(key) {
  const onclick = () => {
    Object.assign(view, { sortKey: key, descending: view.sortKey === key && !view.descending });
    drawTable();
    document.querySelector('th[aria-sort] button').focus();
  };
  const ariaSort = view.sortKey === key ? (view.descending ? 'descending' : 'ascending') : null;
  return element('th', { className: numeric.has(key) ? 'number' : '', ariaSort, colSpan: key === 'label' ? columns.length : 1 }, element('button', { onclick }, COLUMNS[key]));
}

function tableRow(row) {
  const cells = columns.map((key) => element('td', { className: numeric.has(key) ? `number ${key}` : key }, String(textOf(row, key))));
  const detail = element('td', { className: 'detail', colSpan: columns.length });
  if (row.reason) detail.append(element('div', { className: 'reason' }, row.reason));
  if (row.status !== 'skipped') detail.append(element('code', { title: row.tools }, row.command));
  const className = row.front ? 'front' : ['ok', 'skipped'].includes(row.status) ? '' : 'failed';
  const label = row.label ? [element('tr', {}, element('td', { className: 'label', colSpan: columns.length }, row.label))] : [];
  return element('tbody', { className }, ...label, element('tr', {}, ...cells), element('tr', {}, detail));
}

function drawTable() {
  const { sortKey: key, descending, limit } = view;
  const shown = shownRows();
  // Blanks come last in both directions.
  const order = (a, b) => (isBlank(a) || isBlank(b) ? isBlank(a) - isBlank(b) : descending ? compare(b, a) : compare(a, b));
  if (key) shown.sort((a, b) => order(a[key], b[key]));
  const label = rows.some((row) => row.label) ? [element('tr', {}, heading('label'))] : [];
  const head = element('thead', {}, ...label, element('tr', {}, ...columns.map(heading)));
  document.querySelector('table').replaceChildren(head, ...shown.slice(0, limit).map(tableRow));
  document.getElementById('more').hidden = shown.length <= limit;
}

function draw() {
  const shown = shownRows();
  const counts = valuesOf('status', shown).map((status) => `${shown.filter((row) => row.status === status).length} ${status}`);
  document.getElementById('summary').textContent = `${shown.length} of ${rows.length} point${rows.length === 1 ? '' : 's'}${counts.length ? ': ' : ''}${counts.join(', ')}`;
  document.getElementById('charts').replaceChildren(...CHARTS.filter(({ takes }) => rows.some(takes)).map((kind) => chart(kind, shown)));
  drawTable();
}

function control(text, tag, properties, apply, ...children) {
  const oninput = ({ target }) => {
    apply(target);
    draw();
  };
  return element('label', {}, `${text} `, element(tag, { ...properties, oninput }, ...children));
}

function filter(key) {
  const values = valuesOf(key);
  if (!rows.some((row) => row[key] !== rows[0][key]) || values.length === 0) return [];
  const options = ['all', ...values].map((value) => element('option', {}, String(value)));
  return [control(FILTERS[key], 'select', { name: key }, (select) => (view.chosen[key] = values[select.selectedIndex - 1]), ...options)];
}

const form = document.getElementById('filters');
form.onsubmit = () => false;
form.append(
  ...Object.keys(FILTERS).flatMap(filter),
  control('Search', 'input', { type: 'search', name: 'search' }, (input) => (view.search = input.value.toLowerCase())),
  control('Pareto front only', 'input', { type: 'checkbox', name: 'front' }, (input) => (view.frontOnly = input.checked)),
);
document.getElementById('more').onclick = () => {
  view.limit += PAGE_ROWS;
  drawTable();
};
document.getElementById('tools').textContent = [...new Set(valuesOf('tools').flatMap((tools) => tools.split('; ')))].join('; ');
draw();
