/** Checks on emitted Verilog. */

import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect } from 'vitest';
import { cacheDirectory } from '../../rtl-gen/flow/plan.js';
import { type Design, type DesignOptions, generate, type VerifyOptions, verify } from '../../rtl-gen/index.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { mismatchLines } from '../../rtl-gen/verify/mismatch.js';
import { QUICK_SIMULATOR } from './environment.js';
import { toolVersion, unlessPassed } from './resume.js';

/** Simulates a design, and fails with its mismatches. */
export async function expectVerified(subject: Design | DesignOptions, given: VerifyOptions = { count: 300 }) {
  const design = typeof subject.manifest === 'object' ? (subject as Design) : generate(subject as DesignOptions);
  const options = { sim: QUICK_SIMULATOR, ...given };
  const vectors = () => options.vectors?.map((path) => readFileSync(path, 'latin1'));
  const key = async () => [design.verilog, design.manifest, options, vectors(), await toolVersion(options.sim)];
  return unlessPassed(key, async () => {
    const report = await verify(design, options);
    const complaints = [...report.mismatches.flatMap(mismatchLines), report.problem, report.repeat].filter(Boolean);
    expect(report.ok, complaints.join('\n')).toBe(true);
    expect(report.passed).toBeGreaterThanOrEqual(Number(options.count ?? 1));
    return report;
  });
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
