/** `synth --liberty`, and sweeps in standard cells. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseFunction } from '../../rtl-gen/flow/cells/functions.js';
import { libraryOf, readLibrary } from '../../rtl-gen/flow/cells/library.js';
import { logicOf } from '../../rtl-gen/flow/cells/logic.js';
import { mapLogic } from '../../rtl-gen/flow/cells/mapping.js';
import { valuesOfLogic, valuesOfMapping } from '../../rtl-gen/flow/cells/patterns.js';
import { generate, sweep, synthesiseCells, UsageError, verify } from '../../rtl-gen/index.js';
import { readSweepConfig } from '../../rtl-gen/sweep/config.js';
import { needs, needsSimulator, needsTools, QUICK_SIMULATOR, scratchFile } from '../support/environment.js';
import { declet, expectVerified } from '../support/hardware.js';
import { OSU018, TOY_LIBRARY } from '../support/liberty.js';
import { SAVED_AS } from '../support/saved-as.js';

const ADDER = { unit: 'bcd-add', digits: 2, device: 'generic', name: 'top', stages: 1 };
const toy = (text: string | Uint8Array = TOY_LIBRARY) => scratchFile('toy.lib', text);

/** A NAND into a flip-flop, and an XOR from there into another. */
const SMALL = {
  ...generate(ADDER),
  verilog: `module top (input clk, input [7:0] in_a, output reg out_carry);
    reg r; always @(posedge clk) begin r <= ~(in_a[0] & in_a[1]); out_carry <= r ^ in_a[2]; end endmodule`,
};

test('area and delay are what the library says, with the flip-flops', async (context) => {
  needsTools(context, 'sta');
  const report = await synthesiseCells(SMALL, toy(), { script: 'direct' });
  expect(report).toMatchObject({ area: 4 + 9 + 2 * 20, nand2Area: 4, gates: 2, ffs: 2, timer: 'OpenSTA' });
  expect(report.delayNs).toBeCloseTo(0.4 + 0.3 + 0.05);
  expect(report.criticalPath).toContainEqual(expect.objectContaining({ cell: 'FF', signal: 'r', fanOut: 1 }));
});

test("without OpenSTA, the delay is ABC's", async () => {
  vi.stubEnv('PATH', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { timer, delayNs } = await synthesiseCells(SMALL, toy(), { script: 'direct' });
  expect(timer).toBe('ABC');
  expect(delayNs).toBeCloseTo(0.3);
});

test.for(['generic', 'ecp5-85k'])('a design for %s is mapped without its LUT RAM', async (device) => {
  const design = generate({ ...ADDER, device, stages: 8, tag: 8, waits: 'ram' });
  expect(design.verilog).toContain('ram_style');
  const { options } = await synthesiseCells(design, toy(), { script: 'direct' });
  expect(generate(options).verilog).not.toContain('ram_style');
});

test('a mapping with one wrong cell is caught', async () => {
  const library = libraryOf(TOY_LIBRARY, 'toy.lib');
  const logic = await logicOf(SMALL, library, {});
  const mapping = await mapLogic(logic, library, 'direct', {});
  const check = (gates) => () => valuesOfMapping(logic, valuesOfLogic(logic), { ...mapping, gates }, library);
  expect(check(mapping.gates)).not.toThrow();
  expect(check(mapping.gates.map((gate) => ({ ...gate, cell: 'NAND' })))).toThrow(/cells that ABC chose give a wrong/);
  expect(check(mapping.gates.slice(1))).toThrow(/has no driver/);
});

test("the netlist computes, in the library's own Verilog models, and not with one cell changed", async (context) => {
  needs(context, existsSync(OSU018), 'qflow-tech-osu018 is not installed');
  needsSimulator(context, 'icarus');
  const design = generate({ ...ADDER, reset: 'async' });
  const { netlist } = await synthesiseCells(design, OSU018, { script: 'small' });
  const models = readFileSync(OSU018.replace(/lib$/, 'v'), 'utf8');
  const run = (cells) => verify(design, { sim: 'icarus', count: 200, verilog: scratchFile('all.v', cells + models) });
  const cells = readFileSync(netlist, 'utf8');
  expect(await run(cells)).toMatchObject({ ok: true, passed: 200 });
  expect(await run(cells.replace(' NAND2X1 ', ' NOR2X1 '))).toMatchObject({ ok: false });
});

test.for([
  { unit: 'bid-round', digits: 7, stages: 2 },
  { unit: 'mul', format: 'decimal32-bid', stages: 0 },
])('with --dsp whole, $unit has no product left to infer, and is right', async (options) => {
  const [whole, tiled] = ['whole', 'on'].map((dsp) => generate({ ...options, device: 'generic', dsp }));
  const hasProduct = ({ verilog }) => / \* /.test(verilog.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ''));
  expect([hasProduct(whole), hasProduct(tiled)]).toEqual([false, true]);
  await expectVerified(whole, { count: 200 });
});

