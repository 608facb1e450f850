/** Endless designs, several cores, and what a failure names. */
import { expect, test, vi } from 'vitest';
import { generate, verify } from '../../rtl-gen/index.js';
import { benchFor } from '../../rtl-gen/verify/bench.js';
import { CaseWorkers } from '../../rtl-gen/verify/case-workers.js';
import { BatchMaker, ordersOf } from '../../rtl-gen/verify/cases.js';
import { oracleFor } from '../../rtl-gen/verify/oracles/index.js';
import { unlessSilent } from '../../rtl-gen/verify/time-limits.js';
import { needsSimulator, QUICK_SIMULATOR, scratch, scratchFile } from '../support/environment.js';
import { broken, declet } from '../support/hardware.js';

const core = generate({ unit: 'bcd-add', digits: 2, stages: 1 });
const withText = (text) =>
  scratchFile('mine.v', broken(core, /endmodule\s*$|endmodule(?![\s\S]*endmodule)/, `${text}\nendmodule\n`).verilog);

test('a design that is endless in simulation, or in compilation, fails', async (context) => {
  needsSimulator(context, 'icarus');
  const check = (text, timeout) => verify(core, { sim: 'icarus', verilog: withText(text), timeout });
  const report = await check('reg spin = 0; initial while (1) spin = !spin;', 2);
  expect(report).toMatchObject({ ok: false, problem: expect.stringContaining('did not end in 2 s') });
  const constant = 'function integer spin(input a); while (a) spin = 0; endfunction localparam SPIN = spin(1);';
  await expect(check(constant, 1)).rejects.toThrow(/mine\.v did not compile in 1 s/);
});

test('only time without progress counts', async ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const run = unlessSilent(30, 'stuck', undefined, async ({ alive, signal }) => {
    for (let step = 0; step < 100; step++) {
      vi.advanceTimersByTime(29_000);
      alive();
    }
    expect(signal.aborted).toBe(false);
    vi.advanceTimersByTime(30_000);
    signal.throwIfAborted();
  });
  await expect(run).rejects.toThrow('stuck');
});

test("a tool's error names the user's file", async () => {
  const check = (verilog) => verify(core, { sim: QUICK_SIMULATOR, verilog }).catch(({ message }) => message);
  const renamed = scratchFile('mine.v', core.verilog.replaceAll('in_b', 'in_other'));
  const messages = [await check(withText('wire wire;')), await check(renamed)];
  expect(messages[0]).toMatch(/mine\.v:\d+/);
  expect(messages[1]).toContain('in_b');
  expect(messages.join()).not.toMatch(/unit\.v|bench\.v/);
});

test('workers make the batches that one process makes', async () => {
  const { inputs, outputs } = benchFor(core);
  const maker = new BatchMaker(core, { inputs, outputs }, oracleFor(core.config), 5);
  const orders = [...ordersOf(20_000, 5)];
  const alone = orders.map((order) => maker.generated(order));
  const own = vi.spyOn(maker, 'generated');
  const workers = new CaseWorkers(2, { manifest: core.manifest, layouts: { inputs, outputs }, seed: 5 }, maker);
  const shared = await Promise.all(orders.map((order) => workers.generated(order))).finally(() => workers.close());
  const words = ({ seed, stimuli, expected }) => [seed, stimuli.join(), expected.join()];
  expect(shared.map(words)).toEqual(alone.map(words));
  expect(own).not.toHaveBeenCalled();
  expect(shared[2].cases[7]).toEqual(alone[2].cases[7]);
  expect(new Set(alone.map(({ stimuli }) => stimuli.slice(0, 9).join())).size).toBe(3);
});

test('a failure is reported alike on one core and on several', async () => {
  const design = broken(core, /assign out_carry = .*/, "assign out_carry = 1'b0;");
  const out = scratch();
  const run = async (jobs) => ({
    ...(await verify(design, { sim: QUICK_SIMULATOR, count: 9000, jobs, out })),
    seconds: 0,
  });
  const alone = await run(1);
  expect(alone.passed + alone.failed).toBe(8192);
  expect(await run(3)).toEqual(alone);
});

test('the last line says when most cases were skipped', async () => {
  const vectors = scratchFile('a.decTest', 'a add 1 1 -> 2\nb multiply 1 1 -> 1\nc divide 1 1 -> 1');
  const { stdout } = await declet([
    'verify',
    'add',
    'd32',
    '--stages',
    '2',
    '--sim',
    QUICK_SIMULATOR,
    '--vectors',
    vectors,
  ]);
  expect(stdout.split('\n').at(-1)).toBe('Most cases were skipped: 2 of 3.');
});
