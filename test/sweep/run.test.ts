/** Sweeps through the compiled command. Most run a copy of it whose generator has been tampered with. */
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { cacheDirectory } from '../../rtl-gen/flow/plan.js';
import { readResults } from '../../rtl-gen/index.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { QUICK_SIMULATOR, scratch } from '../support/environment.js';
import { startSlurm } from '../support/slurm.js';

const ADDER = { unit: 'add', arch: 'carry-chain', format: 'decimal32', device: 'hx8k' };
const AREA = { ...ADDER, stages: 0, route: false };
const PATIENTLY = { timeout: 300_000, interval: 100 };

/** Tool runs are shared with other tests. Verdicts are not: the copy's code is unlike any other's. */
function installCopy(points, settings = {}) {
  const cwd = scratch();
  for (const name of ['dist', 'package.json']) cpSync(packagePath(name), join(cwd, name), { recursive: true });
  for (const name of ['node_modules', 'templates', 'boards']) symlinkSync(packagePath(name), join(cwd, name));
  appendFileSync(join(cwd, 'dist/sweep/point.js'), `// ${cwd}\n`);
  writeFileSync(join(cwd, 'sweep.json'), JSON.stringify({ count: 100, sim: QUICK_SIMULATOR, points, ...settings }));
  const generator = readFileSync(packagePath('dist/design/generate.js'), 'utf8');
  const start = (args = [], env = {}) =>
    execa(process.execPath, ['dist/cli/main.js', ...args, '--json'], {
      cwd,
      reject: false,
      env: { DECLET_CACHE: cacheDirectory({}), ...env },
    });
  const finished = async (running) => {
    const { stdout, stderr, exitCode } = await running;
    expect(stdout, stderr).not.toBe('');
    return { ...JSON.parse(stdout), stderr, exitCode };
  };
  return {
    cwd,
    start,
    finished,
    sweep: (...args) => finished(start(['sweep', 'sweep.json', ...args])),
    /** `code` runs after each generation, and may change `design`. */
    tamper: (code) =>
      writeFileSync(
        join(cwd, 'dist/design/generate.js'),
        `${generator.replace('export function generate(', 'function honest(')}
        import fs from 'node:fs';
        export function generate(options) { const design = honest(options); ${code}; return design; }`,
      ),
  };
}

/** Code that writes its process's id to a file, and then waits for ever. */
const hang = (file) =>
  `{ fs.writeFileSync(${JSON.stringify(file)}, String(process.pid)); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); }`;
const statuses = ({ points }) => points.map(({ status }) => status);
const isAlive = async (file) =>
  /^[^Z]/.test((await execa('ps', ['-o', 'stat=', readFileSync(file, 'utf8')], { reject: false })).stdout);

test('a sweep verifies and measures, comes from the cache, and repeats only what a generator changed', async () => {
  const copy = installCopy([
    { ...ADDER, stages: [0, 1] },
    { ...AREA, dsp: 'on' },
    { ...AREA, stages: 'default', interface: 'bare' },
  ]);
  const first = await copy.sweep('--jobs', '2');
  expect(first).toMatchObject({ exitCode: 0, ran: 2 });
  expect(statuses(first)).toEqual(['ok', 'ok', 'skipped', 'skipped']);
  expect(first.stderr).toMatch(/\[4\/4\] add decimal32/);
  const [shallow, deep, noDsp, bare] = first.points;
  expect(noDsp.reason).toMatch(/hx8k has no DSP blocks/);
  expect(bare.reason).toMatch(/bare needs --stages/);
  expect(deep).toMatchObject({ casesPassed: 100, latencyCycles: 1, paretoThroughput: true });
  expect(deep.fmaxMHz).toBeGreaterThan(shallow.fmaxMHz);
  expect(deep.latencyNs).toBeCloseTo(2000 / deep.fmaxMHz, 1);
  expect(Object.keys(deep.tools)).toEqual(expect.arrayContaining(['yosys', 'nextpnr-ice40']));
  const rebuilt = await copy.finished(copy.start(deep.command.split(' ').slice(1)));
  expect(rebuilt).toMatchObject({ luts: deep.luts, ffs: deep.ffs, fmaxMHz: deep.fmaxMHz });
  expect(readdirSync(join(copy.cwd, 'out/sweep'))).toEqual(['report.html', 'results.csv', 'results.json']);

  const second = await copy.sweep();
  expect(second).toMatchObject({ ran: 0, stderr: '', points: first.points });

  const shards = [await copy.sweep('--shard', '1/2', '--out', 'a'), await copy.sweep('--shard', '2/2', '--out', 'b')];
  expect(shards.map(({ points }) => points.length)).toEqual([2, 2]);
  expect(await copy.sweep('--gather', 'b', 'a/results.json')).toMatchObject({ exitCode: 0, points: first.points });
  const half = await copy.sweep('--gather', 'a');
  expect([half.exitCode, statuses(half)]).toEqual([1, ['ok', 'missing', 'skipped', 'missing']]);

  copy.tamper(`if (options.stages === 1) design.verilog = design.verilog.replace(/wire align_sticky = /, "$&1'b0 & ")`);
  const third = await copy.sweep();
  expect(third).toMatchObject({ exitCode: 1, ran: 1 });
  expect(third.points[0]).toMatchObject({ status: 'ok', fmaxMHz: shallow.fmaxMHz });
  expect(third.points[1]).toMatchObject({ status: 'mismatch', luts: null, paretoThroughput: false });
  expect(third.points[1].reason).toMatch(/^Mismatch in case/);
  expect(third.points[1].command).toMatch(/^declet verify add/);
});

