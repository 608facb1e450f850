/** Operands aimed at the corners of multiplication. */
import type { IeeeFormat } from '../../formats/index.js';
import { digitCount, pow10 } from '../../model/decimal.js';
import type { Random, Weighted } from '../random.js';
import { anyCoefficient, loneBit, patternedDigits } from './digits.js';
import { denseFactors } from './factors.js';
import { anyExponent, type Stimulus, wordOf } from './ieee-operands.js';
import { dividedModulo } from './modular.js';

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

/** The words of two factors, whose product's last digit has this exponent. */
export function factorWords(random: Random, format: IeeeFormat, [x, y]: [bigint, bigint], exponent: number): bigint[] {
  const [first, second] = splitExponent(random, format, exponent);
  return [wordOf(random, format, x, first), wordOf(random, format, y, second)];
}

const anyProduct: Stimulus<IeeeFormat> = (random, format) => {
  const [x, y] = factorPair(random, format.precision);
  return factorWords(random, format, [x, y], resultExponent(random, format, digitCount(x * y)));
};

/** Dense factors whose dropped digits are one off a whole or a half unit, so that an error in them can change the result. */
const denseAtThreshold: Stimulus<IeeeFormat> = (random, format) => {
  const modulus = pow10(format.precision);
  const [dense] = denseFactors(random, format.precision);
  const x = (dense / 10n) * 10n + BigInt(random.pick([1, 3, 7, 9]));
  const tail = random.pick([modulus, modulus / 2n]) + BigInt(random.pick([-1, 1]));
  const y = dividedModulo(tail, x, modulus);
  return factorWords(random, format, random.chance(0.5) ? [x, y] : [y, x], 0);
};

/** Their product is a single bit of BCD, at any place. */
export function loneBitFactors(random: Random, precision: number): [bigint, bigint] {
  const place = random.below(2 * precision);
  const half = place >> 1;
  if (place - half < precision) return [loneBit(random, 1) * pow10(half), pow10(place - half)];
  // The top place is reached only by a carry.
  return [BigInt(random.pick([2, 4, 8])) * pow10(half), 5n * pow10(half)];
}

/** The product underflows by any distance, and one bit alone makes the result inexact. */
const loneBitUnderflowing: Stimulus<IeeeFormat> = (random, format) => {
  const [x, y] = loneBitFactors(random, format.precision);
  const exponent = format.minExponent - random.between(digitCount(x * y), 3 * format.precision);
  return factorWords(random, format, [x, y], exponent);
};

const PRODUCTS: Weighted<Stimulus<IeeeFormat>> = [
  [7, anyProduct],
  [2, denseAtThreshold],
  [1, loneBitUnderflowing],
];

export function productOperands(random: Random, format: IeeeFormat): bigint[] {
  return random.weighted(PRODUCTS)(random, format);
}
