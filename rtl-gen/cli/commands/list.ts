import type { Command } from 'commander';
import { list } from '../../units/catalogue.js';
import { printResult } from '../output.js';

export function addListCommand(program: Command): void {
  program
    .command('list')
    .description('list the units and their architectures')
    .option('--json', 'print JSON')
    .action(({ json }: { json?: boolean }) => {
      const entries = list();
      printResult(json, entries, () =>
        entries.flatMap(({ unit, arch, summary, formats, digits, operations, options }) => [
          `${unit} --arch ${arch}: ${summary}`,
          digits ? `    digits: ${digits.min} to ${digits.max}` : `    formats: ${formats.join(', ')}`,
          `    operations: ${operations.join(', ')}`,
          ...(options.length > 0 ? [`    options: ${options.map((name) => `--${name}`).join(', ')}`] : []),
        ]),
      );
    });
}
