/** `make soc`, and then its bitstream, taken apart and simulated. */
import { execa } from 'execa';
import { expect, onTestFinished, test } from 'vitest';
import { loadBoard } from '../../rtl-gen/flow/boards.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { simulatedLine } from '../../rtl-gen/verify/simulators/board.js';
import { needsCpu } from '../cpu/checks.js';
import { pythonsTotals } from '../cpu/telco.js';
import { ice40Verilog } from '../support/bitstream.js';
import { needsTools } from '../support/environment.js';

const OUT = packagePath('out', 'soc');
const make = (target: string) => execa('make', ['-C', packagePath('examples', 'soc'), target]);

async function expectTotals(output: string) {
  const totals = /cost: +(\S+)\s+basic tax: +(\S+)\s+distance tax: +(\S+)\s+cycles: +\d+/.exec(output);
  expect(totals?.slice(1).join(' '), output).toBe(await pythonsTotals());
}

test("in simulation, the SoC prints Python's totals and is then a calculator", async (context) => {
  await needsCpu(context, 'picorv32');
  const { stdout } = await make('simulate');
  await expectTotals(stdout);
  expect(stdout).toContain('> 0.10 + 0.20\n0.30\n');
  const nested = (depth) => `${'('.repeat(depth)}1.5 * 2${')'.repeat(depth)}`;
  const answers = {
    '2 - -3 * (4 - 1) / 2': '6.5',
    '1/0': 'Infinity division by zero',
    '9E+384 * 10': 'Infinity overflow inexact',
    '12x\b3': '123',
    '1 +': 'a number is missing',
    '(1': 'a ) is missing',
    '1 2': 'an operator is missing',
    [nested(8)]: '3.0',
    [nested(9)]: 'too many brackets',
    ['1'.repeat(121)]: 'the line is too long',
  };
  const session = await execa('simulation/Vsoc', { cwd: OUT, input: Object.keys(answers).join('\n') });
  expect([...session.stdout.matchAll(/^> .*\n(.*)/gm)].map(([, answer]) => answer)).toEqual(Object.values(answers));
});

test('the SoC fits an iCEBreaker at 12 MHz, and its bitstream prints the same', async (context) => {
  await needsCpu(context, 'picorv32');
  needsTools(context, 'iceunpack', 'icebox_vlog');
  expect((await make('bitstream')).stdout).toContain('fpu on icebreaker at 12 MHz, soc included');
  const { top, verilog } = await ice40Verilog(`${OUT}/fpu.icebreaker.bin`, await loadBoard('icebreaker'));
  const model = { files: { 'chip.v': verilog }, top, bitCycles: 104, longestLatency: 2_000_000 };
  const line = await simulatedLine(model, { sim: 'verilator' });
  onTestFinished(() => line.close());
  const untilPrompt = async () => {
    let text = '';
    while (!text.endsWith('\n> ')) {
      const bytes = await line.receive();
      expect(bytes, text).not.toEqual([]);
      text += String.fromCharCode(...bytes);
    }
    return text;
  };
  await expectTotals(await untilPrompt());
  await line.send([...Buffer.from('2 / 3\r')]);
  expect(await untilPrompt()).toBe('2 / 3\r\n0.6666666666666667 inexact\r\n> ');
});
