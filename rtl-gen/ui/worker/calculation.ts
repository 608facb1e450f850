/** One operation on the model, with the fields of each word that goes in or comes out. */
import { checkedWord } from '../../calc/evaluate.js';
import { parseWord } from '../../calc/expression.js';
import { fieldsOf } from '../../calc/fields.js';
import {
  type AnyFormat,
  binaryFormat,
  type FlagName,
  type Format,
  findAnyFormat,
  findFormat,
  findRounding,
  flagNames,
  integerFormat,
  OPERAND_PORTS,
  type ResultKind,
  type RoundingMode,
} from '../../formats/index.js';
import { binaryText } from '../../model/binary.js';
import type { Result } from '../../model/format-model.js';
import { compute, convert, hexWord, modelOf, toText } from '../../model/index.js';
import { type KindModel, kindOf } from '../../model/kinds.js';
import { parseDecimal } from '../../model/text.js';
import { quoted, UsageError } from '../../support/errors.js';
import { chooseNamed } from '../../support/values.js';

export interface CalculationRequest {
  readonly format: string;
  /** One of the format's, or `convert`, which goes `to` another format. */
  readonly op: string;
  readonly to: string;
  readonly rounding: string;
  readonly operands: readonly string[];
}

export interface ShownWord {
  readonly name: string;
  readonly text: string;
  readonly hex: string;
  readonly fields: Readonly<Record<string, string>>;
  /** An operand's are those of rounding its text into the format. */
  readonly flags: readonly FlagName[];
}

/** What a word holds. Only a number has the fields of a format. */
interface Content extends Pick<KindModel, 'noun' | 'text' | 'fromDecimal'> {
  readonly format: AnyFormat;
  readonly hasFields: boolean;
}

function numberIn(format: AnyFormat): Content {
  const text = (word: bigint): string =>
    format.family === 'binary' ? binaryText(format, word) : toText(format.name, word);
  return { noun: 'a number', text, fromDecimal: modelOf(format).fromDecimal, format, hasFields: true };
}

function kindIn(format: Format, kind: ResultKind): Content {
  const { width } = format;
  const layouts: Partial<Record<ResultKind, AnyFormat>> = {
    decimal: format,
    binary: binaryFormat(width),
    integer: integerFormat(width, true),
    unsigned: integerFormat(width, false),
  };
  return { ...kindOf(format, kind), format: layouts[kind] ?? format, hasFields: kind in layouts };
}

function read(name: string, text: string, { noun, fromDecimal, format }: Content, mode: RoundingMode): Result {
  const encoded = parseWord(text);
  if (encoded) return { word: checkedWord(encoded, format), flags: 0 };
  const number = parseDecimal(text);
  const result = number && fromDecimal(number, mode);
  if (result) return result;
  throw new UsageError(`${name} must be ${noun}, or 0x and ${format.width / 4} hex digits, not ${quoted(text)}`);
}

function shown(name: string, { word, flags }: Result, { text, format, hasFields }: Content): ShownWord {
  const fields = hasFields ? fieldsOf(format, word) : {};
  return { name, text: text(word), hex: `0x${hexWord(word, format.width)}`, fields, flags: flagNames(flags) };
}

interface Plan {
  readonly operands: readonly Content[];
  readonly result: Content;
  readonly run: (words: readonly bigint[], mode: RoundingMode) => Result;
}

function planOf({ format: name, op, to }: CalculationRequest): Plan {
  const from = findAnyFormat(name);
  const operations = Object.values(modelOf(from).operations);
  const info = chooseNamed(`operation of ${from.name}`, op, [...operations, { name: 'convert' } as const]);
  if (info.name === 'convert') {
    const run: Plan['run'] = ([word = 0n], mode) => convert(name, to, word, mode);
    return { operands: [numberIn(from)], result: numberIn(findAnyFormat(to)), run };
  }
  const format = findFormat(name);
  return {
    operands: info.operands.map((kind) => kindIn(format, kind)),
    result: kindIn(format, info.result),
    run: (words, mode): Result => compute(name, info.name, words, mode),
  };
}

/** The operands, and then the result. */
export function calculation(request: CalculationRequest): ShownWord[] {
  const [plan, mode] = [planOf(request), findRounding(request.rounding)];
  const operands = plan.operands.map((content, index) => {
    const name = OPERAND_PORTS[index] ?? '';
    return { name, content, value: read(name, request.operands[index]?.trim() ?? '', content, mode) };
  });
  const words = operands.map(({ value }) => value.word);
  return [
    ...operands.map(({ name, value, content }) => shown(name, value, content)),
    shown('result', plan.run(words, mode), plan.result),
  ];
}
