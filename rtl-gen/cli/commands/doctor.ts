import type { Command } from 'commander';
import { doctor } from '../../flow/doctor.js';
import { columns, printResult } from '../output.js';

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('show which tools were found, what each adds, and how to get the others')
    .option('--json', 'print JSON')
    .action(async ({ json }: { json?: boolean }) => {
      const report = await doctor();
      printResult(json, report, () =>
        columns([
          ['found', 'Node', `${report.node.version} (declet needs ${report.node.needs})`],
          ...report.tools.flatMap(({ name, found, detail, adds, remedy }) => [
            [found ? 'found' : 'missing', name, detail],
            ['', '', `${found ? 'adds' : 'would add'} ${adds}`],
            ...(remedy ? [['', '', `to get it: ${remedy}`]] : []),
          ]),
        ]),
      );
    });
}
