import type { Command } from 'commander';
import { generate } from '../../design/generate.js';
import { synthesise } from '../../flow/synth.js';
import { designCommand, designOptionsOf } from '../design-options.js';
import { printResult, warn, withProgress } from '../output.js';
import { measurementLines, type RouteFlags, routeOptionsOf, withRouteOptions } from '../route-options.js';

export function addSynthCommand(program: Command): void {
  const command = designCommand(program, 'synth', 'measure area and clock rate on a device').option(
    '--no-route',
    'synthesis only',
  );
  withRouteOptions(command, 'fail unless this clock is met').action(
    async (_unit: string, _size: unknown, flags: RouteFlags & { route: boolean }) => {
      const options = { ...routeOptionsOf(flags), route: flags.route };
      const design = generate(designOptionsOf(command), options);
      design.warnings.forEach(warn);
      const report = await withProgress((run) => synthesise(design, { ...options, ...run }));
      report.warnings.filter((warning) => !design.warnings.includes(warning)).forEach(warn);
      printResult(flags.json, report, () => measurementLines(`${report.module} on ${report.device}`, report));
    },
  );
}
