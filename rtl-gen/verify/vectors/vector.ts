/** A line of a vector file, as a case for one design or as the reason why it is none. */
import type { Format, OperationInfo, ResultKind } from '../../formats/index.js';
import type { Decimal } from '../../model/decimal.js';
import { kindOf } from '../../model/kinds.js';
import { parseDecimal } from '../../model/text.js';
import { quoted, UsageError } from '../../support/errors.js';
import { counted } from '../../support/values.js';
import type { TestCase } from '../oracles/oracle.js';

export interface Skipped {
  readonly skipped: string;
}

export type Vector = TestCase | Skipped;

/** The name of another file, whose cases stand in this line's place. */
export interface Include {
  readonly include: string;
}

/** Takes a file's lines in order. `place` is for a case's origin: the caller adds it to errors. */
export interface LineReader {
  (line: string, place: string): Vector | Include | undefined;
  /** Throws if the file may not end here. */
  end?: () => void;
}

export function lacksOperation(name: string): Skipped {
  return { skipped: `the unit has no operation ${quoted(name)}` };
}

export function checkArity(name: string, { arity }: Pick<OperationInfo, 'arity'>, given: number): void {
  if (given !== arity) throw new UsageError(`${name} takes ${counted(arity, 'operand')}, not ${given}`);
}

export function numberOf(token: string): Decimal {
  const value = parseDecimal(token);
  if (!value) throw new UsageError(`${quoted(token)} is not a decimal number`);
  return value;
}

/** Clamped if need be, or undefined if such a word cannot hold the value. */
export function exactWord(format: Format, kind: ResultKind, value: Decimal): bigint | undefined {
  const result = kindOf(format, kind).fromDecimal(value, 0);
  return result?.flags === 0 ? result.word : undefined;
}

export function resultTooLarge(token: string, { name }: Format): UsageError {
  return new UsageError(`the result ${quoted(token)} does not fit ${name}`);
}
