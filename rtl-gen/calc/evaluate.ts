/** Runs an expression's instructions. The table of operations says what kind of word each one takes and gives. */
import { type AnyFormat, FORMATS, type ResultKind, type RoundingMode } from '../formats/index.js';
import type { Decimal } from '../model/decimal.js';
import type { Result } from '../model/format-model.js';
import { kindOf } from '../model/kinds.js';
import { decimalText, parseDecimal } from '../model/text.js';
import { quoted, UsageError } from '../support/errors.js';
import { counted } from '../support/values.js';
import type { Calculator } from './calculators.js';
import type { Instruction } from './expression.js';

/** A number or a word of the expression takes the kind that its operation wants. A result has its own. */
type Value = { readonly number: Decimal } | { readonly word: bigint; readonly kind?: ResultKind };

/** A word must have all of its digits, or 0x10 and a narrower format's words would pass for other numbers. */
export function checkedWord({ text, word, width }: Instruction & { kind: 'word' }, format: AnyFormat): bigint {
  if (width === format.width && BigInt.asUintN(width, word) === word) return word;
  const other = FORMATS.find((each) => each.width === width && width !== format.width);
  const size = width === format.width ? `more than ${width} bits` : counted(width, 'bit');
  throw new UsageError(
    `${quoted(text)} has ${size}, and a ${format.name} word has ${format.width}, in ${format.width / 4} hex digits${other ? `; give a --format such as ${other.name}` : ''}`,
  );
}

export async function evaluate(
  program: readonly Instruction[],
  calculator: Calculator,
  mode: RoundingMode,
): Promise<Result & { readonly kind: ResultKind }> {
  const { format } = calculator;
  const stack: Value[] = [];
  let flags = 0;
  const kindIn = (value: Value): ResultKind => ('word' in value && value.kind) || 'decimal';
  const numberIn = (value: Value, taker: string, wanted: string): Decimal => {
    if ('number' in value) return value.number;
    const { toDecimal, noun } = kindOf(format, kindIn(value));
    if (!toDecimal) throw new UsageError(`${taker} takes ${wanted}, not ${noun}`);
    return toDecimal(value.word);
  };
  const wordAs = (kind: ResultKind, value: Value, taker: string): bigint => {
    if ('word' in value && (value.kind ?? kind) === kind) return value.word;
    const { fromDecimal, noun } = kindOf(format, kind);
    const number = numberIn(value, taker, noun);
    const result = fromDecimal(number, mode);
    if (!result) throw new UsageError(`${taker} takes ${noun}, not ${quoted(decimalText(number))}`);
    flags |= result.flags;
    return result.word;
  };
  // Negation is exact and quiet, and the host does it.
  const negated = (value: Value): Value => {
    const rounded = 'number' in value ? { word: wordAs('decimal', value, '') } : value;
    const number = numberIn(rounded, 'a minus sign', 'a decimal number');
    return { number: { ...number, negative: !number.negative } };
  };
  const execute = async (instruction: Instruction): Promise<Value> => {
    if (instruction.kind === 'number') return { number: parseDecimal(instruction.text) as Decimal };
    if (instruction.kind === 'word') return { word: checkedWord(instruction, format) };
    if (instruction.kind === 'negate') return negated(stack.pop() as Value);
    const { name, operands, arity, result: kind } = instruction.info;
    const words = stack.splice(-arity).map((value, index) => wordAs(operands[index] ?? 'decimal', value, name));
    const result = await calculator.run(name, words, mode);
    flags |= result.flags;
    return { word: result.word, kind };
  };
  for (const instruction of program) stack.push(await execute(instruction));
  const last = stack[0] as Value;
  const kind = kindIn(last);
  const word = wordAs(kind, last, '');
  return { word, flags, kind };
}
