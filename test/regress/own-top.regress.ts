/** Bitstreams of `build --top`. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadBoard } from '../../rtl-gen/flow/boards.js';
import { build, UsageError } from '../../rtl-gen/index.js';
import { ecp5PllMHz, ice40Verilog, unpackEcp5 } from '../support/bitstream.js';
import { needsTools, scratch, scratchFile } from '../support/environment.js';
import { declet } from '../support/hardware.js';
import { ownTopFiles, SUM_UNIT, sumsSentBy } from '../support/own-top.js';

test("a user's top level, with its memory image and a pin of its own, sends the unit's sums", async (context) => {
  needsTools(context, 'iceunpack', 'icebox_vlog', 'iverilog');
  const cwd = scratch();
  const files = { ...ownTopFiles(), 'more pins.PCF': 'set_io spare[0] 11\nset_io spare[1] 26\n' };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), `\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  }
  const design = ['bcd-add', '2', '--stages', '0', '--name', 'summer', '--board', 'icebreaker', '--baud', '1500000'];
  const { stdout, stderr } = await declet(['build', ...design, '--json', '--top', ...Object.keys(files)], { cwd });
  const report = JSON.parse(stdout);
  expect(report, stderr).toMatchObject({ top: 'sums', baud: 1_500_000, clockMHz: 12, warnings: [] });
  expect(readFileSync(join(cwd, 'out', 'summer.icebreaker.shell.v'), 'utf8')).toContain('assign led = !lit;');
  const chip = await ice40Verilog(join(cwd, report.bitstream), await loadBoard('icebreaker'));
  expect(await sumsSentBy(chip, 8, 'icarus')).toEqual([0x46, 0x00, 0x17, 0x98]);
});

test.for([
  ['a port with no pin', `module t (input clk, button, output led); endmodule`, /button of t has no pin.*set_io/],
  ['a syntax error', 'module t (input clk);\n  wire;\nendmodule', /my top\.v:2: ERROR: syntax error/],
  [
    'a memory image that is not listed',
    'module t (input clk); reg m [0:1]; initial $readmemh("rom.hex", m); endmodule',
    /rom\.hex.*\nList that file after --top/,
  ],
  ['the unit itself', 'module summer; endmodule', /my top\.v" has a module summer/],
  ['two tops', 'module a (input clk); endmodule module b (input clk); endmodule', /could be a or b/],
  ['no clk for the PLL', 'module t (input oscillator); endmodule', /--clock cannot reach it/],
])('%s is refused, and nothing is written', async ([, verilog, message]) => {
  const [top, out] = [scratchFile('my top.v', verilog), join(scratch(), 'out')];
  const error = await build(SUM_UNIT, { board: 'icebreaker', clockMHz: 24, top, out }).catch((thrown) => thrown);
  expect([error.constructor, error.message]).toEqual([UsageError, expect.stringMatching(message)]);
  expect(existsSync(out)).toBe(false);
});

const BLINKER = `module blinker (input clk, rst, output led);
  reg [7:0] count;
  wire [7:0] next;
  summer unit (.clk(clk), .rst(rst), .in_valid(1'b1), .out_ready(1'b1), .in_op(1'b0), .in_a(count), .in_b(8'd1), .out_result(next));
  always @(posedge clk) count <= rst ? 0 : next;
  assign led = count[7];
endmodule`;

test('on an ECP5 it gets the PLL and the pins that its board holds, and a missed clock fails', async (context) => {
  needsTools(context, 'python3');
  const options = { board: 'ulx3s-25f', top: scratchFile('blinker.v', BLINKER), out: scratch() };
  const report = await build(SUM_UNIT, { ...options, clockMHz: 40 });
  expect(ecp5PllMHz(await unpackEcp5(report.bitstream), 25)).toBe(40);
  expect(readFileSync(report.files[1], 'utf8')).toContain("assign wifi_gpio0_v30 = 1'b1;");
  await expect(build(SUM_UNIT, { ...options, clockMHz: 375 })).rejects.toThrow('blinker with summer misses its clock');
});

test("a clock from the user's own PLL must be met too", async () => {
  const fast = `module fast (input oscillator, output led);
    wire clk;
    SB_PLL40_PAD #(.FEEDBACK_PATH("SIMPLE"), .DIVR(0), .DIVF(79), .DIVQ(2), .FILTER_RANGE(1))
      pll (.PACKAGEPIN(oscillator), .PLLOUTGLOBAL(clk), .RESETB(1'b1), .BYPASS(1'b0));
    blinker blinker (clk, 1'b0, led);
  endmodule`;
  const options = { board: 'icebreaker', top: scratchFile('fast.v', `${fast}\n${BLINKER}`), out: scratch() };
  await expect(build(SUM_UNIT, options)).rejects.toThrow(/misses its clock own\.clk.* of 240\.\d+ MHz/);
});

test("the link's top level, as build wrote it, can be given back", async () => {
  const options = { board: 'icebreaker', out: scratch() };
  const top = (await build(SUM_UNIT, options)).files[1];
  const text = readFileSync(top, 'utf8');
  const report = await build(SUM_UNIT, { ...options, top });
  expect([report.top, readFileSync(top, 'utf8')]).toEqual(['summer__top', text]);
  expect(readFileSync(report.files[1], 'utf8')).toContain('assign led = lit;');
});
