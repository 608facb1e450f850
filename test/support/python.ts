/** Python tools from PyPI that check our output independently, each set in a cached virtual environment. */
import type { TestContext } from 'vitest';
import { privatePython } from '../../rtl-gen/flow/python.js';
import { needs, needsTools } from './environment.js';

/** The path of a Python that has these packages. */
export async function pythonWith(context: TestContext, ...packages: string[]) {
  needsTools(context, 'python3');
  needs(context, !process.env.DECLET_NO_INSTALL, 'DECLET_NO_INSTALL forbids packages from PyPI');
  const progress = { step: (label) => console.log(label), detail: () => {} };
  return privatePython(
    { requirements: packages, onlyWheels: false, remedy: 'cannot install from PyPI' },
    { progress },
  ).catch((error) => needs(context, false, error.message));
}
