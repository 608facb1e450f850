/** Operands aimed at the corners of division and square root. */
import type { IeeeFormat } from '../../formats/index.js';
import { digitCount, pow10 } from '../../model/decimal.js';
import type { Random, Weighted } from '../random.js';
import { anyCoefficient, patternedDigits, uniformDigits } from './digits.js';
import { anyExponent, wordOf } from './ieee-operands.js';
import { resultExponent } from './ieee-products.js';
import { dividedModulo } from './modular.js';

type Pair = (random: Random, precision: number) => [dividend: bigint, divisor: bigint];

const LONGEST_PREFIX = 4;

/** A short prefix and then zeros or nines: the edge of an interval, in any scheme that looks at leading digits. */
function intervalEdge(random: Random, precision: number): bigint {
  const length = Math.min(random.between(1, LONGEST_PREFIX), precision);
  // Selection has the least slack for the smallest divisors.
  const lowest = 10 ** (length - 1);
  const prefix = random.between(lowest, (random.chance(0.4) ? 2 : 10) * lowest - 1);
  const rest = pow10(precision - length);
  const inside = random.chance(0.7) ? 0n : uniformDigits(random, random.between(0, precision - length));
  return BigInt(prefix) * rest + (random.chance(0.5) ? inside : rest - 1n - inside);
}

function anyDivisor(random: Random, precision: number): bigint {
  return random.chance(0.6) ? intervalEdge(random, precision) : anyCoefficient(random, precision) || 1n;
}

/** The first digits of `value`, or all of them. */
function leading(value: bigint, length: number): bigint {
  return value / pow10(Math.max(0, digitCount(value) - length));
}

const unrelated: Pair = (random, precision) => [anyCoefficient(random, precision), anyCoefficient(random, precision)];

const atEdge: Pair = (random, precision) => [uniformDigits(random, precision), intervalEdge(random, precision)];

const exact: Pair = (random, precision) => {
  const length = random.between(1, precision);
  const divisor = patternedDigits(random, length) || 1n;
  const dividend = divisor * (patternedDigits(random, random.between(0, precision - length)) || 1n);
  const padded = (value: bigint): bigint =>
    value * pow10(random.chance(0.5) ? 0 : random.between(0, precision - digitCount(value)));
  return [padded(dividend), padded(divisor)];
};

/** Over a power of two or five the quotient ends, often in a five that is just past the last digit kept: a tie. */
const terminating: Pair = (random, precision) => {
  const power = random.chance(0.6) ? random.between(1, 3) : random.between(1, Math.floor(1.4 * precision));
  const factor = BigInt(random.pick([2, 2, 2, 5])) ** BigInt(power);
  const common = random.chance(0.6) ? 1n : BigInt(random.between(1, 99));
  const length = precision - digitCount(common - 1n) - (random.chance(0.7) ? 0 : random.below(precision - 2));
  return [(patternedDigits(random, length) | 1n) * common, factor * common];
};

/** The quotient is next to a pattern. A run of one digit holds the residual at a bound, or at a selection threshold. */
const nearPattern: Pair = (random, precision) => {
  const divisor = anyDivisor(random, precision);
  const quotient = patternedDigits(random, random.between(1, precision + 2));
  return [leading(divisor * quotient, precision) + BigInt(random.between(-1, 1)), divisor];
};

/** The quotient misses a whole or half unit of its last place by the least that it can. */
const nearlyExact: Pair = (random, precision) => {
  const divisor = (anyDivisor(random, precision) / 10n) * 10n + BigInt(random.pick([1, 3, 7, 9]));
  const remainder = random.pick([1n, (divisor + 1n) / 2n]);
  const dividend = dividedModulo(remainder, pow10(precision - random.between(0, 1)), divisor);
  return [random.chance(0.5) ? dividend : divisor - dividend, divisor];
};

const PAIRS: Weighted<Pair> = [
  [3, unrelated],
  [4, atEdge],
  [3, exact],
  [3, terminating],
  [5, nearPattern],
  [2, nearlyExact],
];

/** Two numbers of at most `precision` digits. Either may be zero. */
export function divisionPair(random: Random, precision: number): [dividend: bigint, divisor: bigint] {
  const [dividend, divisor] = random.weighted(PAIRS)(random, precision);
  return [(dividend < 0n ? 0n : dividend) % pow10(precision), divisor % pow10(precision)];
}

export function quotientOperands(random: Random, format: IeeeFormat): bigint[] {
  const { minExponent, maxExponent } = format;
  const [x, y] = divisionPair(random, format.precision);
  const difference = resultExponent(random, format, digitCount(x) - digitCount(y) + 1);
  const first = random.between(
    Math.max(minExponent, minExponent + difference),
    Math.min(maxExponent, maxExponent + difference),
  );
  return [wordOf(random, format, x, first), wordOf(random, format, y, first - difference)];
}

/** Perfect squares and their neighbours, numbers whose root is next to a pattern or a midpoint, and any others. */
function radicand(random: Random, precision: number): bigint {
  if (random.chance(0.25)) return anyCoefficient(random, precision);
  if (random.chance(0.5)) {
    const root = patternedDigits(random, random.between(1, Math.ceil(precision / 2)));
    const square = root * root + BigInt(random.pick([0, 0, 0, 1, -1]));
    return square * pow10(random.between(0, Math.max(0, precision - digitCount(root * root))));
  }
  const root = patternedDigits(random, precision) * 10n + BigInt(random.pick([0, 5]));
  return leading(root * root, precision) + BigInt(random.between(0, 1));
}

export function rootOperands(random: Random, format: IeeeFormat): bigint[] {
  const word = wordOf(random, format, radicand(random, format.precision), anyExponent(random, format));
  // A negative number has no root, so few are needed.
  return [random.chance(0.95) ? BigInt.asUintN(format.width - 1, word) : word];
}
