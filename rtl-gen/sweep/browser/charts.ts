/** The report's plots of area against speed. */
import * as Plot from '@observablehq/plot';
import { element, find } from './dom.js';
import { labelsApart } from './labels.js';
import { type Key, ROWS, type Row, textOf, valuesOf } from './rows.js';

type Flow = 'routed' | 'synthesised' | 'cells';

function flowOf({ liberty, route }: Row): Flow {
  if (liberty !== null) return 'cells';
  return route ? 'routed' : 'synthesised';
}

interface Chart {
  readonly title: string;
  readonly x: Key;
  readonly axis: string;
  /** Which points it shows. */
  readonly flow: Flow;
  /** The column that marks the Pareto front, and the shape of the line that joins it. */
  readonly front?: Key;
  readonly curve?: Plot.Curve;
}

const TIMED: readonly Omit<Chart, 'flow'>[] = [
  {
    title: 'Area against latency',
    x: 'latencyNs',
    axis: 'Latency (ns)',
    front: 'paretoLatency',
    curve: 'step-after',
  },
  {
    title: 'Area against throughput',
    x: 'throughputMops',
    axis: 'Throughput (million operations/s)',
    front: 'paretoThroughput',
    curve: 'step-before',
  },
];

const CHARTS: readonly Chart[] = [
  ...TIMED.map((chart): Chart => ({ ...chart, flow: 'routed' })),
  { title: 'Synthesis only: area against cycles', x: 'latencyCycles', axis: 'Latency (cycles)', flow: 'synthesised' },
  ...TIMED.map((chart): Chart => ({ ...chart, title: `Standard cells: ${chart.title.toLowerCase()}`, flow: 'cells' })),
];

const PALETTES: Record<'color' | 'symbol', Plot.ScaleOptions> = {
  color: { type: 'categorical', scheme: 'observable10' },
  // Shapes with an inside, since a point on the front is filled.
  symbol: { type: 'categorical', range: ['circle', 'cross', 'diamond', 'square', 'star', 'triangle', 'wye'] },
};

/** In a narrower window, a plot is drawn narrower. Scaling it down would shrink its text. */
const WIDEST = 660;

const MEASURED = ROWS.filter((row) => row.status === 'ok');

/** Colours and symbols are dealt out over all measured points, so a value keeps its own whatever is filtered out. */
function scaleOf(channel: keyof typeof PALETTES, key: Key, points: readonly Row[]): Plot.ScaleOptions {
  const { apply } = Plot.scale({ [channel]: { ...PALETTES[channel], domain: valuesOf(key, MEASURED) } });
  const domain = valuesOf(key, points);
  return { domain, range: domain.map((value) => apply(value)), legend: true };
}

function tipOf(row: Row): string {
  const speed = row.fmaxMHz ? `, ${textOf(row, 'fmaxMHz')} MHz, ${textOf(row, 'latencyNs')} ns` : '';
  const area = row.liberty === null ? `${row.luts} LUT4` : `area ${row.cellArea}`;
  return [row.label, area + speed, row.command].filter(Boolean).join('\n');
}

function depthOf(row: Row): string {
  return row.stages === null ? `${row.latencyCycles}c` : String(row.stages);
}

function plotOf({ x, axis, flow, front, curve }: Chart, points: readonly Row[]): Element {
  const best = points.filter((row) => front && row[front]);
  const [y, unit] = flow === 'cells' ? ['cellArea', "the library's units"] : ['luts', 'LUT4'];
  const place = { x, y };
  return Plot.plot({
    width: Math.min(WIDEST, find('#charts').clientWidth),
    height: 400,
    marginLeft: 56,
    marginTop: 28,
    marginBottom: 42,
    inset: 12,
    grid: true,
    style: { fontSize: '12px' },
    x: { label: axis, nice: true, zero: true },
    y: { label: `Area (${unit})`, nice: true, zero: true },
    color: scaleOf('color', 'job', points),
    symbol: scaleOf('symbol', 'arch', points),
    marks: [
      Plot.line(best, {
        ...place,
        z: 'job',
        stroke: 'job',
        curve,
        strokeOpacity: 0.6,
        sort: x,
        className: 'front-line',
      }),
      Plot.dot(points, { ...place, stroke: 'job', symbol: 'arch', r: 4, className: 'points' }),
      Plot.dot(best, { ...place, fill: 'job', symbol: 'arch', r: 5.5, className: 'front-points' }),
      Plot.text(points, Plot.initializer({ ...place, text: depthOf, className: 'depths' }, labelsApart)),
      Plot.tip(points, Plot.pointer({ ...place, title: tipOf, lineWidth: 26 })),
    ],
  });
}

/** A section for each chart that the sweep has points for, even if the filters hide them all. */
export function charts(shown: readonly Row[]): HTMLElement[] {
  return CHARTS.filter(({ flow }) => ROWS.some((row) => flowOf(row) === flow)).map((chart) => {
    const points = shown.filter((row) => row.status === 'ok' && flowOf(row) === chart.flow);
    const plot = points.length > 0 ? plotOf(chart, points) : element('p', {}, 'No measured point is shown.');
    return element('section', {}, element('h2', {}, chart.title), plot);
  });
}
