import type { Command } from 'commander';
import { generate } from '../../design/generate.js';
import type { ClaimReport, ProveOptions, ProveReport } from '../../prove/prove.js';
import { DEFAULT_TIMEOUT, prove, SUBJECTS } from '../../prove/prove.js';
import { proveSuite } from '../../prove/suite.js';
import { UsageError } from '../../support/errors.js';
import { designCommand, designOptionsOf } from '../design-options.js';
import { EXIT, printResult, withProgress } from '../output.js';

interface ProveFlags extends Omit<ProveOptions, 'only'> {
  readonly only?: string;
  readonly json?: boolean;
}

function claimLines({ verdict, statement, seconds, counterexample }: ClaimReport): string[] {
  const cycles = (counterexample ?? []).map((ports, cycle, all) => {
    const values = Object.entries(ports).map(([port, value]) => `${port} = ${value}`);
    return `    ${all.length > 1 ? `cycle ${cycle}: ` : ''}${values.join(', ')}`;
  });
  return [
    `  ${verdict === 'proved' ? verdict : verdict.toUpperCase()}: ${statement} (${seconds.toFixed(1)} s)`,
    ...cycles,
  ];
}

function reportLines({ module, arch, claims }: ProveReport): string[] {
  return [`${module}, ${arch}`, ...claims.flatMap(claimLines)];
}

export function addProveCommand(program: Command): void {
  designCommand(
    program,
    'prove',
    'prove claims about the Verilog; with no unit, the codec, BCD adders and handshake',
    '[unit]',
  )
    .option('--only <subjects>', `some of ${SUBJECTS.join(',')}; by default all that the design has`)
    .option('--against <arch>', 'prove the design equal to this architecture')
    .option('--timeout <seconds>', `for each claim (default: ${DEFAULT_TIMEOUT})`)
    .option('--verilog <file>', 'prove this file in place of the generated text')
    .option('--json', 'print JSON')
    .action(async (unit: string | undefined, _size: unknown, flags: ProveFlags, command: Command) => {
      const stray = command.options.find(
        (option) => !['timeout', 'json'].includes(option.name()) && option.attributeName() in flags,
      );
      if (unit === undefined && stray) throw new UsageError(`--${stray.name()} needs a unit`);
      const options = { ...flags, only: flags.only?.split(',') };
      const reports = await withProgress(async (run) =>
        unit === undefined
          ? proveSuite({ ...options, ...run })
          : [await prove(generate(designOptionsOf(command)), { ...options, ...run })],
      );
      printResult(flags.json, unit === undefined ? reports : reports[0], () => reports.flatMap(reportLines));
      if (!reports.every(({ ok }) => ok)) process.exitCode = EXIT.designFailed;
    });
}
