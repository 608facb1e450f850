/** Holds the model to Python's `decimal`, through the scripts in this folder. */
import { execa } from 'execa';
import { expect, type TestContext } from 'vitest';
import { packagePath } from '../../rtl-gen/support/files.js';
import { needsTools } from './environment.js';

/** The cases in which the script's answer to `line` is not `ours`, in words. */
export async function pythonDiffers(
  context: TestContext,
  [script, ...args]: (string | number | bigint)[],
  cases: { line: string; ours: string }[],
) {
  needsTools(context, 'python3');
  const command = ['-B', packagePath('test', 'support', String(script)), ...args.map(String)];
  const input = cases.map(({ line }) => line).join('\n');
  const answers = (await execa('python3', command, { input, env: { PYTHONUTF8: '1' } })).stdout.split('\n');
  expect(answers).toHaveLength(cases.length);
  return cases.flatMap(({ line, ours }, index) =>
    ours === answers[index] ? [] : `${line.slice(0, 500)}: ours ${ours}, Python's ${answers[index]}`,
  );
}
