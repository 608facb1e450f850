/** Python packages from PyPI, each set in a virtual environment of its own in the cache. */
import { join } from 'node:path';
import { UsageError } from '../support/errors.js';
import { type RunOptions, runPlan, ToolError } from './plan.js';
import { nativeTool } from './tools.js';

const PYTHON = process.platform === 'win32' ? join('venv', 'Scripts', 'python.exe') : join('venv', 'bin', 'python');

export interface PythonPackages {
  /** As pip takes them, such as `name==1.0`. */
  readonly requirements: readonly string[];
  /** Whether to refuse source packages, which run code of their own to install. */
  readonly onlyWheels: boolean;
  /** What to tell a user for whom they cannot be installed. */
  readonly remedy: string;
}

/** The path of a Python that has the packages. Run them through it: their scripts do not survive the move to the cache. */
export async function privatePython(
  { requirements, onlyWheels, remedy }: PythonPackages,
  options: RunOptions,
): Promise<string> {
  const system = await nativeTool('python3', '--version', remedy);
  const names = requirements.join(', ');
  const flags = ['--disable-pip-version-check', ...(onlyWheels ? ['--only-binary', ':all:'] : [])];
  const steps = [
    {
      label: `Setting up ${names} from PyPI in a private virtual environment`,
      tool: system,
      args: ['-m', 'venv', 'venv'],
    },
    {
      label: `Installing ${names}`,
      tool: { ...system, name: 'pip', command: [PYTHON] as const },
      args: ['-m', 'pip', 'install', ...flags, ...requirements],
    },
  ];
  const products = await runPlan({ files: {}, steps, products: ['venv'], quietIfCached: true }, options).catch(
    (cause: unknown) => {
      throw cause instanceof ToolError ? new UsageError(`${remedy}. ${cause.message}`, { cause }) : cause;
    },
  );
  return products.path(PYTHON);
}
