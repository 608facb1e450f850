import type { Command } from 'commander';
import { counted } from '../../support/values.js';
import type { Row } from '../../sweep/results.js';
import type { SweepOptions, SweepReport } from '../../sweep/sweep.js';
import { columns, EXIT, printResult, withProgress } from '../output.js';
import { pluginsOf, withPluginOption } from '../plugins.js';
import { TOOLS_HELP } from '../route-options.js';

/** The files have them all. */
const ROWS_PRINTED = 200;

function rowCells({ asked: { unit, format, sql: _sql, ...others }, liberty, script, ...row }: Row): string[] {
  const settings = Object.entries({
    ...others,
    ...(row.route && { seed: row.seed }),
    ...(liberty && { liberty }),
    ...(script && { script }),
  });
  const name = [unit, format ?? [], settings.map(([key, value]) => `${key}=${value}`)].flat().join(' ');
  const speed = row.fmaxMHz === null ? [] : [`${row.fmaxMHz} MHz`, `${row.latencyNs} ns`];
  const area = liberty ? `area ${row.cellArea}` : `${row.luts} LUT4`;
  return [name, row.status, row.reason?.split('\n', 2).join(' ') ?? [area, ...speed].join(', ')];
}

function reportLines({ points, ran, files }: SweepReport): string[] {
  const counts = [...new Set(points.map(({ status }) => status))].map(
    (status) => `${points.filter((row) => row.status === status).length} ${status}`,
  );
  return [
    ...columns(points.slice(0, ROWS_PRINTED).map(rowCells)),
    ...(points.length > ROWS_PRINTED ? [`and ${points.length - ROWS_PRINTED} more`] : []),
    `${counted(points.length, 'point')}: ${[...counts, `${ran} run now`].join(', ')}`,
    ...files.map((file) => `  ${file}`),
  ];
}

export function addSweepCommand(program: Command): void {
  withPluginOption(program.command('sweep'))
    .description('verify and measure many designs, and write a report')
    .argument('<config>', 'a JSON or YAML file')
    .option('--jobs <n>', 'points at a time (default: one for each core, or what Slurm allows)')
    .option('-o, --out <dir>', 'where to write (default: out/sweep)')
    .option('--executor <name>', 'local (the default) or slurm')
    .option('--sbatch <option>', 'pass this to sbatch; repeat for more', (next, all: string[] = []) => [...all, next])
    .option('--shard <k/n>', 'run only the Kth of N parts')
    .option('--gather <results...>', "join shards' results.json files or folders, and run nothing")
    .option('--tools <choice>', TOOLS_HELP)
    .option('--json', 'print JSON')
    .action(async (config: string, flags: SweepOptions & { json?: boolean }, command: Command) => {
      const { sweep } = await import('../../sweep/sweep.js');
      const report = await withProgress((run, say) => {
        const onRow = (row: Row, done: number, total: number): void =>
          say(`[${done}/${total}] ${rowCells(row).join(': ')}`);
        return sweep(config, { ...flags, ...run, plugins: pluginsOf(command).paths, onRow });
      });
      printResult(flags.json, report, () => reportLines(report));
      if (!report.ok) process.exitCode = EXIT.designFailed;
    });
}
