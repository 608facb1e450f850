/** What the tokens and directives of a decTest line mean for a format. */
import { DPD_FORMATS, Flag, type IeeeFormat, type RoundingMode } from '../../formats/index.js';
import { type Decimal, digitCount } from '../../model/decimal.js';
import { decode, encode, isEncodable } from '../../model/ieee/encoding.js';
import { parseDecimal } from '../../model/text.js';
import { quoted, UsageError } from '../../support/errors.js';
import { chooseName } from '../../support/values.js';
import type { DecTestLine } from './dectest-syntax.js';
import { exactWord, numberOf } from './vector.js';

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

const CONDITION_NAMES = Object.keys(CONDITIONS);
const OF_THE_RANGE: readonly string[] = ['overflow', 'underflow', 'subnormal', 'clamped'];

export function flagsOf({ conditions }: DecTestLine): number {
  const flagOf = (name: string): number =>
    CONDITIONS[Object.hasOwn(CONDITIONS, name) ? name : chooseName('condition', name, CONDITION_NAMES)] ?? 0;
  return conditions.reduce((flags, name) => flags | flagOf(name), 0);
}

export function modeOf({ settings }: DecTestLine): RoundingMode {
  return (settings.rounding ?? 0) as RoundingMode;
}

/** A directive that the file leaves out is taken to be the format's. */
export function hasPrecisionOf({ settings }: DecTestLine, format: IeeeFormat): boolean {
  const { precision = format.precision, extended = 1 } = settings;
  return precision === format.precision && extended === 1;
}

export function isForFormat(line: DecTestLine, format: IeeeFormat): boolean {
  const { emax } = format;
  const { maxexponent = emax, minexponent = 1 - emax, clamp = 1 } = line.settings;
  return hasPrecisionOf(line, format) && maxexponent === emax && minexponent === 1 - emax && clamp === 1;
}

/** The format of `#` and hex digits, or of `64#` and a number. */
function holderOf(token: string): IeeeFormat | undefined {
  const mark = token.indexOf('#');
  if (mark < 0) return undefined;
  if (mark > 0) return DPD_FORMATS.find(({ width }) => String(width) === token.slice(0, mark));
  return DPD_FORMATS.find(({ width }) => token.length === 1 + width / 4 && /^#[\da-f]+$/i.test(token));
}

/** Undefined if the format that the token names cannot hold it. */
export function valueOfToken(token: string, { width }: IeeeFormat): Decimal | undefined {
  const holder = holderOf(token);
  if (token.startsWith('#')) {
    if (!holder) throw new UsageError(`${quoted(token)} is not # and ${width / 4} hex digits`);
    return decode(holder, BigInt(`0x${token.slice(1)}`));
  }
  if (!holder) return numberOf(token);
  const word = exactWord(holder, 'decimal', numberOf(token.slice(token.indexOf('#') + 1)));
  return word === undefined ? undefined : decode(holder, word);
}

/** The word for a token, clamped if need be, or undefined if the format cannot hold its value. */
export function wordOfToken(token: string, format: IeeeFormat): bigint | undefined {
  const value = valueOfToken(token, format);
  if (!value) return undefined;
  if (!token.startsWith('#') || holderOf(token)?.width !== format.width) return exactWord(format, 'decimal', value);
  return format.encoding === 'dpd' ? BigInt(`0x${token.slice(1)}`) : encode(format, value);
}

/**
 * Whether a line with another exponent range holds for the format too: no condition speaks of the range, and the
 * numbers are normal in both ranges and off their edges, where a rounding or a next number could differ. The format
 * must hold the result as it is written.
 */
export function isFreeOfRange(line: DecTestLine, format: IeeeFormat): boolean {
  const { emax } = format;
  const { maxexponent = emax, minexponent = 1 - emax } = line.settings;
  const isInside = (token: string, isResult: boolean): boolean => {
    const value = holderOf(token) ? valueOfToken(token, format) : parseDecimal(token);
    // The result may be a class's name.
    if (!value) return isResult && !token.includes('#');
    if (value.kind !== 'finite') return isEncodable(format, value);
    const adjusted = value.exponent + Math.max(digitCount(value.coefficient), 1) - 1;
    const isNormal = adjusted > Math.max(minexponent, 1 - emax) && adjusted < Math.min(maxexponent, emax);
    return isNormal && value.exponent <= format.maxExponent && (!isResult || isEncodable(format, value));
  };
  return (
    !line.conditions.some((name) => OF_THE_RANGE.includes(name)) &&
    line.operands.every((token) => isInside(token, false)) &&
    isInside(line.result, true)
  );
}
