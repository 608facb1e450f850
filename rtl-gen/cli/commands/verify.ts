import type { Command } from 'commander';
import { generate } from '../../units/generate.js';
import { mismatchLines } from '../../verify/mismatch.js';
import { SIMULATOR_NAMES } from '../../verify/simulators/index.js';
import { type VerifyOptions, type VerifyReport, verify } from '../../verify/verify.js';
import { designCommand, designOptionsOf } from '../design-options.js';
import { EXIT, printResult, withProgress } from '../output.js';

function reportLines(report: VerifyReport): string[] {
  const { module, ok, passed, failed, skipped, simulator, cycles, stalls, resets, seconds, problem, repeat, waveform } =
    report;
  return [
    ...report.mismatches.flatMap(mismatchLines),
    `${module} ${ok ? 'verified' : 'FAILED'} under ${simulator}: ${passed} passed, ${failed} failed, ${skipped} skipped`,
    ...(problem ? [`  problem: ${problem}`] : []),
    ...Object.entries(report.skipReasons).map(([reason, lines]) => `  ${lines} skipped: ${reason}`),
    `  ${cycles} cycles with ${stalls} stalls and ${resets} resets, in ${seconds.toFixed(1)} s`,
    ...(repeat ? [`  repeat with: ${repeat}`, `  waveform: ${waveform}`] : []),
  ];
}

export function addVerifyCommand(program: Command): void {
  designCommand(program, 'verify', 'simulate the Verilog against the golden model or vector files')
    .option('--sim <name>', SIMULATOR_NAMES.join(', '), 'auto')
    .option('--count <n>', 'generated cases (default: 10000, or none with --vectors)')
    .option('--seed <n>', 'for cases, stalls and resets', '1')
    .option('--vectors <file...>', 'files of test vectors')
    .option('--verilog <file>', 'check this file in place of the generated text')
    .option('--out <dir>', 'where a failure leaves its waveform', 'out')
    .option('--json', 'print JSON')
    .action(async (_unit: string, flags: VerifyOptions & { json?: boolean }, command: Command) => {
      const design = generate(designOptionsOf(command));
      const report = await withProgress((run) => verify(design, { ...flags, ...run }));
      printResult(flags.json, report, () => reportLines(report));
      if (!report.ok) process.exitCode = EXIT.designFailed;
    });
}
