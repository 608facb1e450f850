import type { Command } from 'commander';
import { boardNames } from '../../flow/boards.js';
import { build } from '../../flow/build.js';
import { designCommand, designOptionsOf } from '../design-options.js';
import { printResult, withProgress } from '../output.js';
import { measurementLines, type RouteFlags, routeOptionsOf, withRouteOptions } from '../route-options.js';

interface BuildFlags extends RouteFlags {
  readonly board: string;
  readonly out: string;
}

export function addBuildCommand(program: Command): void {
  const command = designCommand(program, 'build', 'build a bitstream, with the unit behind a serial link')
    .option('--board <name>', boardNames().join(', '))
    .option('--out <dir>', 'where to write', 'out');
  withRouteOptions(command, "the clock to meet (default: the board's oscillator)").action(
    async (_unit: string, flags: BuildFlags) => {
      const options = { ...routeOptionsOf(flags), board: flags.board, out: flags.out };
      const report = await withProgress((run) => build(designOptionsOf(command), { ...options, ...run }));
      const files = report.files.map((file) => [file === report.bitstream ? 'bitstream' : 'source', file]);
      const title = `${report.module} on ${report.board} at ${report.clockMHz} MHz, link included`;
      printResult(flags.json, report, () => measurementLines(title, report, files));
    },
  );
}
