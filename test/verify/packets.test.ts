/** The harness on packets: what it catches, how it shows that, and its files. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { generate, verify, writeBundle } from '../../rtl-gen/index.js';
import { mismatchLines } from '../../rtl-gen/verify/mismatch.js';
import { needsSimulator, QUICK_SIMULATOR, scratch, scratchFile } from '../support/environment.js';
import { broken } from '../support/hardware.js';

const format = 'decimal32';
const [sum, parse, print] = ['sum', 'parse', 'print'].map((unit) => generate({ unit, format, tag: 3, name: unit }));
const run = (design, more) => verify(design, { sim: QUICK_SIMULATOR, out: scratch(), count: 100, ...more });

test('a reset comes inside a packet, and shows a unit that keeps its start', async () => {
  const keeps = broken(parse, /(reg +text_last);([\s\S]*?)text_last <= 1'b1;/, '$1 = 1;$2');
  const { ok, mismatches } = await run(keeps);
  expect(ok).toBe(false);
  expect(mismatchLines(mismatches[0])[1]).toMatch(/operand a +0x[\da-f]+ +".+"/);
});

test("only a packet's last mode counts", async () => {
  const early = broken(sum, 'closing_mode <= in_rm', 'closing_mode <= in_last ? closing_mode : in_rm');
  const { mismatches } = await run(early, { count: 40 });
  expect(mismatches.flatMap(mismatchLines).join('\n')).toMatch(/operand a\[0\].*\n.*operand a\[1\]/);
});

test.for([
  [/assign out_tag = (.*);/, 'assign out_tag = $1 ^ {3{!out_last}};', 'the tag changed within a packet'],
  [/assign out_last = (.*);/, 'assign out_last = $1 & out_ready;', /did not hold still|latency/],
  [/assign out_last = (.*);/, "assign out_last = 1'b0;", 'the tag changed'],
])('a packet that comes out with %s as %s fails', async ([pattern, replacement, problem]) => {
  expect((await run(broken(print, pattern, replacement))).problem).toMatch(problem);
});

test.for([parse, print])(
  'the bundle of $manifest.unit passes, and verify reads its vectors',
  async (design, context) => {
    needsSimulator(context, 'icarus');
    const [cwd, name] = [scratch(), design.manifest.module];
    await writeBundle(design, cwd, { count: 30 });
    await execa('iverilog', ['-g2005', '-s', `${name}__tb`, '-o', 'tb.vvp', `${name}.v`, `${name}.tb.v`], { cwd });
    expect((await execa('vvp', ['tb.vvp'], { cwd })).stdout).toContain(`PASS ${name}: 30 cases`);

    const path = join(cwd, `${name}.vectors.txt`);
    expect(await run(design, { vectors: [path], count: 0 })).toMatchObject({ ok: true, passed: 30 });
    const lines = readFileSync(path, 'utf8').trimEnd().split('\n');
    const wrong = scratchFile(
      'wrong.txt',
      `${[...lines.slice(0, -1), lines.at(-1).replace(/\w( \w+)$/, 'f$1')].join('\n')}\n`,
    );
    const { stdout } = await execa('vvp', ['tb.vvp', `+vectors=${wrong}`], { cwd, reject: false });
    expect(stdout).toContain('a wrong result for case 30');
  },
);

test('a vector file may not end inside a packet', async () => {
  const path = scratchFile(
    'open.txt',
    '// in_rm in_a in_last out_result out_flags\n0 31 1 22500001 0\n0 31 0 00000000 0\n',
  );
  await expect(run(parse, { vectors: [path], count: 0 })).rejects.toThrow(/open\.txt: the file ends inside a packet/);
});

test.for([
  [sum, 1],
  [parse, 2],
  [print, 2],
])('decTest lines become packets', async ([design, passed]) => {
  const lines = ['a subtract 1.30 2 -> -0.70', 'b add NaN3 1 -> NaN3', 'c toSci 12e-9 -> 1.2E-8'];
  const path = scratchFile('some.decTest', [...lines, 'd toSci 1..2 -> NaN Conversion_syntax'].join('\n'));
  expect(await run(design, { vectors: [path], count: 0 })).toMatchObject({ ok: true, passed, skipped: 4 - passed });
});