test('a point that crashes, hangs or does not fit is a row with its reason', async () => {
  const copy = installCopy([
    { ...AREA, tag: [1, 2] },
    { ...ADDER, stages: 0 },
  ]);
  copy.tamper(`if (options.tag === 1) process.kill(process.pid, 'SIGKILL');
    if (options.tag === 2) throw new TypeError('no such digit');
    design.config.device.part = { die: 'lp384', package: 'qn32' }`);
  const report = await copy.sweep();
  expect([report.exitCode, statuses(report)]).toEqual([1, ['crashed', 'crashed', 'no-fit']]);
  expect(report.points.map(({ reason }) => reason)).toEqual([
    'its process was killed by SIGKILL, in the step "Generating"',
    'no such digit',
    expect.stringMatching(/does not fit hx8k: it needs \d+ logic cells of 384/),
  ]);
  expect(report.points[2].luts).toBeGreaterThan(384);
  expect((await readResults(join(copy.cwd, 'out/sweep'))).points).toEqual(report.points);
  // Crashes are tried again, and a design that did not fit is not.
  expect((await copy.sweep()).ran).toBe(2);

  const slow = installCopy([AREA], { timeout: 5 });
  slow.tamper(hang(join(slow.cwd, 'pid')));
  expect((await slow.sweep()).points).toMatchObject([{ status: 'timeout', reason: /^not finished after 5 s/ }]);
});

test('a sweep that is interrupted leaves no process, and resumes', async () => {
  const copy = installCopy([AREA, { ...AREA, label: 'last', name: 'declet_add_decimal32' }]);
  const pid = join(copy.cwd, 'pid');
  copy.tamper(`if (options.name && !fs.existsSync(${JSON.stringify(pid)})) ${hang(pid)}`);
  const running = copy.start(['sweep', 'sweep.json', '--jobs', '1']);
  await expect.poll(() => existsSync(pid), PATIENTLY).toBe(true);
  running.kill('SIGINT');
  expect((await running).exitCode).toBe(130);
  expect(await isAlive(pid)).toBe(false);
  expect(existsSync(join(copy.cwd, 'out/sweep/results.json'))).toBe(false);
  const resumed = await copy.sweep();
  expect(resumed.stderr).toContain('Running 1 of 2 points');
  expect(statuses(resumed)).toEqual(['ok', 'ok']);
});

test('on Slurm, a task that is killed is a row, and the next run submits only that', async (context) => {
  const env = await startSlurm(context);
  const copy = installCopy([AREA, { ...AREA, name: 'declet_add_decimal32' }]);
  const marker = join(copy.cwd, 'task');
  const onSlurm = (...more) =>
    copy.start(['sweep', 'sweep.json', '--executor', 'slurm', '--out', "it's 100%", ...more], env);
  const refused = await onSlurm('--sbatch=--partition=absent');
  expect([refused.exitCode, refused.stderr]).toEqual([2, expect.stringMatching(/sbatch did not take .*partition/)]);

  copy.tamper(`if (options.name && !fs.existsSync(${JSON.stringify(marker)})) ${hang(marker)}`);
  const running = onSlurm();
  await expect.poll(() => existsSync(marker), PATIENTLY).toBe(true);
  const { stdout: id } = await execa('squeue', ['--noheader', '--format=%F'], { env });
  await execa('scancel', [`${id.split('\n')[0]}_1`], { env });
  const report = await copy.finished(running);
  expect([report.exitCode, statuses(report)]).toEqual([1, ['ok', 'crashed']]);
  expect(report.points[1].reason).toMatch(/Slurm task \d+_1 ended without a result: .*CANCELLED/);
  expect(await isAlive(marker)).toBe(false);

  const again = await copy.finished(onSlurm());
  expect(again.stderr).toContain('an array of 1');
  expect([again.exitCode, statuses(again)]).toEqual([0, ['ok', 'ok']]);
});

test.for([
  [['--shard', '3/2'], /--shard must be K\/N with K from 1 to N, not "3\/2"/],
  [['--jobs', '0'], /--jobs must be a whole number/],
  [['--executor', 'pbs'], /unknown executor "pbs"; choose from local, slurm/],
  [['--executor', 'slurm'], /sbatch is not on PATH/],
  [['--gather', 'sweep.json'], /sweep.json: not a sweep's results: schema/],
  [['--out', 'sweep.json'], /cannot write to "sweep.json"/],
])('sweep %j is refused', async ([args, message]) => {
  const copy = installCopy([AREA], { sim: 'builtin' });
  const { exitCode, stderr } = await copy.start(['sweep', 'sweep.json', ...args], { PATH: copy.cwd });
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
});
