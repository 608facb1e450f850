/** The manual's plots, as SVG files. */
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { labelsApart } from '../../rtl-gen/sweep/browser/labels.js';
import { paretoFront } from '../../rtl-gen/sweep/pareto.js';

export interface Dot {
  label: string;
  /** Dots of one series share a colour, and a line of the legend. */
  series?: string;
  area: number;
  speed: number;
}

function svgOf(title: string, options: object) {
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    ariaLabel: title,
    width: 720,
    grid: true,
    // Readable on a dark page too.
    style: { background: 'white', color: 'black', fontSize: '12px' },
    ...options,
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}

/** Area against speed, with a line through the designs that no other beats in both. */
export function paretoPlot(dots: Dot[], { title, areaAxis = 'LUT4', speedAxis, isHigherBetter = true }) {
  const front = paretoFront(dots, ({ area, speed }) => ({ area, cost: isHigherBetter ? -speed : speed }));
  const place = { x: 'speed', y: 'area' };
  const colour = ({ series = '' }: Dot) => series;
  const names = [...new Set(dots.flatMap(({ series }) => series ?? []))];
  return svgOf(title, {
    height: 420,
    marginTop: 48,
    marginLeft: 56,
    marginRight: 48,
    marginBottom: 44,
    x: { label: speedAxis, zero: true, nice: true },
    y: { label: areaAxis, zero: true, nice: true },
    color: { scheme: 'dark2' },
    marks: [
      Plot.text([title], { frameAnchor: 'top', dy: -42, fontSize: 15 }),
      Plot.line(front, { ...place, stroke: 'silver', strokeWidth: 3 }),
      Plot.dot(dots, { ...place, fill: colour, r: 4 }),
      Plot.text(dots, Plot.initializer({ ...place, text: 'label', fill: colour, className: 'labels' }, labelsApart)),
      ...names.map((name, index) =>
        Plot.text([name], {
          frameAnchor: 'bottom-right',
          dx: -8,
          dy: 16 * (index - names.length),
          fill: (text) => text,
        }),
      ),
    ],
  });
}

/** A line for each design, through those of its netlists that no other of them beats in both. */
export function curvePlot(curves: Record<string, { area: number; ns: number }[]>, title: string) {
  const names = Object.keys(curves);
  const dots = names.flatMap((name) =>
    paretoFront(curves[name], ({ area, ns }) => ({ area, cost: ns })).map((dot) => ({ ...dot, name })),
  );
  const place = { x: 'ns', y: 'area' };
  return svgOf(title, {
    height: 420,
    marginTop: 48,
    marginLeft: 56,
    marginBottom: 44,
    x: { label: 'Delay, ns', nice: true },
    y: { label: 'NAND2', nice: true },
    color: { scheme: 'dark2', domain: names },
    marks: [
      Plot.text([title], { frameAnchor: 'top', dy: -42, fontSize: 15 }),
      Plot.line(dots, { ...place, stroke: 'name' }),
      Plot.dot(dots, { ...place, fill: 'name', r: 4 }),
      ...names.map((name, index) =>
        Plot.text([name], { frameAnchor: 'top-right', dx: -8, dy: 8 + 16 * index, fill: (text) => text }),
      ),
    ],
  });
}

interface Agreement {
  label: string;
  published: number;
  cells: number;
  least: number;
  most: number;
  fpga?: number;
}

/** A line for each claim: the published ratio, ours in cells with a bar for its spread, and ours on the FPGA. */
export function agreementPlot(claims: Agreement[], title: string) {
  const kinds = { published: 'published', cells: 'ours in cells', fpga: 'ours on the FPGA' };
  const dots = claims
    .flatMap((claim) => Object.entries(kinds).map(([key, kind]) => ({ label: claim.label, kind, ratio: claim[key] })))
    .filter(({ ratio }) => ratio !== undefined);
  const isAmongDots = (tick) => dots.some(({ ratio }) => ratio <= tick) && dots.some(({ ratio }) => ratio >= tick);
  const legend = { frameAnchor: 'top', dy: -18 };
  return svgOf(title, {
    height: 100 + 22 * claims.length,
    marginTop: 56,
    marginLeft: 190,
    marginBottom: 44,
    x: {
      type: 'log',
      label: 'Ratio, less is better',
      ticks: [0.1, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10, 20].filter(isAmongDots),
      tickFormat: (tick) => `${tick}×`,
      labelArrow: false,
      inset: 12,
    },
    y: { label: null, domain: claims.toSorted((a, b) => a.published - b.published).map(({ label }) => label) },
    color: { domain: Object.values(kinds), range: ['black', '#1b9e77', '#d95f02'] },
    symbol: { domain: Object.values(kinds), range: ['circle', 'square', 'triangle'] },
    marks: [
      Plot.text([title], { frameAnchor: 'top', dy: -48, fontSize: 15 }),
      ...Object.values(kinds).map((kind, index) =>
        Plot.text([kind], {
          ...legend,
          dx: 130 * (index - 1),
          fill: (text) => text,
          text: () => `${'○□△'[index]} ${kind}`,
        }),
      ),
      Plot.ruleX([1], { stroke: 'grey' }),
      Plot.ruleY(claims, {
        y: 'label',
        x1: 'least',
        x2: 'most',
        stroke: '#1b9e77',
        strokeWidth: 4,
        strokeOpacity: 0.4,
      }),
      Plot.dot(dots, { x: 'ratio', y: 'label', stroke: 'kind', symbol: 'kind', r: 4.5 }),
    ],
  });
}
