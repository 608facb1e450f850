import { expect, test } from 'vitest';
import { generate, synthesise } from '../../rtl-gen/index.js';
import { scratch } from '../support/environment.js';
import { declet } from '../support/hardware.js';

test('synth measures the unit alone, and exits 1 when it misses its clock', async () => {
  const args = 'synth add --format decimal32 --stages 0 --device hx8k --clock 200 --json'.split(' ');
  const missed = await declet(args);
  expect(missed.exitCode).toBe(1);
  expect(missed.stderr).toMatch(/reaches [\d.]+ MHz of the 200 MHz asked, [\d.]+ ns too slow\. Try more stages/);
  expect(JSON.parse(missed.stdout).ok).toBe(false);

  const area = await declet([...args.slice(0, -3), '--no-route', '--json']);
  expect(area.stderr).toContain('(cached)');
  // The harness's registers are not counted.
  expect(JSON.parse(area.stdout)).toMatchObject({
    luts: expect.toSatisfy((luts) => luts > 300),
    ffs: 0,
    dsps: 0,
    brams: 0,
    fmaxMHz: null,
  });
});

test.for(['hx8k', 'ecp5-25k'])('native tools for %s come from PATH, or are reported missing', async (device) => {
  const args = ['synth', 'add', '--format', 'decimal32', '--device', device, '--tools', 'native'];
  const { exitCode, stderr } = await declet(args, { env: { PATH: scratch() } });
  expect([exitCode, stderr]).toEqual([2, 'declet: yosys is not on PATH; install it, or use --tools bundled']);
});

test('a design that does not fit says by how much', async () => {
  const build = () => ({ operands: { a: 200 }, rounds: false, datapath: ({ a }) => ({ a }) });
  const architectures = [
    { name: 'delay', summary: '', source: '', operations: ['run'], digits: { min: 1, max: 1 }, build },
  ];
  const units = [{ name: 'delay', summary: '', operations: ['run'], architectures }];
  const design = generate({ unit: 'delay', digits: 1, stages: 26, device: 'up5k' }, { units });
  await expect(synthesise(design)).rejects.toThrow(
    /does not fit up5k: it needs 5\d+ logic cells of 5280 \(10\d%, \d+ too many\)\. Try fewer stages/,
  );
});
