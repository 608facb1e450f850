import type { Command } from 'commander';
import { boardNames } from '../../flow/boards.js';
import { build } from '../../flow/build.js';
import { designCommand, designOptionsOf } from '../design-options.js';
import { printResult, withProgress } from '../output.js';
import { measurementLines, type RouteFlags, routeOptionsOf, withRouteOptions } from '../route-options.js';

interface BuildFlags extends RouteFlags {
  readonly board: string;
  readonly baud?: string;
  readonly flash?: boolean;
  readonly out: string;
}

export function addBuildCommand(program: Command): void {
  const command = designCommand(program, 'build', 'build a bitstream, with the unit behind a serial link')
    .option('--board <name>', `${boardNames().join(', ')}, or the path of a board file`)
    .option('--baud <n>', "the serial link's rate (default: 115200)")
    .option('--flash', 'load the bitstream with openFPGALoader')
    .option('--out <dir>', 'where to write', 'out');
  withRouteOptions(command, "the clock to run at, made by a PLL (default: the board's oscillator)").action(
    async (_unit: string, flags: BuildFlags) => {
      const { board, baud, flash, out } = flags;
      const options = { ...routeOptionsOf(flags), board, baud, flash, out };
      const report = await withProgress((run) => build(designOptionsOf(command), { ...options, ...run }));
      const files = report.files.map((file) => [file === report.bitstream ? 'bitstream' : 'source', file]);
      const load = [report.flashed ? 'loaded with' : 'load with', report.loadCommand];
      const title = `${report.module} on ${report.board} at ${report.clockMHz} MHz, link included`;
      printResult(flags.json, report, () => measurementLines(title, report, [...files, load]));
    },
  );
}
