/** Where the solver cannot go: every decimal32 coefficient under Verilator, against integer arithmetic. */
import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { generate } from '../../rtl-gen/index.js';
import { compileVerilator } from '../../rtl-gen/verify/simulators/verilator.js';
import { broken } from '../support/hardware.js';
import { toolVersion, unlessPassed } from '../support/resume.js';

const hostWith = (cases: string) =>
  ['driver', cases].map((name) => readFileSync(new URL(`exhaust/${name}.cpp`, import.meta.url), 'utf8')).join('\n');

async function run({ verilog, manifest }, host: string, count: number) {
  const { command } = await compileVerilator({ verilog: { 'unit.v': verilog }, top: manifest.module, host }, {});
  return (await execa(command[0], ['0', String(count)], { reject: false })).stdout;
}

function expectAllRight(design, host: string, count: number) {
  return unlessPassed(
    async () => [design.verilog, host, count, await toolVersion('verilator')],
    async () => {
      expect(await run(design, host, count)).toBe(`${count} cases are right`);
    },
  );
}

test.for(['restoring', 'pipelined'])('sqrt %s is right for every coefficient at both parities', (arch) =>
  expectAllRight(generate({ unit: 'sqrt', format: 'decimal32', arch }), hostWith('roots'), 2 * 10 ** 7),
);

test('convert is right for every BID coefficient and payload', () => {
  const design = generate({ unit: 'convert', format: 'decimal32-bid', to: 'decimal32', stages: 0 });
  return expectAllRight(design, hostWith('bid-words'), 2 ** 28);
});

test('a root that is wrong for one coefficient is caught', async () => {
  const design = generate({ unit: 'sqrt', format: 'decimal32', arch: 'pipelined', stages: 0 });
  const wrong = broken(design, /(assign out_result = \w+);/, "$1 ^ (in_a[19:0] == 20'h049c5);");
  expect(await run(wrong, hostWith('roots'), 40_000)).toMatch(/^case 24690,/);
});
