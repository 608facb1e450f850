/** A second cluster needs Slurm's database, so these commands are stand-ins. run.test.ts has a real Slurm. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { runOnSlurm } from '../../rtl-gen/sweep/slurm.js';
import { scratch } from '../support/environment.js';
import { standIns } from '../support/programs.js';

const FINDING = { outcome: { status: 'ok' }, cached: false };

/** Job 77 runs for two looks at the queue, and is seen only on its own cluster and without filters. */
function slurmWith(cluster) {
  const guard = `cd "$(dirname "$0")"; env | grep -qE '^(SQUEUE_|SCANCEL_)' && exit
    [ "$(echo "$*" | sed -n 's/.*--clusters=\\([a-z]*\\).*/\\1/p')" = "${cluster}" ] || { echo Invalid job id >&2; exit 1; }`;
  const folder = standIns({
    sbatch: `pwd > "$(dirname "$0")/job"; echo "3 days of maintenance ahead"; echo "77${cluster && `;${cluster}`}"`,
    squeue: `${guard}; ${cluster ? `echo "CLUSTER: ${cluster}";` : ''} echo >> looks
      if [ $(wc -l < looks) -le 2 ]; then echo RUNNING; else echo '${JSON.stringify(FINDING)}' > "$(cat job)/found-0-0.json"; fi`,
    scancel: `${guard}; echo "$*" > cancelled`,
  });
  return { folder, options: { out: scratch(), sbatch: cluster ? [`--clusters=${cluster}`] : [] } };
}

test.for([
  ['other', {}],
  ['', { SQUEUE_STATES: 'PENDING', SCANCEL_PARTITION: 'elsewhere' }],
])('on cluster %j with %j, a job is waited for, and cancelled by an interrupt', async ([cluster, env]) => {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const report = vi.fn();
  await runOnSlurm([['job']], report, slurmWith(cluster).options);
  expect(report.mock.calls).toEqual([['job', FINDING]]);

  const { folder, options } = slurmWith(cluster);
  const aborter = new AbortController();
  const progress = { step: () => {}, detail: vi.fn(() => aborter.abort()) };
  await expect(runOnSlurm([['job']], report, { ...options, progress, signal: aborter.signal })).rejects.toThrow(
    /abort/,
  );
  expect(progress.detail.mock.calls).toEqual([['1 task running, 0 waiting']]);
  expect(readFileSync(join(folder, 'cancelled'), 'utf8')).toBe(`${cluster && `--clusters=${cluster} `}77\n`);
});
