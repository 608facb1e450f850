/** The package, installed outside the checkout on a PATH with no other tools. */
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../rtl-gen/support/files.js';
import { needsTools, scratch } from '../support/environment.js';

/** A copy of the sources, so that building it cannot disturb the `dist` that other tests run. */
function sources() {
  const folder = scratch();
  const { files } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  for (const name of [...files, 'rtl-gen', 'package.json', 'package-lock.json', 'tsconfig.json', '.gitignore']) {
    cpSync(packagePath(name), join(folder, name), { recursive: true });
  }
  return folder;
}

async function install(source) {
  const cwd = scratch();
  writeFileSync(join(cwd, 'package.json'), '{"type": "module"}');
  await execa('npm', ['install', '--prefer-offline', '--no-audit', source], { cwd });
  const env = { PATH: cwd, DECLET_CACHE: '' };
  const run = async (command) =>
    JSON.parse(
      (await execa(process.execPath, ['node_modules/.bin/declet', ...command.split(' '), '--json'], { cwd, env }))
        .stdout,
    );
  return { cwd, run };
}

test('from npm pack, it verifies and builds a bitstream, and its API has types', async () => {
  const folder = sources();
  symlinkSync(packagePath('node_modules'), join(folder, 'node_modules'));
  const { stdout } = await execa('npm', ['pack', '--silent'], { cwd: folder });
  const { cwd, run } = await install(join(folder, stdout.split('\n').at(-1)));
  expect(await run('verify add --format decimal32 --count 200')).toMatchObject({
    ok: true,
    simulator: 'builtin',
    passed: 200,
  });

  const report = await run('build bcd-add --digits 2 --board icebreaker');
  expect(report.fmaxMHz).toBeGreaterThanOrEqual(12);
  const bitstream = readFileSync(join(cwd, report.bitstream));
  expect(bitstream.includes(Buffer.from('7eaa997e', 'hex'))).toBe(true);
  expect(bitstream.length).toBeGreaterThan(100_000);

  const program = `import { compute, fromText, type Manifest, generate, toText } from 'declet';
    const manifest: Manifest = generate({ unit: 'add', format: 'decimal64', stages: 3 }).manifest;
    const { word } = compute('decimal64', 'add', ['0.10', '0.20'].map((text) => fromText('decimal64', text).word));
    console.log(manifest.latency.max, toText('decimal64', word));`;
  writeFileSync(join(cwd, 'use.ts'), program);
  await execa(packagePath('node_modules/.bin/tsc'), ['--strict', '--skipLibCheck', '--module', 'nodenext', 'use.ts'], {
    cwd,
  });
  expect((await execa(process.execPath, ['use.js'], { cwd, env: { NO_COLOR: '1', FORCE_COLOR: '0' } })).stdout).toBe(
    '3 0.30',
  );
});

test('from a git URL, it is built on installation', async (context) => {
  needsTools(context, 'git');
  const folder = sources();
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'test']])
    await execa('git', args, { cwd: folder });
  const { cwd, run } = await install(`git+${pathToFileURL(folder).href}`);
  expect((await run('gen add --format decimal64')).files).toEqual([
    'out/declet_add_decimal64.v',
    'out/declet_add_decimal64.json',
  ]);
  for (const file of ['templates/flow/link.v.hbs', 'boards/icebreaker.json', 'constraints/icebreaker.pcf']) {
    expect(existsSync(join(cwd, 'node_modules/declet', file)), file).toBe(true);
  }
});
