/** Operands aimed at the corners of multiplication. */
import type { IeeeFormat } from '../../formats/index.js';
import { digitCount, pow10 } from '../../model/decimal.js';
import type { Random, Weighted } from '../random.js';
import { anyCoefficient, patternedDigits } from './digits.js';
import { anyExponent, wordOf } from './ieee-operands.js';

type Pair = (random: Random, precision: number) => [bigint, bigint];

const unrelated: Pair = (random, precision) => [anyCoefficient(random, precision), anyCoefficient(random, precision)];

/** An odd multiple of 5^n times one of 2^(n-1) ends in a five and zeros: a tie, if that is where rounding cuts. */
const endingInHalf: Pair = (random, precision) => {
  const power = BigInt(random.between(1, precision));
  const oddMultiple = (factor: bigint): bigint =>
    factor * (patternedDigits(random, precision - digitCount(factor)) | 1n);
  return [oddMultiple(5n ** power), oddMultiple(2n ** (power - 1n))];
};

/** The product is just below or above a pattern, such as a power of ten that rounding carries up to. */
const nearTarget: Pair = (random, precision) => {
  const factor = anyCoefficient(random, precision) || 1n;
  const target = patternedDigits(random, precision) * pow10(digitCount(factor) - random.between(0, 1));
  return [factor, target / factor + BigInt(random.between(0, 1))];
};

const PAIRS: Weighted<Pair> = [
  [5, unrelated],
  [2, endingInHalf],
  [3, nearTarget],
];

export function factorPair(random: Random, precision: number): [bigint, bigint] {
  const [x, y] = random
    .weighted(PAIRS)(random, precision)
    .map((factor) => factor % pow10(precision)) as [bigint, bigint];
  return random.chance(0.5) ? [x, y] : [y, x];
}

/** An exponent for an exact result of `length` digits. Half are where it overflows, is padded, or becomes subnormal or zero. */
export function resultExponent(random: Random, format: IeeeFormat, length: number): number {
  const { precision, minExponent, maxExponent } = format;
  if (random.chance(0.5))
    return random.chance(0.9) ? anyExponent(random, format) : random.between(2 * minExponent, 2 * maxExponent);
  const edge = random.pick([minExponent + precision, minExponent, maxExponent + precision]) - length;
  return edge + (random.chance(0.6) ? random.between(-1, 1) : random.between(-precision - 2, precision + 2));
}

/** Two exponents of the format with this sum, if there are any. */
export function splitExponent(random: Random, { minExponent, maxExponent }: IeeeFormat, sum: number): [number, number] {
  const first = random.between(Math.max(minExponent, sum - maxExponent), Math.min(maxExponent, sum - minExponent));
  return [first, sum - first];
}

export function productOperands(random: Random, format: IeeeFormat): bigint[] {
  const [x, y] = factorPair(random, format.precision);
  const [first, second] = splitExponent(random, format, resultExponent(random, format, digitCount(x * y)));
  return [wordOf(random, format, x, first), wordOf(random, format, y, second)];
}
