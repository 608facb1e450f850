/** Finding tools, and what `doctor` says of them. */
import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { findPython, privatePython } from '../../rtl-gen/flow/python.js';
import { doctor } from '../../rtl-gen/index.js';
import { scratch } from '../support/environment.js';
import { declet } from '../support/hardware.js';
import { standIns } from '../support/programs.js';

const STORE = 'echo "Python was not found; run without arguments to install from the Microsoft Store" >&2; exit 49';

test.for([
  [{ python3: 'echo Python 3.12.1', python: 'echo Python 3.9.0' }, ['python3']],
  [{ python3: STORE, python: 'echo Python 3.12.1' }, ['python']],
  [{ python: 'echo Python 2.7.18 >&2', py: '[ "$1" = -3 ] && echo Python 3.12.1' }, ['py', '-3']],
])('among %j, Python is %j', async ([scripts, command]) => {
  standIns(scripts, { alone: true });
  const found = await findPython();
  expect([found.version, found.command.map((word) => basename(word))]).toEqual(['Python 3.12.1', command]);
});

const PACKAGES = { requirements: ['thing==1'], onlyWheels: true, remedy: 'install one' };

test('without a Python 3, the message names the three that were tried', async () => {
  standIns({ python: 'echo Python 2.7.18' }, { alone: true });
  await expect(privatePython(PACKAGES, { cacheDirectory: scratch() })).rejects.toThrow(
    'there is no Python 3 on PATH as python3, python or py; install one',
  );
});

test('a Python environment is made again if a file of it is damaged, or its interpreter has gone', async () => {
  const folder = standIns({
    python3: `[ "$1" = --version ] && exec echo Python 3.12.1
      here=$(dirname "$0"); mkdir -p venv/bin; cp "$here/pip" "$here/$$"; ln -s "$here/$$" venv/bin/python; echo $$ > "$here/last"`,
    pip: 'echo sound > venv/thing.py',
  });
  const options = { cacheDirectory: scratch() };
  const interpreter = async () => {
    const python = await privatePython(PACKAGES, options);
    expect(readFileSync(join(python, '../../thing.py'), 'utf8')).toBe('sound\n');
    return [readFileSync(join(folder, 'last'), 'utf8').trim(), python];
  };
  const [first, python] = await interpreter();
  expect(await interpreter()).toEqual([first, python]);
  appendFileSync(join(python, '../../thing.py'), 'x');
  const [second] = await interpreter();
  rmSync(join(folder, second));
  expect(new Set([first, second, (await interpreter())[0]]).size).toBe(3);
});

test('doctor tells found from missing and broken, and says how to get what is missing', async () => {
  const scripts = {
    iverilog: 'echo Icarus 12',
    vvp: 'echo vvp 12',
    verilator: 'echo Verilator 5',
    openFPGALoader: 'echo no libftdi >&2; exit 127',
    python: '[ "$1" = --version ] && echo Python 3.12.1',
  };
  standIns(scripts, { alone: true });
  const { tools } = await doctor();
  expect(Object.fromEntries(tools.map((tool) => [tool.name, tool]))).toMatchObject({
    'Yosys, bundled': { found: true },
    'Icarus Verilog': { found: true, detail: 'Icarus 12; vvp 12', remedy: null },
    Verilator: { found: false, detail: 'make is not on PATH; g++ is not on PATH' },
    openFPGALoader: { found: false, detail: expect.stringMatching(/does not run: no libftdi/) },
    'Python 3': { found: false, detail: expect.stringMatching(/3\.12\.1 .* has no venv/) },
  });
  const { exitCode, stdout } = await declet(['doctor']);
  expect([exitCode, stdout]).toEqual([
    0,
    expect.stringMatching(/^missing +Verilator .*\n +would add .*\n +to get it: Debian: apt install verilator/m),
  ]);
});
