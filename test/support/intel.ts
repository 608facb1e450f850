/** Compares the BID model with Intel's Decimal Floating-Point Math Library. */
import { existsSync, readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect, type TestContext } from 'vitest';
import { runPlan } from '../../rtl-gen/flow/plan.js';
import { nativeTool } from '../../rtl-gen/flow/tools.js';
import { Flag } from '../../rtl-gen/formats/index.js';
import { isZero } from '../../rtl-gen/model/decimal.js';
import { hexWord, modelOf, toText } from '../../rtl-gen/model/index.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { floatOperands } from '../../rtl-gen/verify/stimulus/index.js';
import { needs, needsTools } from './environment.js';

export const INTEL_OPERATIONS = ['add', 'sub', 'mul', 'div', 'fma', 'sqrt', 'quantize'];

/** Compiles a C file of this folder against the library. */
export async function intelProgram(source: string) {
  const tool = await nativeTool('gcc', '--version', 'install gcc');
  const files = { 'main.c': readFileSync(new URL(source, import.meta.url)) };
  const steps = [{ label: 'Compiling', tool, args: ['-O2', 'main.c', '-lbidgcc000', '-lm', '-o', 'main'] }];
  return (await runPlan({ files, steps, products: ['main'] })).path('main');
}

/** The standard leaves open which of several NaNs is passed on, and what 0 × infinity + NaN does. */
function isLeftOpen(operation, operands) {
  const [a, b] = operands;
  const zeroTimesInfinity =
    operation === 'fma' && [a, b].some(isZero) && [a, b].some(({ kind }) => kind === 'infinite');
  return operands.filter(({ kind }) => kind === 'nan').length > (zeroTimesInfinity ? 0 : 1);
}

export async function expectIntelAgrees(context: TestContext, format, operation: string, count: number) {
  needsTools(context, 'gcc');
  needs(context, existsSync('/usr/include/bid_functions.h'), "Intel's library (libintelrdfpmath-dev) is not installed");
  const model = modelOf(format);
  const { arity, evaluate } = model.operations[operation];
  const random = new Random(format.width);
  const cases = Array.from({ length: count }, () => ({
    mode: random.below(5),
    words: floatOperands(random, format, operation, arity),
  }));
  const input = cases.map(
    ({ mode, words }) =>
      `${format.width} ${operation} ${mode} ${[0, 1, 2].map((index) => hexWord(words[index] ?? 0n, 128)).join(' ')}\n`,
  );
  const answers = (await execa(await intelProgram('intel-oracle.c'), { input: input.join('') })).stdout.split('\n');
  expect(answers).toHaveLength(count);

  const differences = cases.flatMap(({ mode, words }, index) => {
    const [word, flags] = answers[index].split(' ').map((hex) => BigInt(`0x${hex}`));
    const ours = evaluate(words, mode);
    if (ours.word === word && ours.flags === Number(flags)) return [];
    const bothNan = [ours.word, word].every((result) => model.toDecimal(result).kind === 'nan');
    if (
      bothNan &&
      isLeftOpen(operation, words.map(model.toDecimal)) &&
      ((ours.flags ^ Number(flags)) & ~Flag.invalid) === 0
    )
      return [];
    const text = (value) => `${toText(format.name, value)} #${hexWord(value, format.width)}`;
    return [
      `mode ${mode}, ${words.map(text).join(', ')}: ours ${text(ours.word)} ${ours.flags}, Intel's ${text(word)} ${flags}`,
    ];
  });
  expect(differences.slice(0, 5), `${differences.length} differ`).toEqual([]);
}