test.for([
  ["A B' + !A & B", 0b0110n],
  ['!(A | B)', 0b0001n],
  ['A * B ^ 1', 0b0010n],
  ['(A', undefined],
  ['A +', undefined],
])('the function %s is %s', ([text, table]) => {
  const value = parseFunction(text)?.((pin) => (pin === 'A' ? 0b1010n : 0b1100n));
  expect(value && BigInt.asUintN(4, value)).toBe(table);
});

test.for(Object.keys(SAVED_AS))('saved %s, a library gives the tools the same text', async (how) => {
  expect((await readLibrary(toy(SAVED_AS[how](TOY_LIBRARY)))).text).toBe(TOY_LIBRARY);
});

test('a comment in a legacy code page does no harm', async () => {
  expect((await readLibrary(toy(Buffer.from(TOY_LIBRARY, 'latin1')))).cells.size).toBe(5);
});

const edited = (from, to) => TOY_LIBRARY.replace(from, to);

test.for([
  ['empty', '', /is not a Liberty file: it is empty/],
  ['Verilog', 'module INV;', /is not a Liberty file: it starts with "module"/],
  ['binary', Buffer.from([0x1f, 0x8b, 8, 0, 0]), /not text/],
  ['cut short', TOY_LIBRARY.slice(0, -2), /toy.lib:2: the file ends inside library \(toy\)/],
  ['there twice', TOY_LIBRARY.repeat(2), /give one library in a file/],
  ['in an endless comment', edited('cell (BUF)', '/* cell (BUF)'), /toy.lib:\d+: a string or a comment has no end/],
  ['in seconds', edited('1ns', '1s'), /time_unit is "1s"/],
  ['in farads', edited('pf)', 'f)'), /capacitive_load_unit is "1,f"/],
  ['without an area', edited('area : 4', 'area : big'), /in the cell NAND, the area "big" is not a number/],
  ['without a function', edited('A^B', 'A^'), /in the cell XOR, "A\^" is not a Boolean function/],
  ['without a buffer', edited('area : 3;', 'dont_use : true;'), /has no buffer that may be used/],
  ['Tcl in a name', edited('(INV)', '("INV[exit]")'), /in the cell INV\[exit\], the name may have only/],
  ['without flip-flops', edited(/cell \(FF\)[\s\S]*/, '}'), /lacks a flip-flop that this design needs/],
])('a library that is %s is refused', async ([, text, message]) => {
  const error = await synthesiseCells(SMALL, toy(text)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toMatch(message);
});

function sweepFile(point: object) {
  const path = join(dirname(toy()), 'sweep.json');
  writeFileSync(path, JSON.stringify({ count: 50, sim: QUICK_SIMULATOR, points: { ...ADDER, ...point } }));
  return path;
}

test("a sweep in cells has synth's figures, is gathered, and follows a change to the library", async () => {
  const path = sweepFile({ liberty: 'toy.lib', script: 'small', stages: 0 });
  const [library, out] = ['toy.lib', 'out'].map((name) => join(dirname(path), name));
  const { points } = await sweep(path, { out });
  const [row] = points;
  expect(row).toMatchObject({ status: 'ok', liberty: 'toy.lib', script: 'small', luts: null, paretoLatency: true });
  expect(row.latencyNs).toBeCloseTo(row.delayNs);
  const { stdout } = await declet(
    [...row.command.match(/'[^']*'|\S+/g).slice(1), '--json'].map((word) => word.replaceAll("'", '')),
  );
  expect(JSON.parse(stdout).cells).toMatchObject({ area: row.cellArea, delayNs: row.delayNs });
  expect(await sweep(path, { out })).toMatchObject({ ran: 0, points });
  expect(await sweep(path, { out, gather: [out] })).toMatchObject({ ok: true, points });
  writeFileSync(library, TOY_LIBRARY.replaceAll(/area : \d+/g, '$&0'));
  expect((await sweep(path, { out })).points[0].cellArea).toBeGreaterThan(5 * row.cellArea);
});

test('in a sweep, script: all is a point for each, and products are whole', async () => {
  const { points } = await readSweepConfig(sweepFile({ liberty: 'toy.lib', script: 'ALL', device: undefined }));
  expect(points).toHaveLength(6);
  expect(points[5]).toMatchObject({ design: { device: 'generic', dsp: 'whole' }, cells: { script: 'small' } });
});

test.for([
  [{ liberty: 'none.lib' }, /liberty: cannot read .*none.lib/],
  [{ liberty: 'sweep.json' }, /liberty: .* is not a Liberty file/],
  [{ liberty: 'toy.lib', script: 'best' }, /unknown script "best"/],
  [{ liberty: 'toy.lib', device: 'hx8k' }, /with liberty, the device is generic/],
  [{ liberty: 'toy.lib', seed: 2 }, /seed: standard cells are not placed or routed/],
  [{ script: 'small' }, /script: it needs liberty/],
])('a sweep of %j is refused', ([point, message]) =>
  expect(readSweepConfig(sweepFile(point))).rejects.toThrow(message),
);
