/** Compares the BID model with Intel's Decimal Floating-Point Math Library. */
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { execa } from 'execa';
import { expect, type TestContext } from 'vitest';
import { runPlan } from '../../rtl-gen/flow/plan.js';
import { isOnPath, nativeTool } from '../../rtl-gen/flow/tools.js';
import { Flag } from '../../rtl-gen/formats/index.js';
import { isZero } from '../../rtl-gen/model/decimal.js';
import { hexWord, modelOf, toText } from '../../rtl-gen/model/index.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { floatOperands } from '../../rtl-gen/verify/stimulus/index.js';
import { needs, needsTools } from './environment.js';
import { MORE_OPERATIONS, pythonObjects } from './more-operations.js';

const CONVERSIONS = ['fromInteger', 'fromUnsigned', 'toInteger', 'toUnsigned'];

/** The library has no integers of 128 bits. */
export function intelOperations({ width }) {
  const more = MORE_OPERATIONS.filter((name) => width < 128 || !CONVERSIONS.includes(name));
  return ['add', 'sub', 'mul', 'div', 'fma', 'sqrt', 'quantize', ...more];
}

/** The library's conversions have no scale. Its quantum is wrong for specials, and after a combination field of 11. */
function operandsFor(random: Random, format, operation: string) {
  const words = floatOperands(random, format, operation);
  if (operation === 'quantum') return [words[0] & ~(1n << BigInt(format.width - 2 - random.below(2)))];
  return CONVERSIONS.includes(operation) ? [words[0], 0n] : words;
}

export function hasIntelLibrary() {
  return isOnPath('gcc') && existsSync('/usr/include/bid_functions.h');
}

/** Compiles a C file against the library. */
export async function intelProgram(source: URL, ...included: URL[]) {
  const tool = await nativeTool('gcc', '--version', 'install gcc');
  const others = included.map((url) => [basename(url.pathname), readFileSync(url)]);
  const files = { 'main.c': readFileSync(source), ...Object.fromEntries(others) };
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

const PYTHON_FMA = `
import sys
from decimal import *
digits, emax, mode = map(int, sys.argv[1:4])
rounding = [ROUND_HALF_EVEN, ROUND_DOWN, ROUND_FLOOR, ROUND_CEILING, ROUND_HALF_UP][mode]
context = Context(digits, rounding, 1 - emax, emax, clamp=1, traps=[])
result = context.fma(*map(Decimal, sys.argv[4:]))
print(result, 2 * context.flags[Underflow] + context.flags[Inexact])`;

async function pythonFma(context: TestContext, { precision, emax }, mode: number, operands: string[]) {
  needsTools(context, 'python3');
  return (await execa('python3', ['-c', PYTHON_FMA, ...[precision, emax, mode].map(String), ...operands])).stdout;
}

export async function expectIntelAgrees(context: TestContext, format, operation: string, count: number) {
  needs(context, hasIntelLibrary(), "gcc or Intel's library (libintelrdfpmath-dev) is not installed");
  const model = modelOf(format);
  const { evaluate } = model.operations[operation];
  const random = new Random(format.width);
  const cases = Array.from({ length: count }, () => ({
    mode: random.below(5),
    words: operandsFor(random, format, operation),
  }));
  const input = cases.map(
    ({ mode, words }) =>
      `${format.width} ${operation} ${mode} ${[0, 1, 2].map((index) => hexWord(words[index] ?? 0n, 128)).join(' ')}\n`,
  );
  const answers = (
    await execa(await intelProgram(new URL('intel-oracle.c', import.meta.url)), { input: input.join('') })
  ).stdout.split('\n');
  expect(answers).toHaveLength(count);

  const differences = cases.flatMap(({ mode, words }, index) => {
    const [word, flags] = answers[index].split(' ').map((hex) => BigInt(`0x${hex}`));
    const ours = evaluate(words, mode);
    if (ours.word === word && ours.flags === Number(flags)) return [];
    // The standard leaves open which integer comes with invalid.
    if (operation.startsWith('to') && ours.flags === Flag.invalid && Number(flags) === Flag.invalid) return [];
    const bothNan = [ours.word, word].every((result) => model.toDecimal(result).kind === 'nan');
    if (
      bothNan &&
      isLeftOpen(operation, words.map(model.toDecimal)) &&
      ((ours.flags ^ Number(flags)) & ~Flag.invalid) === 0
    )
      return [];
    return [{ mode, words, ours, intel: { word, flags: Number(flags) } }];
  });
  // Intel's scalbn overflows on some numbers that just fit decimal128. Python's decimal module then decides.
  if (operation === 'scaleB' && format.width === 128 && differences.length > 0) {
    const disputed = differences.map((difference) => ({ ...difference, name: operation }));
    expect(await pythonObjects(context, format, disputed)).toEqual([]);
    expect(differences.filter(({ intel }) => !(intel.flags & Flag.overflow))).toEqual([]);
    expect(differences.length).toBeLessThan(count / 200);
    return;
  }
  const text = (word) => toText(format.name, word);
  const shown = ({ word, flags }) => `${text(word)} ${flags}`;
  const wrong: string[] = [];
  for (const { mode, words, ours, intel } of differences.slice(0, 20)) {
    // Intel's fma errs now and then. Python's decimal module then decides.
    if (operation === 'fma' && (await pythonFma(context, format, mode, words.map(text))) === shown(ours)) continue;
    wrong.push(`mode ${mode}, ${words.map(text).join(', ')}: ours ${shown(ours)}, Intel's ${shown(intel)}`);
  }
  expect(wrong).toEqual([]);
  expect(differences.length).toBeLessThan(10);
}
