/** examples/column: its Verilog under odd input, and the bitstream that the manual's commands make. */
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadBoard } from '../../rtl-gen/flow/boards.js';
import { generate } from '../../rtl-gen/index.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { simulatedLine } from '../../rtl-gen/verify/simulators/board.js';
import { ice40Verilog } from '../support/bitstream.js';
import { manualPage } from '../support/docs.js';
import { needsSimulator, needsTools, scratch } from '../support/environment.js';
import { declet } from '../support/hardware.js';

const COLUMNS = [
  ['19.99\n5.01\n-0.50\n\n', '24.50'],
  ['1E+300\r\n0.01\r\n-1E+300\r\n\r\n', '0.01'],
  ['\n\n7\r\r', '7'],
  ['\uFEFF 0.10\t\n0.20 \n \n', '0.30'],
  ['9999999999999999\n0.5\n0.5\n\n', '1.000000000000000E+16'],
  ['-0.00\n\n', '-0.00'],
  ['1\n1,000\n2\n\n', 'NaN'],
  ['1 000\n\n', 'NaN'],
  ['-inf\n3\n\n', '-Infinity'],
];

/** A function that sends a text, and gives all that comes back. */
async function terminalOn(files, top: string, bitCycles: number) {
  const line = await simulatedLine({ files, top, bitCycles, longestLatency: 300 }, { sim: 'verilator' });
  onTestFinished(() => line.close());
  return async (text: string) => {
    await line.send([...Buffer.from(text)]);
    const bytes = [];
    for (let more = await line.receive(); more.length > 0; more = await line.receive()) bytes.push(...more);
    return Buffer.from(bytes).toString();
  };
}

async function expectTotals(send) {
  for (const [column, total] of COLUMNS) expect(await send(column), column).toBe(`${total}\r\n`);
  const cents = Array.from({ length: 200 }, (_, line) => (line * 7919) % 100_000);
  const amount = (value) => `${Math.floor(value / 100)}.${String(value % 100).padStart(2, '0')}`;
  expect(await send(`${cents.map(amount).join('\n')}\n\n`)).toBe(`${amount(cents.reduce((a, b) => a + b))}\r\n`);
}

test('its Verilog totals columns, and gives no wrong total when they come too fast', async (context) => {
  needsSimulator(context, 'verilator');
  const units = ['parse', 'sum', 'print'].map((unit) => [
    `${unit}.v`,
    generate({ unit, format: 'decimal64', freq: 12 }).verilog,
  ]);
  const top = `module board (input oscillator, uart_rx, output uart_tx, led);
    reg [1:0] age = 0;
    always @(posedge oscillator) age <= { age[0], 1'b1 };
    column #(.CLOCK_HZ(16), .BAUD(1)) column (oscillator, !age[1], uart_rx, uart_tx, led);
  endmodule`;
  const column = readFileSync(packagePath('examples', 'column', 'column.v'), 'utf8');
  const send = await terminalOn({ ...Object.fromEntries(units), 'column.v': column, 'board.v': top }, 'board', 16);
  await expectTotals(send);
  expect(await send('1\n2\n\n3\n\n4.0\n5\n\n')).toBe('3\r\n3\r\n9.0\r\n');
  // Each of these totals takes longer to send than its column.
  const totals = (await send('1E15\n1\n\n'.repeat(30))) + (await send('0\n\n'));
  expect(new Set(totals.split('\r\n').slice(0, -2))).toEqual(new Set(['1000000000000001', 'NaN']));
  expect(await send('2\n2\n\n')).toBe('4\r\n');
});

test("the bitstream of the manual's commands totals columns on its serial pins", async (context) => {
  needsTools(context, 'iceunpack', 'icebox_vlog');
  needsSimulator(context, 'verilator');
  const cwd = scratch();
  cpSync(packagePath('examples', 'column'), join(cwd, 'examples', 'column'), { recursive: true });
  const [, commands] = /## Example: a column.*?```sh\n(.*?)```/s.exec(manualPage('packets.md'));
  let report: { bitstream: string; board: string; clockMHz: number; baud: number };
  for (const command of commands.replaceAll('\\\n', '').trim().split('\n')) {
    const { stdout, stderr, exitCode } = await declet([...command.split(/\s+/).slice(2), '--json'], { cwd });
    expect(exitCode, stderr).toBe(0);
    report = JSON.parse(stdout);
  }
  const { top, verilog } = await ice40Verilog(join(cwd, report.bitstream), await loadBoard(report.board));
  await expectTotals(await terminalOn({ 'chip.v': verilog }, top, Math.round((report.clockMHz * 1e6) / report.baud)));
});
