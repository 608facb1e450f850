/** `verify` at scale. */
import { expect, test } from 'vitest';
import { generate, verify } from '../../rtl-gen/index.js';
import { needsSimulator, scratchFile } from '../support/environment.js';
import { declet } from '../support/hardware.js';

test('a million lines verify in a heap of 400 MB', async (context) => {
  needsSimulator(context, 'verilator');
  const lines = Array.from({ length: 1e6 }, (_, index) => `sum${index} add ${index}.25 1 -> ${index + 1}.25`);
  const args = ['verify', 'add', 'decimal64', '--json', '--vectors', scratchFile('many.decTest', lines.join('\n'))];
  const { stdout } = await declet(args, { env: { NODE_OPTIONS: '--max-old-space-size=400' } });
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, passed: 1e6 });
});

test('a seed gives the same run on one core and on three', async (context) => {
  needsSimulator(context, 'verilator');
  const design = generate({ unit: 'add', format: 'decimal64' });
  const run = async (jobs) => ({ ...(await verify(design, { sim: 'verilator', count: 300_000, jobs })), seconds: 0 });
  const alone = await run(1);
  expect(alone).toMatchObject({ ok: true, passed: 300_000 });
  expect(await run(3)).toEqual(alone);
});
