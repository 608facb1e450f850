/** Measures designs as the docs quote them. */

import { latencyText } from '../../rtl-gen/design/manifest.js';
import { countGates } from '../../rtl-gen/flow/gates.js';
import { DesignError, type DesignOptions, generate, synthesise } from '../../rtl-gen/index.js';
import { heading, row } from './markdown.js';

export interface Point extends DesignOptions {
  /** False for area only. */
  route?: boolean;
  /** In place of the usual three, where a table says so. */
  seeds?: number;
  maxLuts?: number;
  minMHz?: number;
}

/** A file in `tables/` exports one of these as its default: Markdown lines, one row at a time. */
export type Table = () => AsyncIterable<string>;

const ONE_SEED_ABOVE_LUTS = 5000;

/** The best of seeds 1 to 3. A design that does not fit keeps its area, and has no clock rate. */
export async function measure({ route = true, seeds, maxLuts, minMHz, ...options }: Point) {
  const design = generate(options);
  const area = await synthesise(design, { route: false });
  if (!route) return area;
  return synthesise(design, { seeds: seeds ?? (area.luts > ONE_SEED_ABOVE_LUTS ? 1 : 3) }).catch((error) => {
    if (error instanceof DesignError && error.message.includes('does not fit')) return area;
    throw error;
  });
}

export async function* areaAndSpeed(points: Point[]) {
  yield heading('Design', 'Device', 'Latency', 'LUT4', 'Flip-flops', 'DSP', 'MHz', 'Target');
  for (const point of points) {
    const { route, seeds, maxLuts, minMHz, unit, device, stages, ...rest } = point;
    const { luts, ffs, dsps, fmaxMHz, latency, ...report } = await measure(point);
    const verdict = (text: string, met: boolean) => `${text}: ${met ? 'met' : 'MISSED'}`;
    const targets = [
      maxLuts && verdict(`${maxLuts} LUT4`, luts <= maxLuts),
      minMHz && verdict(`${minMHz} MHz`, (fmaxMHz ?? 0) >= minMHz),
    ];
    const name = [
      unit,
      ...Object.entries(rest).map(([key, value]) => (key === 'format' || key === 'arch' ? value : `${key} ${value}`)),
    ];
    const rate = fmaxMHz?.toFixed(1) ?? (route === false ? '' : 'does not fit');
    yield row(
      name.join(', '),
      report.device,
      latencyText(latency),
      luts,
      ffs,
      dsps,
      rate,
      targets.filter(Boolean).join('; '),
    );
  }
}

/** Gate count and depth of the logic alone: no registers and no handshake. */
export function measureGates({ route, seeds, maxLuts, minMHz, ...options }: Point) {
  return countGates(generate({ ...options, stages: 0, interface: 'bare' }));
}

/** FPGA figures beside generic gates, for comparing with a paper. A row is a name and a design. */
export async function* lutsAndGates(points: [name: string, point: Point][]) {
  yield heading('Design', 'Latency', 'LUT4', 'Flip-flops', 'MHz', 'Gates', 'Gate depth');
  for (const [name, point] of points) {
    const { luts, ffs, fmaxMHz, latency } = await measure(point);
    const { gates, depth } = await measureGates(point);
    const rate = fmaxMHz?.toFixed(1) ?? (point.route === false ? '' : 'does not fit');
    yield row(name, latencyText(latency), luts, ffs, rate, gates, depth);
  }
}
