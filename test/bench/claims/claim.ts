/** A published claim, and the measurements that test it. */
import type { CellScript } from '../../../rtl-gen/flow/cells/scripts.js';
import { FO4 } from '../cells.js';
import { takeCycles } from '../cycles.js';
import type { Measurement, Point, Request } from '../measurements.js';

/** One architecture: in cells at its paper's size, and on the FPGA, mostly at a smaller one. */
export interface Subject {
  cells?: Point;
  fpga?: Point;
}

/** `delay` is the longest path, and `time` that times the most cycles that an operation takes. */
export type Metric = 'area' | 'delay' | 'time' | 'cycles';

export interface Claim {
  says: string;
  metric: Metric;
  /** Without one, `cycles` reads the simulated counts of `make bench ONLY=cycles`. */
  of?: Subject;
  /** With a baseline, figures are ratios to it. */
  against?: Subject;
  /** In the metric's unit, or a ratio. A paper that gives only a direction has `less` or `more`. */
  published: number | 'less' | 'more';
  /** Picks a count of cycles. The default is the longest latency. */
  cycles?: (row: Measurement) => number;
  /** Its paper is for an FPGA, and so the verdict goes by ours. */
  isForFpga?: boolean;
  /** The label of a ratio in the plot. */
  label?: string;
}

/** A figure from each design's best, and the least and most that any one flow gives. */
export interface Reading {
  best: number;
  least: number;
  most: number;
}

export interface Readings {
  cells?: Reading;
  fpga?: Reading;
}

/** This script makes no attempt at speed, so its delays say nothing of a design. */
const FOR_AREA_ALONE: CellScript = 'small';

const mostCycles = ({ latency }: Measurement) => Math.max(latency.max, 1);

/** Each flow's figure for one design. */
function figuresOf({ metric, cycles = mostCycles }: Claim, row: Measurement): number[] {
  if (metric === 'cycles') return [cycles(row)];
  const scripts = Object.entries(row.byScript ?? {});
  if (metric === 'area') return row.byScript ? scripts.map(([, [nand2]]) => nand2) : [row.luts ?? row.lut6];
  const periods = row.byScript
    ? scripts.flatMap(([script, [, ns]]) => (script === FOR_AREA_ALONE ? [] : ns))
    : [1000 / row.mhz];
  return periods.map((ns) => (metric === 'time' ? ns * mostCycles(row) : ns));
}

export function readingOf(ours: number[], baseline = ours.map(() => 1)): Reading {
  const ratios = ours.map((figure, flow) => figure / baseline[flow]);
  return { best: Math.min(...ours) / Math.min(...baseline), least: Math.min(...ratios), most: Math.max(...ratios) };
}

/** The design and then what it is divided by, in each technology. A figure on its own has only its paper's. */
function plan({ metric, of, against, isForFpga }: Claim): Partial<Record<keyof Readings, Request[]>> {
  if (!of) return { cells: [{ other: 'cycles', take: takeCycles }] };
  const onFpga = ({ fpga }: Subject) => ({ ...fpga, route: metric === 'delay' || metric === 'time' });
  if (against) {
    const fpga = of.fpga && against.fpga && [of, against].map(onFpga);
    return { cells: [of.cells, against.cells], ...(fpga && { fpga }) };
  }
  if (isForFpga) return { fpga: [onFpga(of), ...(metric === 'area' ? [{ ...of.fpga, lut6: true }] : [])] };
  return { cells: [of.cells, ...(metric === 'delay' ? [FO4] : [])] };
}

export const requestsOf = (claim: Claim): Request[] => Object.values(plan(claim)).flat();

/** `rows` answer `requestsOf`, in its order. */
export function readingsOf(claim: Claim, rows: Measurement[]): Readings {
  const rest = [...rows];
  const read = ([row, second]: Measurement[]): Reading => {
    const ours = figuresOf(claim, row);
    if (!second) return readingOf(ours);
    if (claim.against) return readingOf(ours, figuresOf(claim, second));
    if (second.of.other === FO4.other) return readingOf(ours.map((ns) => ns / second.values.ns));
    // Two sizes of LUT are two flows, and the figure shown is that in LUT4.
    return { ...readingOf([...ours, ...figuresOf(claim, second)]), best: ours[0] };
  };
  return Object.fromEntries(
    Object.entries(plan(claim)).map(([name, { length }]) => [name, read(rest.splice(0, length))]),
  );
}
