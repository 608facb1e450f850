/** The one rule that gives every claim its verdict, and a claim's row of the page. */
import { count } from '../design-table.js';
import type { Claim, Reading, Readings } from './claim.js';
import { REASONS, type Reason } from './reasons.js';

export const VERDICTS = {
  holds: 'Holds',
  depends: 'Depends on the flow',
  fails: 'Does not hold',
  departs: 'Not tested as published',
} as const;

export type Verdict = keyof typeof VERDICTS;

/** A ratio may always be this far above the published one. */
const LEAST_SLACK = 0.05;
/** An area or a delay may be this many times the published one, since ours come from another library. */
const MARGIN = 1.5;

/** A ratio may lose half of a claimed gain, or double a claimed cost. */
export function bearsOut({ published, against, metric }: Claim, measured: number): boolean {
  if (typeof published === 'string') return published === 'less' ? measured < 1 : measured > 1;
  if (!against) return measured <= published * (metric === 'cycles' ? 1 : MARGIN);
  return measured <= published + Math.max((1 - published) / 2, published - 1, LEAST_SLACK);
}

/** A reason only explains a failure, and says whose it is. It cannot make or hide one. */
export function verdictOf(claim: Claim, readings: Readings, reason: Reason | undefined = REASONS[claim.says]): Verdict {
  const { least, most } = claim.isForFpga ? readings.fpga : readings.cells;
  const [low, high] = [least, most].map((figure) => bearsOut(claim, figure));
  if (low !== high) return 'depends';
  if (low) return 'holds';
  return reason?.departure ? 'departs' : 'fails';
}

function shown({ against, metric }: Claim, { best, least, most }: Reading, areaUnit: string): string {
  const figure = (value: number) => (against ? value.toFixed(2) : count(Math.round(value)));
  const unit = against ? '×' : ` ${{ area: areaUnit, delay: 'FO4', cycles: 'cycles' }[metric]}`;
  return figure(best) + unit + (figure(least) === figure(most) ? '' : ` (${figure(least)}–${figure(most)})`);
}

/** Claim, published, cells, FPGA and verdict. */
export function columnsOf(claim: Claim, readings: Readings): string[] {
  const { says, published, isForFpga } = claim;
  const { cells, fpga } = readings;
  const theirs =
    typeof published === 'string'
      ? `${published}, with no figure`
      : shown(claim, { best: published, least: published, most: published }, isForFpga ? 'LUTs' : 'NAND2');
  const verdict = verdictOf(claim, readings);
  const reason = (verdict === 'fails' || verdict === 'departs') && (REASONS[says]?.departure ?? REASONS[says]?.cause);
  return [
    says,
    theirs,
    cells ? shown(claim, cells, 'NAND2') : '–',
    fpga ? shown(claim, fpga, 'LUT4') : '–',
    `**${VERDICTS[verdict]}**${reason ? `: ${reason}` : ''}`,
  ];
}
