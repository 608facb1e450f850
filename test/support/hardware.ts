/** Checks on emitted Verilog. */
import { execa } from 'execa';
import { expect } from 'vitest';
import { cacheDirectory } from '../../rtl-gen/flow/plan.js';
import { type Design, type DesignOptions, generate, type VerifyOptions, verify } from '../../rtl-gen/index.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { mismatchLines } from '../../rtl-gen/verify/mismatch.js';
import { QUICK_SIMULATOR, scratchFile } from './environment.js';

/** Simulates a design, and fails with its mismatches. */
export async function expectVerified(subject: Design | DesignOptions, options: VerifyOptions = { count: 300 }) {
  const design = typeof subject.manifest === 'object' ? (subject as Design) : generate(subject as DesignOptions);
  const report = await verify(design, { sim: QUICK_SIMULATOR, ...options });
  const complaints = [...report.mismatches.flatMap(mismatchLines), report.problem, report.repeat].filter(Boolean);
  expect(report.ok, complaints.join('\n')).toBe(true);
  expect(report.passed).toBeGreaterThanOrEqual(Number(options.count ?? 1));
  return report;
}

export async function expectLintClean(verilog: string, ...flags: string[]) {
  const args = ['--lint-only', '-Wall', '-Wno-DECLFILENAME', ...flags, scratchFile('unit.v', verilog)];
  const { all, exitCode } = await execa('verilator', args, { all: true, reject: false });
  expect(all).toBe('');
  expect(exitCode).toBe(0);
}

/** The design with a deliberate fault in its text. */
export function broken(design: Design, pattern: string | RegExp, replacement: string): Design {
  const verilog = design.verilog.replace(pattern, replacement);
  expect(verilog).not.toBe(design.verilog);
  return { ...design, verilog };
}

/** Runs the compiled command. */
export function declet(args: string[], { cwd, env }: { cwd?: string; env?: Record<string, string> } = {}) {
  const settings = { cwd, reject: false, env: { DECLET_CACHE: cacheDirectory({}), ...env } } as const;
  return execa(process.execPath, [packagePath('dist', 'cli', 'main.js'), ...args], settings);
}
