import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { needsTools } from '../support/environment.js';
import { install, sources } from '../support/install.js';

test('from a git URL, it is built on installation', async (context) => {
  needsTools(context, 'git');
  const folder = sources();
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'test']])
    await execa('git', args, { cwd: folder });
  const { cwd, run } = await install(`npm install 'git+${pathToFileURL(folder).href}'`);
  expect((await run('gen add --format decimal64')).files).toEqual([
    'out/declet_add_decimal64.v',
    'out/declet_add_decimal64.json',
  ]);
  for (const file of ['templates/flow/link.v.hbs', 'boards/icebreaker.json', 'constraints/icebreaker.pcf']) {
    expect(existsSync(join(cwd, 'node_modules/declet', file)), file).toBe(true);
  }
});
