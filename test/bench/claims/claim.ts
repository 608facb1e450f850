/** A published claim, the measurements that test it, and the rule that gives its verdict. */
import { count } from '../design-table.js';
import type { Measurement, Point } from '../measurements.js';

/** One architecture: in gates at its paper's size, and on the FPGA, mostly at a smaller one. */
export interface Subject {
  gates: Point;
  fpga: Point;
}

/** `delay` is the longest path, and `time` that times the most cycles that an operation takes. */
export type Metric = 'area' | 'delay' | 'time' | 'cycles' | 'fewestCycles' | 'lut6';

export interface Claim {
  says: string;
  metric: Metric;
  of: Subject;
  /** With a baseline, figures are ratios to it. */
  against?: Subject;
  /** In the metric's unit, or a ratio. A paper that gives only a direction has `less` or `more`. */
  published: number | 'less' | 'more' | 'none';
  /** Why it cannot be tested here, if it cannot. */
  obstacle?: string;
  /** The label of a ratio in the plot. */
  label?: string;
}

const cyclesOf = ({ latency }: Measurement) => Math.max(latency.max, 1);
const periodOf = (row: Measurement) => (row.of.gates ? row.fo4 : 1000 / row.mhz);

const METRICS: Record<Metric, { read: (row: Measurement) => number; gates: string; fpga: string }> = {
  area: { read: (row) => row.nand2 ?? row.luts, gates: 'NAND2', fpga: 'LUT4' },
  lut6: { read: (row) => row.nand2 ?? row.lut6, gates: 'NAND2', fpga: 'LUT6' },
  delay: { read: periodOf, gates: 'FO4', fpga: 'ns' },
  time: { read: (row) => cyclesOf(row) * periodOf(row), gates: 'FO4', fpga: 'ns' },
  cycles: { read: cyclesOf, gates: 'cycles', fpga: 'cycles' },
  fewestCycles: { read: ({ latency }) => latency.min, gates: 'cycles', fpga: 'cycles' },
};

const countsCycles = ({ metric }: Claim) => METRICS[metric].gates === 'cycles';

/** In the order that `outcomeOf` takes their measurements. Cycles are the same in any technology, and need only one. */
export function requestsOf(claim: Claim): Point[] {
  const needsClock = claim.metric === 'delay' || claim.metric === 'time';
  return [claim.of, ...(claim.against ? [claim.against] : [])].flatMap(({ gates, fpga }) => [
    gates,
    countsCycles(claim) ? gates : { ...fpga, route: needsClock },
  ]);
}

/** A flow without fan-out or sizing cannot settle a ratio that is nearer to one than this. */
const FINEST = 0.05;
/** An area may be this many times the published one, since ours come from another library. */
const AREA_MARGIN = 1.5;

/** A gain holds if at least half of it is there, and a cost if it is at most twice what was said. */
export function bearsOut({ published, against, metric }: Claim, measured: number): boolean {
  if (typeof published === 'string') return published === 'less' ? measured < 1 : measured > 1;
  if (!against) return measured <= published * (metric === 'area' || metric === 'lut6' ? AREA_MARGIN : 1);
  return measured - 1 <= (published < 1 ? (published - 1) / 2 : Math.max(2 * (published - 1), FINEST));
}

function failure({ published, against, metric }: Claim, measured: number): string {
  if (typeof published === 'string') return 'it is the other way round';
  if (!against) return metric.endsWith('ycles') ? 'ours takes more' : 'ours is more than half as large again';
  if (published >= 1) return published === 1 ? 'there is a cost' : 'the cost is more than twice that';
  return measured < 1 ? 'less than half of the gain is there' : 'there is no gain';
}

export interface Outcome {
  gates: number;
  fpga: number;
  verdict: string;
}

export function outcomeOf(claim: Claim, rows: Measurement[]): Outcome {
  const { published, against, metric } = claim;
  const [ours, oursOnFpga, base = 1, baseOnFpga = 1] = rows.map(METRICS[metric].read);
  const [gates, fpga] = [ours / base, oursOnFpga / baseOnFpga];
  const isFine = against && typeof published === 'number' && published !== 1 && Math.abs(published - 1) < FINEST;
  const obstacle = claim.obstacle ?? (isFine && 'the difference is finer than this flow can tell');
  if (obstacle) return { gates, fpga, verdict: `**Cannot be tested here**: ${obstacle}` };
  // A claim is judged in the technology that it was made for.
  const measured = metric === 'lut6' ? fpga : gates;
  const holds = bearsOut(claim, measured);
  const onFpga = against && bearsOut(claim, fpga);
  const aside = !against
    ? ''
    : holds
      ? onFpga
        ? ', on the FPGA too'
        : ', but not on the FPGA'
      : onFpga
        ? '. On the FPGA it holds'
        : '';
  return { gates, fpga, verdict: (holds ? '**Holds**' : `**Does not hold**: ${failure(claim, measured)}`) + aside };
}

/** Claim, published, gates, FPGA and verdict. */
export function cellsOf(claim: Claim, rows: Measurement[]): string[] {
  const { gates, fpga, verdict } = outcomeOf(claim, rows);
  const { published, against, metric } = claim;
  const units = METRICS[metric];
  const shown = (value: number, unit: string) =>
    against ? `${value.toFixed(2)}×` : `${unit === 'FO4' || unit === 'ns' ? value.toFixed(1) : count(value)} ${unit}`;
  const words = { less: 'less, with no figure', more: 'more, with no figure', none: 'no figure' };
  const theirs =
    typeof published === 'string' ? words[published] : shown(published, metric === 'lut6' ? units.fpga : units.gates);
  const [full, onFpga] = rows.map(({ of }) => of.format ?? `${of.digits} digits`);
  // Unlike a ratio, a figure on its own would be taken for that of the paper's size.
  const size = against || full === onFpga ? '' : `, at ${onFpga}`;
  return [claim.says, theirs, shown(gates, units.gates), shown(fpga, units.fpga) + size, verdict];
}
