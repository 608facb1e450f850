/** The syntax of IBM's FPgen suite and of Cairo University's vectors: `d64+ MODE [TRAPS] OPERANDS -> RESULT [FLAGS]`. */

import {
  binaryFormat,
  Flag,
  type IeeeFormat,
  OPERATIONS,
  type OperationInfo,
  type ResultKind,
  Rounding,
  type RoundingMode,
} from '../../formats/index.js';
import { quoted, UsageError } from '../../support/errors.js';
import { choose } from '../../support/values.js';
import { floatCase } from '../oracles/float.js';
import {
  checkArity,
  exactWord,
  type LineReader,
  lacksOperation,
  numberOf,
  resultTooLarge,
  type Vector,
} from './vector.js';

const MODES: ReadonlyMap<string, RoundingMode> = new Map([
  ['=0', Rounding.tiesToEven],
  ['=^', Rounding.tiesAway],
  ['h>', Rounding.tiesAway],
  ['0', Rounding.towardZero],
  ['<', Rounding.towardNegative],
  ['>', Rounding.towardPositive],
  ['^', Rounding.awayFromZero],
]);

/** `v` and `w` are other definitions of underflow. */
const FLAGS: Readonly<Record<string, number>> = {
  x: Flag.inexact,
  u: Flag.underflow,
  v: Flag.underflow,
  w: Flag.underflow,
  o: Flag.overflow,
  z: Flag.divisionByZero,
  i: Flag.invalid,
};
const LETTERS = /^[xuvwozi]+$/i;
const HEAD = /^([bd])(16|32|64|128)([^\s\d]\S*)$/i;
/** With sign and payload open, these are the NaNs that go through every operation unchanged. */
const NAMED: ReadonlyMap<string, string> = new Map([
  ['q', 'NaN'],
  ['s', 'sNaN'],
  ['zero', '0'],
]);
const BINARY = /^([+-]?)([01])\.([\da-f]{1,28})p([+-]?\d{1,5})$/i;
/** A fused multiply-subtract, which is `*+` with the addend's sign changed. */
const SUBTRACTS = '*-';

export function isFpgenCase(line: string): boolean {
  const [head = '', mode = ''] = line.trim().split(/\s+/, 2);
  return HEAD.test(head) && MODES.has(mode.toLowerCase());
}

function flagsIn(letters: string = ''): number {
  if (letters && !LETTERS.test(letters)) throw new UsageError(`the flags ${quoted(letters)} are not letters of xuozi`);
  return [...letters.toLowerCase()].reduce((flags, letter) => flags | (FLAGS[letter] ?? 0), 0);
}

/** The hex digits are the fraction field as an integer. */
function binaryWord([, sign, hidden, digits, power]: RegExpExecArray, width: number): bigint | undefined {
  const { bias, exponentBits, fractionBits } = binaryFormat(width);
  const [biased, fraction] = [Number(power) + bias, BigInt(`0x${digits}`)];
  if (biased < 1 || biased > (hidden === '1' ? 2 * bias : 1) || fraction >> BigInt(fractionBits)) return undefined;
  const head = (Number(sign === '-') << exponentBits) | (hidden === '1' ? biased : 0);
  return (BigInt(head) << BigInt(fractionBits)) | fraction;
}

function wordOf(token: string, kind: ResultKind, format: IeeeFormat, negates: boolean = false): bigint | undefined {
  const binary = kind === 'binary' && BINARY.exec(token);
  if (binary) return binaryWord(binary, format.width);
  const named = NAMED.get(token.replace(/^[+-]/, '').toLowerCase());
  const value = numberOf(named === '0' ? token.replace(/zero/i, named) : (named ?? token));
  return exactWord(format, kind, negates && value.kind !== 'nan' ? { ...value, negative: !value.negative } : value);
}

function operationOf(symbol: string, isBinary: boolean): OperationInfo | undefined {
  const wanted = symbol === SUBTRACTS ? '*+' : symbol.toLowerCase();
  return OPERATIONS.find(
    ({ fpgen, operands }) => fpgen?.toLowerCase() === wanted && operands.includes('binary') === isBinary,
  );
}

/** `operations` are those of the unit under test. The expected values are the file's own, not the model's. */
export function fpgenReader(format: IeeeFormat, operations: readonly string[]): LineReader {
  return (line, origin): Vector | undefined => {
    const [before = '', after, more] = line.split('--', 1)[0]?.split('->', 3) ?? [];
    const [head = '', modeName, ...inputs] = before.trim().split(/\s+/);
    const [, radix = '', width, symbol = ''] = HEAD.exec(head) ?? [];
    if (!width)
      return after === undefined || /^(#|\/\/)/.test(head) ? undefined : { skipped: 'the line names no format' };
    if (after === undefined && !isFpgenCase(line)) return undefined;
    const [result, raised, ...surplus] = after?.trim().split(/\s+/) ?? [];
    if (!result || more !== undefined)
      throw new UsageError(`expected "d64+ mode traps operands -> result flags", not ${quoted(line.trim())}`);
    const isBinary = radix.toLowerCase() === 'b';
    const info = operationOf(symbol, isBinary);
    if (Number(width) !== format.width) return { skipped: `the format is not that of ${format.name}` };
    if (!info || !operations.includes(info.name)) return lacksOperation(info?.name ?? head);
    const mode = MODES.get(modeName ?? '') ?? choose('rounding mode', modeName, [...MODES], ([name]) => name)[1];
    const traps = LETTERS.test(inputs[0] ?? '') ? flagsIn(inputs.shift()) : 0;
    const flags = flagsIn([raised, ...surplus].join(''));
    checkArity(head, info, inputs.length);
    if (result === '#' || traps & flags & (Flag.overflow | Flag.underflow))
      return { skipped: "the result is a trap handler's" };
    const operands = info.operands.map((kind, index) =>
      wordOf(inputs[index] ?? '', kind, format, symbol === SUBTRACTS && index === 2),
    );
    if (!operands.every((word) => word !== undefined)) return { skipped: `an operand does not fit ${format.name}` };
    const word = info.givesCode ? codeOf(result) : wordOf(result, info.result, format);
    if (word === undefined) throw resultTooLarge(result, format);
    return { ...floatCase(operands, { word, flags }), operation: info.name, mode, origin };
  };
}

function codeOf(token: string): bigint | undefined {
  return /^(0x)?\d$/.test(token) ? BigInt(token) : undefined;
}
