/** Each kind of operand and result that the table of operations has, to and from values and text. */
import {
  binaryFormat,
  CLASSES,
  type Format,
  integerFormat,
  type OperandKind,
  Relation,
  type ResultKind,
  type RoundingMode,
  SCALE_BITS,
} from '../formats/index.js';
import { binaryFromDecimal, binaryText } from './binary.js';
import type { Decimal } from './decimal.js';
import type { Result } from './format-model.js';
import { integerModel } from './integers.js';
import { modelOf } from './models.js';
import { decimalText } from './text.js';

export interface KindModel {
  /** For messages: "a number". */
  readonly noun: string;
  readonly text: (word: bigint) => string;
  /** Undefined if the kind is a code, or is whole and cannot hold the value exactly. Other kinds round it. */
  readonly fromDecimal: (value: Decimal, mode: RoundingMode) => Result | undefined;
  readonly toDecimal?: (word: bigint) => Decimal;
}

/** Bits above `width` are ignored. */
function whole(width: number, signed: boolean): KindModel {
  const format = integerFormat(width, signed);
  const model = integerModel(format);
  const toDecimal = (word: bigint): Decimal => model.toDecimal(BigInt.asUintN(width, word));
  return {
    noun: `a whole number from ${format.min} to ${format.max}`,
    text: (word): string => decimalText(toDecimal(word)),
    fromDecimal: (value, mode): Result | undefined => {
      const result = model.fromDecimal(value, mode);
      return result.flags === 0 ? result : undefined;
    },
    toDecimal,
  };
}

function code(noun: string, names: readonly string[]): KindModel {
  return { noun, text: (word): string => names[Number(word)] ?? String(word), fromDecimal: (): undefined => undefined };
}

function createKinds(format: Format): Record<ResultKind, KindModel> {
  const { fromDecimal, toDecimal } = modelOf(format);
  const binary = binaryFormat(format.width);
  const numbers: Record<OperandKind, KindModel> = {
    decimal: { noun: 'a decimal number', text: (word): string => decimalText(toDecimal(word)), fromDecimal, toDecimal },
    binary: {
      noun: 'a binary number',
      text: (word): string => binaryText(binary, word),
      fromDecimal: (value, mode): Result => binaryFromDecimal(binary, value, mode),
    },
    integer: whole(format.width, true),
    unsigned: whole(format.width, false),
    scale: whole(SCALE_BITS, true),
  };
  return {
    ...numbers,
    relation: code('a relation', Object.keys(Relation)),
    class: code('a class', CLASSES),
    truth: code('true or false', ['false', 'true']),
  };
}

const kinds = new Map<Format, Record<ResultKind, KindModel>>();

export function kindOf(format: Format, kind: ResultKind): KindModel {
  const all = kinds.get(format) ?? createKinds(format);
  kinds.set(format, all);
  return all[kind];
}
