/** Radix-1000 operations on numbers and infinities: the exact result at its natural exponent, then one rounding. */
import { Flag, type Radix1000Format, Relation, type RoundingMode } from '../../formats/index.js';
import type { Result } from '../format-model.js';
import { type Fraction, infinityWord, isNormalised, nanWord, pow1000, type Radix1000Value } from './encoding.js';
import { roundToFormat, ZERO } from './round.js';

export type Ordered = Extract<Radix1000Value, { negative: boolean }>;
export type Arithmetic = (format: Radix1000Format, a: Ordered, b: Ordered, mode: RoundingMode) => Result;

function invalidResult(format: Radix1000Format): Result {
  return { word: nanWord(format), flags: Flag.invalid };
}

function infinite(format: Radix1000Format, negative: boolean, flags = 0): Result {
  return { word: infinityWord(format, negative), flags };
}

function isZero(value: Ordered): boolean {
  return value.kind === 'finite' && value.fraction === 0n;
}

function bothNormalised(format: Radix1000Format, a: Fraction, b: Fraction): boolean {
  return isNormalised(format, a) && isNormalised(format, b);
}

/** The signed fractions, in units of the last digit of the one with the lower exponent. */
function aligned(a: Fraction, b: Fraction): [bigint, bigint] {
  const lowest = Math.min(a.exponent, b.exponent);
  const scaled = ({ negative, fraction, exponent }: Fraction): bigint =>
    (negative ? -fraction : fraction) * pow1000(exponent - lowest);
  return [scaled(a), scaled(b)];
}

export const add: Arithmetic = (format, a, b, mode) => {
  if (a.kind === 'infinite')
    return b.kind === 'infinite' && a.negative !== b.negative ? invalidResult(format) : infinite(format, a.negative);
  if (b.kind === 'infinite') return infinite(format, b.negative);
  const [first, second] = aligned(a, b);
  const sum = first + second;
  const exact = {
    negative: sum < 0n,
    numerator: sum < 0n ? -sum : sum,
    denominator: pow1000(format.digits + Math.abs(a.exponent - b.exponent)),
    exponent: Math.max(a.exponent, b.exponent),
  };
  return roundToFormat(format, exact, bothNormalised(format, a, b), mode);
};

export const sub: Arithmetic = (format, a, b, mode) => add(format, a, { ...b, negative: !b.negative }, mode);

export const mul: Arithmetic = (format, a, b, mode) => {
  const negative = a.negative !== b.negative;
  const hasZero = isZero(a) || isZero(b);
  if (a.kind === 'infinite' || b.kind === 'infinite')
    return hasZero ? invalidResult(format) : infinite(format, negative);
  if (hasZero) return ZERO;
  const exact = {
    negative,
    numerator: a.fraction * b.fraction,
    denominator: pow1000(2 * format.digits),
    exponent: a.exponent + b.exponent - format.bias,
  };
  return roundToFormat(format, exact, bothNormalised(format, a, b), mode);
};

export const div: Arithmetic = (format, a, b, mode) => {
  const negative = a.negative !== b.negative;
  if (b.kind === 'infinite') return a.kind === 'infinite' ? invalidResult(format) : ZERO;
  if (isZero(b)) {
    if (isZero(a)) return invalidResult(format);
    return infinite(format, negative, a.kind === 'finite' ? Flag.divisionByZero : 0);
  }
  if (!isNormalised(format, b)) return invalidResult(format);
  if (a.kind === 'infinite') return infinite(format, negative);
  if (isZero(a)) return ZERO;
  const exponent = a.exponent - b.exponent + format.bias;
  const exact = { negative, numerator: a.fraction, denominator: b.fraction, exponent };
  return roundToFormat(format, exact, bothNormalised(format, a, b), mode);
};

export const compare: Arithmetic = (_format, a, b) => {
  const rank = ({ kind, negative }: Ordered): bigint => (kind === 'finite' ? 0n : negative ? -1n : 1n);
  const [first, second] = a.kind === 'finite' && b.kind === 'finite' ? aligned(a, b) : [rank(a), rank(b)];
  return {
    word: BigInt(first < second ? Relation.less : first > second ? Relation.greater : Relation.equal),
    flags: 0,
  };
};
