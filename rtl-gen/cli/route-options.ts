/** The options and the report that `synth` and `build` share. */
import type { Command } from 'commander';
import { latencyText } from '../design/manifest.js';
import type { RouteOptions } from '../flow/route.js';
import type { SynthReport } from '../flow/synth.js';
import { TOOL_CHOICES } from '../flow/tools.js';
import { counted, integerIn, megahertz } from '../support/values.js';
import { columns } from './output.js';

export interface RouteFlags {
  readonly clock?: string;
  readonly seed?: string;
  readonly seeds?: string;
  readonly tools?: string;
  readonly json?: boolean;
}

export const TOOLS_HELP = `${TOOL_CHOICES.join(', ')}: pinned packages, or Yosys and nextpnr from PATH`;

export function withRouteOptions(command: Command, clockHelp: string): Command {
  return command
    .option('--clock <mhz>', clockHelp)
    .option('--seed <n>', "the placer's first seed (default: 1)")
    .option('--seeds <n>', 'keep the best of this many seeds (default: one, or up to three to meet the clock)')
    .option('--tools <choice>', TOOLS_HELP)
    .option('--json', 'print JSON');
}

export function routeOptionsOf({ clock, seed, seeds, tools }: RouteFlags): RouteOptions {
  return {
    tools,
    clockMHz: clock === undefined ? undefined : megahertz('--clock', clock),
    seed: seed === undefined ? undefined : integerIn('--seed', seed, 0, 2 ** 30),
    seeds: seeds === undefined ? undefined : integerIn('--seeds', seeds, 1, 100),
  };
}

export function measurementLines(
  title: string,
  report: SynthReport,
  more: readonly (readonly string[])[] = [],
): string[] {
  const { luts, ffs, carries, dsps, brams, fmaxMHz, seed, utilisation, latency, log, dspPath } = report;
  const placed = Object.entries(utilisation ?? {}).filter(([, { used }]) => used > 0);
  const rows = [
    [
      'area',
      `${luts} LUT4, ${counted(ffs, 'flip-flop')}, ${counted(carries, 'carry bit')}, ${counted(dsps, 'DSP block')}, ${counted(brams, 'RAM block')}`,
    ],
    ...placed.map(([resource, { used, available }]) => ['placed', `${used} of ${available} ${resource}`]),
    ...(fmaxMHz === null ? [] : [['clock rate', `${fmaxMHz} MHz (seed ${seed})`]]),
    ['latency', latencyText(latency)],
    ['tools', [...new Set(Object.values(report.tools))].join('; ')],
    ...(log === null ? [] : [['critical path', dspPath ?? log]]),
    ...more,
  ];
  return [title, ...columns(rows).map((line) => `  ${line}`)];
}
