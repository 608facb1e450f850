/** A real one-node Slurm on loopback, with its own configuration, key and ports. It ends with the test. */
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, onTestFinished, type TestContext } from 'vitest';
import { needsTools } from './environment.js';

async function freePorts(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** Gives the environment in which Slurm's commands find it. */
export async function startSlurm(context: TestContext) {
  needsTools(context, 'munged', 'slurmctld', 'slurmd', 'sbatch');
  // The daemons can be told to listen only at their host name's address, so that has to be a loopback one.
  const { address } = await lookup(hostname(), 4).catch(() => ({ address: '' }));
  context.skip(!address.startsWith('127.'), "this host's name is not on loopback, where the test's Slurm must listen");
  const folder = mkdtempSync(join(tmpdir(), 'declet-slurm-'));
  const at = (name: string) => join(folder, name);
  const [controllerPort, nodePort] = await freePorts(2);
  const { username } = userInfo();
  const settings = {
    ClusterName: 'test',
    SlurmctldHost: `${hostname().split('.')[0]}(${address})`,
    SlurmctldPort: controllerPort,
    SlurmdPort: nodePort,
    CommunicationParameters: 'NoInAddrAny,NoCtldInAddrAny',
    SlurmUser: username,
    SlurmdUser: username,
    AuthInfo: `socket=${at('munge.socket')}`,
    StateSaveLocation: at('state'),
    SlurmdSpoolDir: at('spool'),
    SlurmctldPidFile: at('slurmctld.pid'),
    SlurmdPidFile: at('slurmd.pid'),
    ProctrackType: 'proctrack/pgid',
    TaskPlugin: 'task/none',
    MpiDefault: 'none',
    SelectType: 'select/cons_tres',
    SelectTypeParameters: 'CR_CPU',
    SlurmdParameters: 'config_overrides',
    SchedulerParameters: 'batch_sched_delay=0,sched_interval=1',
    NodeName: `node NodeAddr=${address} CPUs=2`,
    PartitionName: 'all Nodes=node Default=YES State=UP',
  };
  const lines = Object.entries(settings).map(([key, value]) => `${key}=${value}\n`);
  writeFileSync(at('slurm.conf'), lines.join(''));
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  for (const name of ['state', 'spool']) mkdirSync(at(name));

  const env = { SLURM_CONF: at('slurm.conf') };
  const quietly = { env, reject: false, stdin: 'ignore' } as const;
  const daemons = [];
  onTestFinished(async () => {
    await execa('scancel', ['--partition=all'], { ...quietly, timeout: 5000 });
    for (const daemon of daemons.reverse()) {
      daemon.kill();
      await daemon;
    }
    rmSync(folder, { recursive: true, force: true });
  });
  const files = ['key', 'pid', 'seed'].map((kind) => `--${kind}-file=${at(`munge.${kind}`)}`);
  daemons.push(execa('munged', ['--foreground', '--force', `--socket=${at('munge.socket')}`, ...files], quietly));
  const patiently = { timeout: 60_000, interval: 200 };
  const munge = () => execa('munge', ['--no-input', `--socket=${at('munge.socket')}`], quietly);
  await expect.poll(async () => (await munge()).exitCode, patiently).toBe(0);
  daemons.push(execa('slurmctld', ['-D'], quietly), execa('slurmd', ['-D', '-N', 'node'], quietly));
  await expect.poll(async () => (await execa('sinfo', ['-h', '-o', '%T'], quietly)).stdout, patiently).toBe('idle');
  return env;
}
