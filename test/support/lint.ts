/** Whether other people's tools take emitted Verilog without a word. */
import { execa } from 'execa';
import { expect, type TestContext } from 'vitest';
import { bundledYosys } from '../../rtl-gen/flow/tools.js';
import { packagePath, writeFiles } from '../../rtl-gen/support/files.js';
import { needsTools, scratch } from './environment.js';
import { pythonWith } from './python.js';
import { toolVersion, unlessPassed } from './resume.js';

export const LINTERS = ['verilator', 'icarus', 'yosys', 'slang'];

/** The commands that check some files, each of which holds one design. */
const COMMANDS = {
  verilator: async (context, files) => {
    needsTools(context, 'verilator');
    return files.map((file) => ['verilator', '--lint-only', '-Wall', file]);
  },
  icarus: async (context, files) => {
    needsTools(context, 'iverilog');
    return [['iverilog', '-g2005', '-Wall', '-t', 'null', ...files]];
  },
  yosys: async (_context, files) => {
    const script = `read_verilog -noautowire ${files.join(' ')}; hierarchy -check; proc -norom -noopt; check`;
    return [[...bundledYosys().command, '-q', '-p', script]];
  },
  slang: async (context, files) => {
    const python = await pythonWith(context, 'pyslang==12.1.0');
    return [[python, packagePath('test', 'support', 'slang.py'), '-Wextra', ...files]];
  },
};

/** Newer Verilators end with statistics, and older ones refuse the flag that hides them. */
const STATISTICS = /^- (V e r i l a t i o n|Verilator: (Built from|Walltime)) .*\n?/gm;

/** All that a tool prints, and its exit status if that is not 0. */
export async function complaintsOf([program, ...args]: string[], cwd: string) {
  const { all, exitCode } = await execa(program, args, { cwd, all: true, reject: false });
  const said = all.replace(STATISTICS, '');
  return exitCode === 0 ? said : `${said}\n${program} ended with status ${exitCode}`;
}

/** A linter's complaints about designs whose module names differ. */
export async function warningsOf(context: TestContext, linter: string, ...designs: string[]) {
  const [cwd, files] = [scratch(), Object.fromEntries(designs.map((verilog, index) => [`unit${index}.v`, verilog]))];
  await writeFiles(cwd, files);
  let warnings = '';
  for (const command of await COMMANDS[linter](context, Object.keys(files)))
    warnings += await complaintsOf(command, cwd);
  return warnings;
}

export async function expectLintClean(context: TestContext, verilog: string, linters = ['verilator']) {
  for (const linter of linters) {
    await unlessPassed(
      async () => [verilog, linter, await toolVersion(linter)],
      async () => {
        expect(await warningsOf(context, linter, verilog), linter).toBe('');
      },
    );
  }
}
