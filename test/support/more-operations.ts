/** The operations that only `--ops` gives an `fpu`, and the model's results for them against Python's. */
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { expect, type TestContext } from 'vitest';
import { DEFAULT_FPU_OPERATIONS, FPU_OPERATIONS, operationInfo } from '../../rtl-gen/formats/index.js';
import { compute } from '../../rtl-gen/model/index.js';
import { kindOf } from '../../rtl-gen/model/kinds.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { floatOperands } from '../../rtl-gen/verify/stimulus/index.js';
import { needsTools } from './environment.js';

export const MORE_OPERATIONS = FPU_OPERATIONS.filter((name) => !DEFAULT_FPU_OPERATIONS.includes(name));

/** The cases in which Python's `decimal` gives another result or other flags than the model, in words. */
export async function pythonObjects(
  context: TestContext,
  format,
  cases: { name: string; mode: number; words: bigint[] }[],
) {
  needsTools(context, 'python3');
  const lines = cases.map(({ name, mode, words }) =>
    [name, mode, ...operationInfo(name).operands.map((kind, index) => kindOf(format, kind).text(words[index]))].join(
      ' ',
    ),
  );
  const script = fileURLToPath(new URL('more-operations.py', import.meta.url));
  const parameters = [format.width, format.precision, format.emax].map(String);
  const answers = (await execa('python3', [script, ...parameters], { input: lines.join('\n') })).stdout.split('\n');
  expect(answers).toHaveLength(cases.length);
  return cases.flatMap(({ name, mode, words }, index) => {
    const { word, flags } = compute(format.name, name, words, mode);
    const ours = `${kindOf(format, operationInfo(name).result).text(word)} ${flags}`;
    return ours === answers[index] ? [] : `${lines[index]}: ours ${ours}, Python's ${answers[index]}`;
  });
}

/** `count` cases of each operation, in all eight modes. Python knows no encodings, and so no `isCanonical`. */
export async function expectPythonAgrees(context: TestContext, format, count: number) {
  const random = new Random(format.width);
  const cases = MORE_OPERATIONS.filter((name) => name !== 'isCanonical').flatMap((name) =>
    Array.from({ length: count }, () => ({ name, words: floatOperands(random, format, name), mode: random.below(8) })),
  );
  expect((await pythonObjects(context, format, cases)).slice(0, 20)).toEqual([]);
}
