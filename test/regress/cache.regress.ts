/** Every cached file in turn cut short, zeroed and changed by a bit. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectUnmovedByDamage, TINY } from '../support/damage.js';
import { needsSimulator, QUICK_SIMULATOR, scratch } from '../support/environment.js';

test('build survives damage to the cache', async () => {
  expect(await expectUnmovedByDamage(['build', ...TINY, '--board', 'icebreaker'])).toEqual(
    expect.arrayContaining(['netlist.json', 'routed.txt', 'bitstream', 'tools.log']),
  );
});

test('synth survives damage to the cache', async () => {
  expect(await expectUnmovedByDamage(['synth', ...TINY, '--device', 'up5k'])).toEqual(
    expect.arrayContaining(['cells.json', 'netlist.json', 'timing.json']),
  );
});

test.for([
  ['builtin', 'netlist.json'],
  ['icarus', 'simulator.vvp'],
  ['verilator', 'simulator'],
])('verify under %s survives damage to the cache', async ([sim, product], context) => {
  needsSimulator(context, sim);
  expect(await expectUnmovedByDamage(['verify', ...TINY, '--sim', sim, '--count', '50'])).toContain(product);
});

test('sweep survives damage to the cache', async () => {
  const cwd = scratch();
  const points = [{ unit: 'bcd-add', digits: 2, stages: 1, device: 'up5k' }];
  writeFileSync(join(cwd, 'sweep.json'), JSON.stringify({ count: 50, sim: QUICK_SIMULATOR, points }));
  const names = await expectUnmovedByDamage(['sweep', 'sweep.json'], { cwd });
  expect(names.filter((name) => name.endsWith('.declet.json'))).toHaveLength(3);
});
