/** `build --top`, as far as needs no synthesis. test/regress/own-top.regress.ts has the bitstreams. */
import { expect, test } from 'vitest';
import { loadBoard } from '../../rtl-gen/flow/boards.js';
import { clockFor } from '../../rtl-gen/flow/clock.js';
import { ownTop } from '../../rtl-gen/flow/own-top/index.js';
import { build } from '../../rtl-gen/index.js';
import { scratchFile } from '../support/environment.js';
import { ownTopFiles, SUM_UNIT } from '../support/own-top.js';

test("the shell connects the user's ports and parameters, and holds the board's pins", async () => {
  const pins = 'LOCATE COMP "spare[0]" SITE "C2";\nLOCATE COMP "spare[1]" SITE "C1";';
  const files = Object.entries({ ...ownTopFiles(), 'more.lpf': pins });
  const paths = files.map(([name, text]) => scratchFile(name.split('/').at(-1), text));
  const board = await loadBoard('ulx3s-25f');
  const shell = (given) => ownTop(given, 'summer', { board, clock: clockFor(board, 40) }, { baud: 9600 });
  const { verilog, warnings } = await shell(paths);
  expect(verilog).toContain(
    'sums #(.CLOCK_HZ(40000000), .BAUD(9600)) own (.CLK(clk), .rst(rst), .uart_tx(uart_tx), .led(lit), .spare(spare));',
  );
  expect(verilog).toMatch(/output wire \[1:0\] spare,.*assign wifi_gpio0_v30 = 1'b1;.*EHXPLLL/s);
  expect(warnings).toEqual([]);
  await expect(shell(paths.slice(0, -1))).rejects.toThrow(/spare of sums has no pin.*LOCATE COMP "spare\[0\]"/);
});

test('files that cannot make a top level are refused before any tool runs', async () => {
  const refusal = (...names) =>
    expect(build(SUM_UNIT, { board: 'icebreaker', top: names.map((name) => scratchFile(name, '')) })).rejects;
  await refusal('rom.hex').toThrow('needs a Verilog file');
  await refusal('top.v', 'cpu.vhd').toThrow('is VHDL');
  await refusal('top.v', 'pins.lpf').toThrow('from a .pcf file');
  await refusal('top.v', 'rom.hex', 'ROM.hex').toThrow('have one name');
  const top = [
    scratchFile('top.v', '$readmemh("rom.hex", rom);'),
    scratchFile('rom.hex', '@1 /* a\nb */ 0f\n:00000001FF'),
  ];
  await expect(build(SUM_UNIT, { board: 'icebreaker', top })).rejects.toThrow(
    'rom.hex:3: $readmemh takes words in hex',
  );
  top[1] = scratchFile('rom.hex', '\n');
  await expect(build(SUM_UNIT, { board: 'icebreaker', top })).rejects.toThrow('is empty');
  await expect(build(SUM_UNIT, { board: 'icebreaker', top: 'absent.v' })).rejects.toThrow('no such file');
});
