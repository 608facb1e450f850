/** Icarus Verilog: slow, but four-state, so an X shows. */
import { type RunOptions, runPlan } from '../../flow/plan.js';
import { isOnPath, nativeTool, type Tool } from '../../flow/tools.js';
import type { FileSet } from '../../support/files.js';
import { render } from '../../support/templates.js';
import { FAULTS } from '../bench.js';
import { programSimulation, type Simulation, type Simulator } from './simulator.js';

const REMEDY = 'install Icarus Verilog (Debian: iverilog), or use --sim builtin';

/** Compiles Verilog files, and gives the command that runs them. */
export async function compileIcarus(
  files: FileSet,
  top: string,
  options: RunOptions,
): Promise<{ tool: Tool; command: Tool['command'] }> {
  const [tool, vvp] = [await nativeTool('iverilog', '-V', REMEDY), await nativeTool('vvp', '-V', REMEDY)];
  const args = ['-g2005', '-s', top, '-o', 'simulator.vvp', ...Object.keys(files)];
  const products = await runPlan(
    { files, steps: [{ label: 'Compiling with Icarus', tool, args }], products: ['simulator.vvp'] },
    options,
  );
  return { tool, command: [...vvp.command, '-n', products.path('simulator.vvp')] };
}

export const icarus: Simulator = {
  name: 'icarus',
  isInstalled: (): boolean => ['iverilog', 'vvp'].every(isOnPath),
  compile: async (bench, options): Promise<Simulation> => {
    const host = render('verify/icarus-host.v', {
      ...bench,
      bench: bench.top,
      unknownHandshake: FAULTS.length - 1,
    });
    const { tool, command } = await compileIcarus({ ...bench.files, 'host.v': host }, `${bench.top}_host`, options);
    return programSimulation(tool, command, async () => command, options);
  },
};
