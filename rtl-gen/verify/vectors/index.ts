/** Reads vector files into cases for one design. */

import type { Design } from '../../design/generate.js';
import { roundingName } from '../../formats/index.js';
import { quoted, UsageError } from '../../support/errors.js';
import { readText } from '../../support/files.js';
import type { TestCase } from '../oracles/oracle.js';
import { decTestVector } from './dectest.js';
import { parseDecTest } from './dectest-syntax.js';
import { isRadix1000File, radix1000Vectors } from './radix1000.js';
import type { Vector } from './vector.js';

export interface VectorSet {
  readonly cases: readonly TestCase[];
  /** How many lines were left out, by reason. */
  readonly skipped: Readonly<Record<string, number>>;
}

async function readFileFor(path: string, { config, manifest }: Design): Promise<Vector[]> {
  const { format } = config;
  if (!format) throw new UsageError(`--vectors is for floating-point units, and ${manifest.unit} is an integer core`);
  if (format.family === 'integer' || format.family === 'binary')
    throw new UsageError(`there are no vector files for ${format.name}`);
  const operations = Object.keys(manifest.operations);
  const text = await readText(path);
  if (format.family === 'radix1000') return radix1000Vectors(text, path, format, operations);
  if (isRadix1000File(text))
    throw new UsageError(`${quoted(path)} holds radix-1000 vectors, and ${format.name} takes decTest files`);
  return parseDecTest(text, path).map((line) => decTestVector(line, format, operations));
}

export async function readVectors(paths: readonly string[], design: Design): Promise<VectorSet> {
  const { rounding } = design.config;
  const cases: TestCase[] = [];
  const skipped = new Map<string, number>();
  const skip = (reason: string): void => void skipped.set(reason, (skipped.get(reason) ?? 0) + 1);
  for (const path of paths) {
    for (const vector of await readFileFor(path, design)) {
      if ('skipped' in vector) skip(vector.skipped);
      else if (rounding !== undefined && vector.mode !== rounding)
        skip(`the unit rounds only by ${roundingName(rounding)}`);
      else cases.push(vector);
    }
  }
  return { cases, skipped: Object.fromEntries(skipped) };
}
