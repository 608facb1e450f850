/** Comparisons, classes, neighbours, and the least or greatest of two operands. */
import { CLASSES, Flag, type IeeeFormat, Relation } from '../../formats/index.js';
import { type Decimal, digitCount, type Finite, finite, type Infinite, infinity, isZero, pow10 } from '../decimal.js';
import type { Result } from '../format-model.js';
import { propagateNan } from './arithmetic.js';
import type { Outcome } from './round.js';

/** -1, 0 or 1. */
function orderOf<T extends number | bigint>(a: T, b: T): number {
  return Number(a > b) - Number(a < b);
}

function magnitudeOrder(a: Finite | Infinite, b: Finite | Infinite): number {
  if (a.kind === 'infinite' || b.kind === 'infinite')
    return Number(a.kind === 'infinite') - Number(b.kind === 'infinite');
  if (isZero(a) || isZero(b)) return orderOf(a.coefficient, b.coefficient);
  const scale = orderOf(a.exponent + digitCount(a.coefficient), b.exponent + digitCount(b.coefficient));
  const exponent = Math.min(a.exponent, b.exponent);
  return scale || orderOf(a.coefficient * pow10(a.exponent - exponent), b.coefficient * pow10(b.exponent - exponent));
}

function totalMagnitudeOrder(a: Decimal, b: Decimal): number {
  if (a.kind === 'nan' && b.kind === 'nan')
    return Number(b.signaling) - Number(a.signaling) || orderOf(a.payload, b.payload);
  if (a.kind === 'nan') return 1;
  if (b.kind === 'nan') return -1;
  return magnitudeOrder(a, b) || (a.kind === 'finite' && b.kind === 'finite' ? orderOf(a.exponent, b.exponent) : 0);
}

function totalOrder(a: Decimal, b: Decimal): number {
  return (a.negative ? -1 : 1) * (a.negative === b.negative ? totalMagnitudeOrder(a, b) : 1);
}

function relation(order: number): Result {
  return { word: BigInt(Relation.equal + order), flags: 0 };
}

/** A quiet NaN is invalid only if the comparison is `signaling`. */
export function compare(a: Decimal, b: Decimal, signaling: boolean): Result {
  if (a.kind === 'nan' || b.kind === 'nan') {
    return { word: BigInt(Relation.unordered), flags: signaling ? Flag.invalid : propagateNan(a, b).flags };
  }
  const equal = (isZero(a) && isZero(b)) || (a.negative === b.negative && magnitudeOrder(a, b) === 0);
  return relation(equal ? 0 : totalOrder(a, b));
}

export function compareTotal(a: Decimal, b: Decimal): Result {
  return relation(totalOrder(a, b));
}

export function compareTotalMag(a: Decimal, b: Decimal): Result {
  return relation(totalMagnitudeOrder(a, b));
}

function className(format: IeeeFormat, a: Decimal): (typeof CLASSES)[number] {
  if (a.kind === 'nan') return a.signaling ? 'sNaN' : 'NaN';
  const sign = a.negative ? '-' : '+';
  if (a.kind === 'infinite') return `${sign}Infinity`;
  if (isZero(a)) return `${sign}Zero`;
  return a.exponent + digitCount(a.coefficient) - 1 < 1 - format.emax ? `${sign}Subnormal` : `${sign}Normal`;
}

export function classOf(format: IeeeFormat, a: Decimal): Result {
  return { word: BigInt(CLASSES.indexOf(className(format, a))), flags: 0 };
}

/** The NaNs that give way to a number: none for `minimum`, quiet ones for `minNum`, all for `minimumNumber`. */
export type IgnoredNans = 'none' | 'quiet' | 'all';

export function extreme(wanted: 'least' | 'greatest', ignored: IgnoredNans, a: Decimal, b: Decimal): Outcome {
  if (a.kind !== 'nan' && b.kind !== 'nan')
    return { value: totalOrder(a, b) < 0 === (wanted === 'least') ? a : b, flags: 0 };
  const { value, flags } = propagateNan(a, b);
  const givesWay = ignored === 'all' || (ignored === 'quiet' && flags === 0);
  const number = [a, b].find((operand) => operand.kind !== 'nan');
  return { value: givesWay && number ? number : value, flags };
}

/** The neighbour of `a` on one side, with the least possible exponent. */
export function neighbour(format: IeeeFormat, a: Decimal, side: 'above' | 'below'): Outcome {
  if (a.kind === 'nan') return propagateNan(a);
  const { precision, minExponent, maxExponent } = format;
  const largest = pow10(precision) - 1n;
  const negative = isZero(a) ? side === 'below' : a.negative;
  const grows = negative === (side === 'below');
  const number = (coefficient: bigint, exponent: number): Outcome => ({
    value: exponent > maxExponent ? infinity(negative) : finite(negative, coefficient, exponent),
    flags: 0,
  });
  if (a.kind === 'infinite') return grows ? { value: a, flags: 0 } : number(largest, maxExponent);
  if (isZero(a)) return number(1n, minExponent);
  const exponent = Math.max(minExponent, a.exponent + digitCount(a.coefficient) - precision);
  const coefficient = a.coefficient * pow10(a.exponent - exponent);
  if (grows)
    return coefficient === largest ? number(pow10(precision - 1), exponent + 1) : number(coefficient + 1n, exponent);
  const gainsDigit = coefficient === pow10(precision - 1) && exponent > minExponent;
  return gainsDigit ? number(largest, exponent - 1) : number(coefficient - 1n, exponent);
}
