/** The cases of a run, in batches, so that memory does not grow with their number. */

import type { Design } from '../design/generate.js';
import { ROUNDING_MODES } from '../formats/index.js';
import { at } from '../hdl/index.js';
import { DesignError } from '../support/errors.js';
import { integerIn } from '../support/values.js';
import { BATCH_SIZE, type Bench, type Field, packWord } from './bench.js';
import type { Oracle, TestCase } from './oracles/oracle.js';
import { Random } from './random.js';
import type { Batch } from './simulators/simulator.js';

export interface CaseBatch extends Batch {
  readonly cases: readonly TestCase[];
  /** The bench's `response` that each case must give, in hex. */
  readonly expected: readonly string[];
  /** How many generated cases a run needs to get to the end of this batch. */
  readonly generatedSoFar: number;
}

export interface CaseSource {
  /** These come first. */
  readonly given: readonly TestCase[];
  readonly count: number;
  readonly seed: number;
  readonly oracle: Oracle;
}

export function seedOf(value: unknown): number {
  return integerIn('--seed', value ?? 1, 0, 2 ** 32 - 1);
}

/** Only ports are compared, so a design that left one out would pass. */
function checkOutputs(
  { expected }: TestCase,
  { optional = [] }: Oracle,
  { outputs }: Bench,
  { manifest }: Design,
): void {
  const excused = [...optional, ...outputs.fields.map(({ name }) => name)];
  const missing = Object.keys(expected).find((name) => !excused.includes(name));
  if (missing) throw new DesignError(`${manifest.module} lacks the port out_${missing}`);
}

function packBatch(
  cases: readonly TestCase[],
  { manifest }: Design,
  bench: Bench,
  random: Random,
): Omit<CaseBatch, 'generatedSoFar'> {
  const seed = random.word() || 1;
  const stimuli: string[] = [];
  const expected: string[] = [];
  for (const { operation, mode, operands, expected: results } of cases) {
    let tag = 0n;
    const inputValue = ({ name, width }: Field): bigint | number => {
      if (name === 'op') return manifest.operations[operation] ?? 0;
      if (name === 'rm') return mode;
      const value = operands[name] ?? random.bits(width);
      if (name === 'tag') tag = value;
      return value;
    };
    const outputValue = ({ name, port }: Field): bigint => {
      const value = name === 'tag' ? tag : results[name];
      if (value === undefined) throw new RangeError(`a case of ${operation} does not say what ${port} must be`);
      return value;
    };
    stimuli.push(packWord(bench.inputs, inputValue));
    expected.push(packWord(bench.outputs, outputValue));
  }
  return { seed, cases, stimuli, expected };
}

export function* batchesOf(
  { given, count, seed, oracle }: CaseSource,
  design: Design,
  bench: Bench,
): Generator<CaseBatch, undefined> {
  const random = new Random(seed);
  const pack = (cases: readonly TestCase[], generatedSoFar: number): CaseBatch => {
    checkOutputs(at(cases, 0), oracle, bench, design);
    return { ...packBatch(cases, design, bench, random), generatedSoFar };
  };
  for (let first = 0; first < given.length; first += BATCH_SIZE) {
    yield pack(given.slice(first, first + BATCH_SIZE), 0);
  }
  const operations = Object.keys(design.manifest.operations);
  for (let first = 0; first < count; first += BATCH_SIZE) {
    const cases = Array.from({ length: Math.min(BATCH_SIZE, count - first) }, (): TestCase => {
      const operation = random.pick(operations);
      const mode = design.config.rounding ?? random.pick(ROUNDING_MODES);
      const { operands, expected } = oracle.generate(random, operation, mode);
      return { operation, mode, operands, expected };
    });
    yield pack(cases, first + cases.length);
  }
}
