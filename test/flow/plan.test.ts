import { readdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runPlan } from '../../rtl-gen/flow/plan.js';
import { scratch } from '../support/environment.js';

function plan(script, { text = 'input', version = '1' } = {}) {
  const tool = { name: 'script', version, command: [process.execPath, '-e'] };
  return { files: { 'in.txt': text }, steps: [{ label: 'Running', tool, args: [script] }], products: ['out.txt'] };
}

const STAMP = "fs.writeFileSync('out.txt', fs.readFileSync('in.txt') + crypto.randomUUID())";

test('a result is reused until an input or a tool changes, or the result is damaged', async () => {
  const options = { cacheDirectory: scratch() };
  const run = async (changes) => (await runPlan(plan(STAMP, changes), options)).text('out.txt');
  const first = await run();
  expect(await run()).toBe(first);
  expect(await run({ text: 'other' })).toMatch(/^other/);
  expect(await run({ version: '2' })).not.toBe(first);
  rmSync((await runPlan(plan(STAMP), options)).path('out.txt'));
  expect(await run()).toMatch(/^input/);
});

test('two runs of one plan may race', async () => {
  const options = { cacheDirectory: scratch() };
  const [first, second] = await Promise.all([runPlan(plan(STAMP), options), runPlan(plan(STAMP), options)]);
  expect(await first.text('out.txt')).toBe(await second.text('out.txt'));
  expect(readdirSync(options.cacheDirectory)).toHaveLength(1);
});

test('a run that fails or is aborted leaves nothing', async () => {
  const cacheDirectory = scratch();
  await expect(
    runPlan(plan(`${STAMP}; console.log('ERROR: no'); process.exit(3)`), { cacheDirectory }),
  ).rejects.toThrow('script failed:\nERROR: no');
  await expect(
    runPlan(plan('setTimeout(() => {}, 60000)'), { cacheDirectory, signal: AbortSignal.timeout(200) }),
  ).rejects.toThrow('timeout');
  expect(readdirSync(cacheDirectory)).toEqual([]);
});
