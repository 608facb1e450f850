import type { Command } from 'commander';
import { type Design, generate } from '../../design/generate.js';
import { latencyText } from '../../design/manifest.js';
import { forCells, synthesiseCells } from '../../flow/cells/index.js';
import { CELL_SCRIPT_NAMES } from '../../flow/cells/scripts.js';
import { countGates, countLut6 } from '../../flow/gates.js';
import { type SynthReport, synthesise } from '../../flow/synth.js';
import { UsageError } from '../../support/errors.js';
import { counted } from '../../support/values.js';
import { isGeneric } from '../../targets/index.js';
import { cellLines } from '../cell-report.js';
import { designCommand, designOptionsOf } from '../design-options.js';
import { printResult, warn, withProgress } from '../output.js';
import { pluginOptionsOf } from '../plugins.js';
import { measurementLines, type RouteFlags, routeOptionsOf, withRouteOptions } from '../route-options.js';

function papersRows({ gates, lut6 }: Pick<SynthReport, 'gates' | 'lut6'>): string[][] {
  return [
    ...(gates
      ? [['in gates', `${gates.nand2} NAND2 with its ${counted(gates.ffs, 'flip-flop')}, ${gates.fo4} FO4`]]
      : []),
    ...(lut6
      ? [
          [
            'on Xilinx',
            `${lut6.luts} LUT6, ${counted(lut6.ffs, 'flip-flop')}, ${counted(lut6.dsps, 'DSP block')}, ${counted(lut6.brams, 'RAM block')}`,
          ],
        ]
      : []),
  ];
}

interface SynthFlags extends RouteFlags {
  readonly route: boolean;
  readonly gates?: boolean;
  readonly lut6?: boolean;
  readonly liberty?: string;
  readonly script?: string;
}

/** The generic device has no LUTs and no router, so cells are all that can be measured. */
async function synthesiseGeneric(design: Design, liberty: string, flags: SynthFlags): Promise<void> {
  const { module, latency, interval } = design.manifest;
  const measured = await withProgress(async (run) => ({
    cells: await synthesiseCells(design, liberty, { ...run, script: flags.script }),
    ...(flags.gates && { gates: await countGates(design, run) }),
    ...(flags.lut6 && { lut6: await countLut6(design, { ...run, tools: flags.tools }) }),
  }));
  const none = { luts: null, ffs: null, dsps: null, brams: null, fmaxMHz: null };
  const report = { module, device: design.config.device.name, latency, interval, ...none, ...measured };
  printResult(flags.json, report, () =>
    cellLines(module, measured.cells, [['latency', latencyText(latency)], ...papersRows(measured)]),
  );
}

export function addSynthCommand(program: Command): void {
  const command = designCommand(program, 'synth', 'measure area and clock rate on a device, or in standard cells')
    .option('--no-route', 'synthesis only')
    .option(
      '--liberty <file>',
      "also its area and delay in this library's standard cells; with --device generic, only those",
    )
    .option('--script <name>', `with --liberty, try only this script: ${CELL_SCRIPT_NAMES.join(', ')}`)
    .option('--gates', 'also its area in NAND2 and its delay in FO4')
    .option('--lut6', 'also its area in LUT6, through synth_xilinx');
  withRouteOptions(command, 'fail unless this clock is met').action(
    async (_unit: string, _size: unknown, flags: SynthFlags) => {
      const { route, gates, lut6, liberty, script } = flags;
      if (script !== undefined && liberty === undefined) throw new UsageError('--script needs --liberty FILE');
      const options = { ...routeOptionsOf(flags), route, gates, lut6, liberty, script };
      const asked = await designOptionsOf(command);
      const design = generate(liberty === undefined ? asked : forCells(asked), {
        ...options,
        ...pluginOptionsOf(command),
      });
      design.warnings.forEach(warn);
      if (liberty !== undefined && isGeneric(design.config.device)) return synthesiseGeneric(design, liberty, flags);
      const report = await withProgress((run) => synthesise(design, { ...options, ...run }));
      report.warnings.filter((warning) => !design.warnings.includes(warning)).forEach(warn);
      printResult(flags.json, report, () => [
        ...measurementLines(`${report.module} on ${report.device}`, report, papersRows(report)),
        ...(report.cells ? cellLines(report.module, report.cells) : []),
      ]);
    },
  );
}
