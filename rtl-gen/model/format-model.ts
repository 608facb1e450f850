/** What the model offers for each format, on encoded words as they appear at a unit's ports. */
import type { RoundingMode } from '../formats/index.js';
import type { Decimal } from './decimal.js';

export interface Result {
  /** An encoded number, or the code that a comparison or classification gives. */
  readonly word: bigint;
  readonly flags: number;
}

export interface Operation {
  readonly arity: number;
  /** Set when the result is a code and not a number. */
  readonly givesCode?: boolean;
  /** Shows the operands and the result, where they are not numbers of the format. */
  readonly wordText?: (word: bigint) => string;
  readonly evaluate: (words: readonly bigint[], mode: RoundingMode) => Result;
}

export interface FormatModel {
  /** Rounds a value into the format. */
  readonly fromDecimal: (value: Decimal, mode: RoundingMode) => Result;
  readonly toDecimal: (word: bigint) => Decimal;
  readonly operations: Readonly<Record<string, Operation>>;
}
