/** Turns decTest lines into cases. The expected values are the file's own, not the model's. */
import {
  CLASSES,
  DPD_FORMATS,
  Flag,
  findRounding,
  type IeeeFormat,
  OPERATIONS,
  type OperationInfo,
  type RoundingMode,
} from '../../formats/index.js';
import { decode, encode } from '../../model/ieee/encoding.js';
import { modelOf } from '../../model/index.js';
import { decimalText, parseDecimal } from '../../model/text.js';
import { quoted, UsageError } from '../../support/errors.js';
import { choose, chooseName } from '../../support/values.js';
import { floatCase } from '../oracles/float.js';
import type { DecTestLine } from './dectest-syntax.js';
import type { Vector } from './vector.js';

/** By decTest's names, and by ours where those are in lower case, as a line's operation is. */
const BY_NAME: ReadonlyMap<string, OperationInfo> = new Map(
  OPERATIONS.flatMap((info) => [info.name, info.decTest ?? info.name].map((name) => [name, info])),
);

const CONDITIONS: Readonly<Record<string, number>> = {
  invalid_operation: Flag.invalid,
  division_undefined: Flag.invalid,
  division_impossible: Flag.invalid,
  conversion_syntax: Flag.invalid,
  invalid_context: Flag.invalid,
  insufficient_storage: Flag.invalid,
  division_by_zero: Flag.divisionByZero,
  overflow: Flag.overflow,
  underflow: Flag.underflow,
  inexact: Flag.inexact,
  rounded: 0,
  clamped: 0,
  subnormal: 0,
  lost_digits: 0,
};

export function flagsOf({ conditions }: DecTestLine): number {
  return conditions.reduce(
    (flags, name) => flags | choose('condition', name, Object.entries(CONDITIONS), ([key]) => key)[1],
    0,
  );
}

export function modeOf({ settings }: DecTestLine): RoundingMode {
  return findRounding(settings.rounding ?? 0);
}

/** A directive that the file leaves out is taken to be the format's. */
export function isForFormat({ settings }: DecTestLine, { precision, emax }: IeeeFormat): boolean {
  const wanted = { precision, maxexponent: emax, minexponent: 1 - emax, clamp: 1, extended: 1 };
  return Object.entries(wanted).every(([name, value]) => Number(settings[name] ?? value) === value);
}

/** The word for a token, clamped if need be, or undefined if the format cannot hold its value. */
export function wordOfToken(token: string, format: IeeeFormat): bigint | undefined {
  if (token.startsWith('#')) {
    const dpd = DPD_FORMATS.find(({ width }) => width === format.width);
    if (!dpd || !new RegExp(`^#[0-9a-f]{${format.width / 4}}$`, 'i').test(token)) {
      throw new UsageError(`${quoted(token)} is not # and ${format.width / 4} hex digits`);
    }
    const word = BigInt(`0x${token.slice(1)}`);
    return format === dpd ? word : encode(format, decode(dpd, word));
  }
  const value = parseDecimal(token);
  if (!value) throw new UsageError(`${quoted(token)} is not a decimal number`);
  const { word, flags } = modelOf(format).fromDecimal(value, 0);
  return flags === 0 ? word : undefined;
}

/** decTest gives a class by name, and a comparison as the number -1, 0 or 1, or as a NaN. */
function codeOfToken(token: string, { name, result }: OperationInfo, format: IeeeFormat): bigint {
  if (result === 'class') return BigInt(CLASSES.indexOf(chooseName('class', token, CLASSES)));
  const word = wordOfToken(token, format);
  const value = word === undefined ? undefined : decode(format, word);
  const answers = result === 'truth' ? ['0', '1'] : ['-1', '0', '1', 'NaN'];
  const text = value?.kind === 'nan' ? 'NaN' : value && decimalText(value);
  return BigInt(answers.indexOf(chooseName(`result of ${name}`, text ?? token, answers)));
}

function convert(line: DecTestLine, format: IeeeFormat, operations: readonly string[]): Vector {
  const info = BY_NAME.get(line.operation);
  if (!info || !operations.includes(info.name))
    return { skipped: `the unit has no operation ${quoted(line.operation)}` };
  const { name: operation, arity, givesCode } = info;
  if (!isForFormat(line, format)) return { skipped: `the precision or exponent range is not that of ${format.name}` };
  if (line.operands.includes('#')) return { skipped: 'an operand is null' };
  if (line.result === '?') return { skipped: 'the result is undefined' };
  if (line.operands.length !== arity)
    throw new UsageError(`${line.operation} takes ${arity} operands, not ${line.operands.length}`);
  const operands = line.operands.map((token) => wordOfToken(token, format));
  if (!operands.every((word) => word !== undefined)) return { skipped: `an operand does not fit ${format.name}` };
  const word = givesCode ? codeOfToken(line.result, info, format) : wordOfToken(line.result, format);
  if (word === undefined) throw new UsageError(`the result ${quoted(line.result)} does not fit ${format.name}`);
  return {
    ...floatCase(operands, { word, flags: flagsOf(line) }),
    operation,
    mode: modeOf(line),
    origin: `${line.id} (${line.place})`,
  };
}

/** `operations` are those of the unit under test, by our names. */
export function decTestVector(line: DecTestLine, format: IeeeFormat, operations: readonly string[]): Vector {
  try {
    return convert(line, format, operations);
  } catch (cause) {
    throw cause instanceof UsageError ? new UsageError(`${line.place}: ${cause.message}`, { cause }) : cause;
  }
}
