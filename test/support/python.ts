/** Python tools from PyPI that check our output independently, each set in a cached virtual environment. */
import { join } from 'node:path';
import type { TestContext } from 'vitest';
import { runPlan } from '../../rtl-gen/flow/plan.js';
import { nativeTool } from '../../rtl-gen/flow/tools.js';
import { needs, needsTools } from './environment.js';

/** The path of a Python that has these packages. */
export async function pythonWith(context: TestContext, ...packages: string[]) {
  needsTools(context, 'python3');
  needs(context, !process.env.DECLET_NO_INSTALL, 'DECLET_NO_INSTALL forbids packages from PyPI');
  const system = await nativeTool('python3', '--version', 'install Python 3');
  const python = join('venv', 'bin', 'python');
  const progress = { step: (label) => console.log(label), detail: () => {} };
  const steps = [
    { label: 'Making a virtual environment in the cache', tool: system, args: ['-m', 'venv', 'venv'] },
    {
      label: `Installing ${packages.join(', ')}`,
      tool: { ...system, command: [python] },
      args: ['-m', 'pip', 'install', ...packages],
    },
  ];
  const products = await runPlan({ files: {}, steps, products: ['venv'], quietIfCached: true }, { progress }).catch(
    (error) => needs(context, false, `cannot install from PyPI: ${error.message}`),
  );
  return products.path(python);
}
