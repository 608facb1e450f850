/** The operations that only `--ops` gives an `fpu`, and the model's results for them against Python's. */

import { expect, type TestContext } from 'vitest';
import { DEFAULT_FPU_OPERATIONS, FPU_OPERATIONS, operationInfo } from '../../rtl-gen/formats/index.js';
import { compute } from '../../rtl-gen/model/index.js';
import { kindOf } from '../../rtl-gen/model/kinds.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { floatOperands } from '../../rtl-gen/verify/stimulus/index.js';
import { pythonDiffers } from './python-decimal.js';

export const MORE_OPERATIONS = FPU_OPERATIONS.filter((name) => !DEFAULT_FPU_OPERATIONS.includes(name));

/** The cases in which Python's `decimal` gives another result or other flags than the model, in words. */
export async function pythonObjects(
  context: TestContext,
  format,
  cases: { name: string; mode: number; words: bigint[] }[],
) {
  const lines = cases.map(({ name, mode, words }) => {
    const { operands, result } = operationInfo(name);
    const { word, flags } = compute(format.name, name, words, mode);
    return {
      line: [name, mode, ...operands.map((kind, index) => kindOf(format, kind).text(words[index]))].join(' '),
      ours: `${kindOf(format, result).text(word)} ${flags}`,
    };
  });
  return pythonDiffers(context, ['more-operations.py', format.width, format.precision, format.emax], lines);
}

/** `count` cases of each operation, in all eight modes. Python knows no encodings, and so no `isCanonical`. */
export async function expectPythonAgrees(context: TestContext, format, count: number) {
  const random = new Random(format.width);
  const cases = MORE_OPERATIONS.filter((name) => name !== 'isCanonical').flatMap((name) =>
    Array.from({ length: count }, () => ({ name, words: floatOperands(random, format, name), mode: random.below(8) })),
  );
  expect((await pythonObjects(context, format, cases)).slice(0, 20)).toEqual([]);
}

/** Those that give a pipelined `fpu` no fused core. */
export const UNFUSED_OPERATIONS = MORE_OPERATIONS.filter((name) => name !== 'remainder');
