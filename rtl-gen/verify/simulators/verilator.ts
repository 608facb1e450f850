/** Verilator: the fastest by far, once its C++ is compiled. */
import { type Products, type RunOptions, runPlan } from '../../flow/plan.js';
import { isOnPath, nativeTool, type Tool } from '../../flow/tools.js';
import type { FileSet } from '../../support/files.js';
import { templateText } from '../../support/templates.js';
import { programSimulation, type Simulation, type Simulator } from './simulator.js';

const REMEDY = 'Verilator needs verilator, make and g++ (Debian has packages of those names); or use --sim builtin';

export interface VerilatorSources {
  readonly verilog: FileSet;
  readonly top: string;
  /** C++ with a `main`, which finds the design as the class `Vmodel`. */
  readonly host: string;
  readonly trace?: boolean;
}

/** Compiles Verilog and its C++ host, and gives the command that runs them. */
export async function compileVerilator(
  sources: VerilatorSources,
  options: RunOptions,
): Promise<{ tool: Tool; command: Tool['command'] }> {
  const tool = await nativeTool('verilator', '--version', REMEDY);
  const compiler = await nativeTool('g++', '--version', REMEDY);
  const make = { ...(await nativeTool('make', '--version', REMEDY)), version: compiler.version };
  const build = (
    label: string,
    { verilog, top, host, trace }: VerilatorSources,
    target: string,
    more: FileSet,
  ): Promise<Products> => {
    const flags = [
      '--cc',
      '--exe',
      '--Mdir',
      '.',
      '--prefix',
      'Vmodel',
      '--top-module',
      top,
      '--x-initial',
      'unique',
      '-Wno-fatal',
      '-Wno-lint',
      // The C++ compiler's time grows faster than the length of a function.
      '--output-split-cfuncs',
      '300',
    ];
    // Verilator's makefile refuses a folder with a space in its path, which relative names make harmless.
    const settings = ['CURDIR=.', 'OBJCACHE=', 'OPT_GLOBAL=-O1'];
    const steps = [
      { label, tool, args: [...flags, ...(trace ? ['--trace'] : []), ...Object.keys(verilog), 'host.cpp'] },
      { label: `${label}: C++`, tool: make, args: ['-f', 'build.mk', ...settings, target] },
    ];
    const files = { ...verilog, ...more, 'host.cpp': host, 'build.mk': templateText('verify/verilator.mk') };
    return runPlan({ files, steps, products: [target], quietIfCached: target !== 'simulator' }, options);
  };
  const empty = {
    verilog: { 'empty.v': 'module empty (input wire a);\nendmodule\n' },
    top: 'empty',
    host: '',
    trace: sources.trace,
  };
  const runtime = await build("Compiling Verilator's library", empty, 'runtime.a', {});
  const products = await build('Compiling with Verilator', sources, 'simulator', {
    'prebuilt.a': await runtime.bytes('runtime.a'),
  });
  return { tool, command: [products.path('simulator')] };
}

export const verilator: Simulator = {
  name: 'verilator',
  isInstalled: (): boolean => ['verilator', 'make', 'g++'].every(isOnPath),
  compile: async ({ files, top }, options): Promise<Simulation> => {
    const sources = { verilog: files, top, host: templateText('verify/verilator-host.cpp') };
    const { tool, command } = await compileVerilator(sources, options);
    return programSimulation(
      tool,
      command,
      async () => (await compileVerilator({ ...sources, trace: true }, options)).command,
      options,
      true,
    );
  },
};
