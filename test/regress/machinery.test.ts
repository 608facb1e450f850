import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { scratch } from '../support/environment.js';
import { expectLintClean } from '../support/lint.js';
import { summaryTable } from '../support/regression-reporter.js';
import { unlessPassed } from '../support/resume.js';

afterEach(() => vi.unstubAllEnvs());

test('a resumed regression repeats what failed or changed, and nothing else', async () => {
  vi.stubEnv('DECLET_RESUME', '1').stubEnv('DECLET_CACHE', scratch());
  const [passes, fails] = [vi.fn().mockResolvedValue({ passed: 7 }), vi.fn().mockRejectedValue(new Error('mismatch'))];
  for (let run = 0; run < 2; run++) {
    expect(await unlessPassed(() => ['sound', 1n], passes)).toEqual({ passed: 7 });
    await expect(unlessPassed(() => ['wrong', 1n], fails)).rejects.toThrow('mismatch');
  }
  expect([passes.mock.calls.length, fails.mock.calls.length]).toEqual([1, 2]);
  await unlessPassed(() => ['sound', 2n], passes);
  expect(passes).toHaveBeenCalledTimes(2);
});

test("a linter's pass holds for its version alone, and its statistics are no warning", async (context) => {
  const folder = scratch();
  vi.stubEnv('DECLET_RESUME', '1').stubEnv('DECLET_CACHE', scratch()).stubEnv('PATH', folder);
  const lintWith = (version, output) => {
    const script = `#!/bin/sh\nif [ "$1" = --version ]; then echo ${version}; else echo '${output}'; fi\n`;
    writeFileSync(join(folder, 'verilator'), script, { mode: 0o755 });
    return expectLintClean(context, 'module unit; endmodule');
  };
  const statistics = '- V e r i l a t i o n   R e p o r t: Verilator 5.052\n- Verilator: Walltime 0.065 s';
  await lintWith('old', statistics);
  await lintWith('old', '%Warning-NEW');
  await expect(lintWith('new', `%Warning-NEW\n${statistics}`)).rejects.toThrow('%Warning-NEW');
});

test('the summary counts the cases that passed, and the tests that did not', () => {
  const results = ['passed', 'passed', 'failed', 'skipped'].map((state) => ({
    state,
    row: 'add x',
    column: 'Icarus',
    count: 600,
  }));
  expect(summaryTable(results)).toContain('| add x |  |  | 1,200 |  |  | 1 | 1 |');
});
