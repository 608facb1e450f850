/** What the model offers for each format, on encoded words as they appear at a unit's ports. */
import { type OperationInfo, type OperationName, operationInfo, type RoundingMode } from '../formats/index.js';
import type { Decimal } from './decimal.js';

export interface Result {
  /** An encoded number, or the code that a comparison or classification gives. */
  readonly word: bigint;
  readonly flags: number;
}

export interface Evaluation {
  readonly evaluate: (words: readonly bigint[], mode: RoundingMode) => Result;
}

export interface Operation extends OperationInfo, Evaluation {}

/** Joins what a format's model works out to the table of operations. */
export function operationsOf(evaluations: Partial<Record<OperationName, Evaluation>>): FormatModel['operations'] {
  return Object.fromEntries(
    Object.entries(evaluations).map(([name, evaluation]) => [name, { ...operationInfo(name), ...evaluation }]),
  );
}

export interface FormatModel {
  /** Rounds a value into the format. */
  readonly fromDecimal: (value: Decimal, mode: RoundingMode) => Result;
  readonly toDecimal: (word: bigint) => Decimal;
  readonly operations: Readonly<Record<string, Operation>>;
}
