import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { generate } from '../../rtl-gen/index.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { QUICK_SIMULATOR, scratch } from '../support/environment.js';
import { broken, declet } from '../support/hardware.js';

test.for([
  ['gen mull --format decimal64', /unknown unit "mull"; choose from add.*; did you mean mul\?$/],
  ['gen add decimal64 --format decimal32', /give "decimal64" or --format, not both/],
  ['list bords', /choose from add.*; did you mean boards\?$/],
  ['gen add --format decimal48', /unknown format "decimal48"; choose from decimal32/],
  ['gen add', /needs --format; choose from decimal32/],
  ['gen add --format decimal64 --arch best', /unknown add architecture "best"; choose from .*carry-chain/],
  ['gen add --format decimal64 --stages 257', /--stages must be a whole number from 0 to 256, not "257"/],
  ['gen add --format decimal64 --stages -1', /from 0 to 256, not "-1"/],
  ['gen add --format decimal64 --stages 2.5', /not "2.5"/],
  ['gen add --format decimal64 --stages 2 --freq 50', /not both/],
  ['gen add --format decimal64 --freq 900', /out of reach.* MHz at best on hx8k/],
  ['gen add --format decimal64 --interface bare', /bare needs --stages/],
  ['gen add --format decimal64 --name ../up', /"..\/up" is no Verilog identifier/],
  ['gen add --format decimal64 --name module', /"module" is no Verilog identifier/],
  ['gen add --format decimal64 --name clk', /"clk" is that of a signal/],
  ['gen add --format decimal64 --rounding 8', /unknown rounding mode "8"; choose from ties-to-even/],
  ['gen add --format decimal64 --device hx8k --dsp on', /hx8k has no DSP blocks/],
  ['gen add --format decimal64 --colour', /unknown option '--colour'/],
  ['gen add --format decimal32 --count 5', /--count needs --bundle/],
  ['gen add --format decimal32 --seed 0', /--seed needs --bundle/],
  ['gen add --format decimal32 --bundle --count 0', /--count must be a whole number from 1 to 1000000, not "0"/],
  ['build add --format decimal64 --board arty', /unknown board "arty"; choose from .*icebreaker/],
  ['build add --format decimal64', /no board given/],
  ['build add --format decimal64 --board icebreaker --device hx8k', /has the device up5k/],
  ['build add --format decimal64 --board absent.json', /cannot read "absent.json": no such file/],
  ['build add --format decimal64 --board icebreaker --flash', /openFPGALoader is not on PATH/],
  ['build add --format decimal64 --board icebreaker --clock 400', /the nearest that its PLL gives is 270 MHz/],
  ['build add --format decimal64 --board icebreaker --clock 1', /cannot time 115200 baud; try --baud \d+/],
  ['prove --format decimal32', /--format needs a unit/],
  ['prove add --format decimal32 --only all', /unknown subject "all"; choose from codec/],
  ['prove add --format decimal32 --only sum', /cannot prove sum .*: that is for bcd-add/],
  ['prove add --format decimal32 --only codec --against injection', /--only leaves out/],
  ['prove add --format decimal32 --against best', /unknown add architecture "best"/],
  ['prove add --format decimal32 --timeout 0', /--timeout must be a whole number/],
  ['prove add --format dfp32 --interface bare --stages 1', /nothing to prove .*no stream ports/],
  ['prove div --format decimal32 --against newton', /compares floating-point pipelines/],
  ['calc 1+1 --fromat decimal64', /unknown option "--fromat"; did you mean --format/],
  ['calc 1+1 --port absent', /cannot open the serial port "absent": No such file/],
  ['calc 1+1 --port absent --sim', /not both/],
  ['verify add --port absent --sim builtin', /cannot be used with/],
  ['synth add --format decimal64 --clock fast', /--clock must be a number of MHz/],
  ['verify add --format decimal64 --vectors absent.decTest', /cannot read "absent.decTest": no such file/],
  ['verify add --format decimal64 --vectors .', /it is a folder/],
  ['verify add --format decimal64 --sim verilator', /verilator is not on PATH/],
  ['verify add --format decimal64 --sim icarus', /iverilog is not on PATH/],
  ['verify add --format decimal64 --count many', /--count must be a whole number/],
])('declet %s', async ([command, message]) => {
  const cwd = scratch();
  const { exitCode, stdout, stderr } = await declet(command.split(' '), { cwd, env: { PATH: cwd } });
  expect(stderr).toMatch(message);
  expect({ exitCode, stdout, lines: stderr.split('\n').length, files: readdirSync(cwd) }).toEqual({
    exitCode: 2,
    stdout: '',
    lines: 1,
    files: [],
  });
});

test('gen writes both files or neither', async () => {
  const cwd = scratch();
  const args = ['gen', 'add', '--format', 'decimal32', '--name', 'mine', '--out', '.'];
  mkdirSync(join(cwd, 'mine.json'));
  expect((await declet(args, { cwd })).exitCode).toBe(2);
  expect(readdirSync(cwd)).toEqual(['mine.json']);

  expect((await declet(args.with(-1, 'new/folder'), { cwd })).exitCode).toBe(0);
  const manifest = JSON.parse(readFileSync(join(cwd, 'new/folder/mine.json'), 'utf8'));
  expect(readFileSync(join(cwd, 'new/folder/mine.v'), 'utf8')).toBe(generate(manifest.options).verilog);
});

test('list --json has the fields of the contract', async () => {
  const entries = JSON.parse((await declet(['list', '--json'])).stdout);
  const adder = {
    unit: 'add',
    arch: 'carry-chain',
    formats: expect.arrayContaining(['decimal32', 'decimal128-bid']),
    operations: ['add', 'sub'],
  };
  expect(entries).toContainEqual(expect.objectContaining(adder));
});

test('a mismatch exits 1, and the command that it prints repeats it', async () => {
  const cwd = scratch();
  const design = broken(generate({ unit: 'add', format: 'decimal32' }), /wire align_sticky = /, "$&1'b0 & ");
  writeFileSync(join(cwd, "it's broken.v"), design.verilog);
  const first = await declet(
    [
      'verify',
      'add',
      '--format',
      'decimal32',
      '--sim',
      QUICK_SIMULATOR,
      '--count',
      '200',
      '--verilog',
      "it's broken.v",
    ],
    { cwd },
  );
  expect(first.exitCode).toBe(1);
  const [, command] = /repeat with: declet (.*)/.exec(first.stdout);
  const again = await execa('sh', ['-c', `"$0" "$1" ${command}`, process.execPath, packagePath('dist/cli/main.js')], {
    cwd,
    reject: false,
  });
  expect(again.stdout.split('FAILED')[0]).toBe(first.stdout.split('FAILED')[0]);
  expect(first.stdout).toMatch(/^Mismatch in case \d+: .*\n +operand a +0x[0-9a-f]{8} +\S+/);
});
