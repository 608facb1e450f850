/**
 * Operands aimed at the corners of `remainder`. Hardware takes up to ten cycles for each unit by which a's exponent is
 * above b's, so far pairs are the rarer the wider the format's range is, and take about as long in all as the others.
 */
import type { IeeeFormat } from '../../formats/index.js';
import { digitCount, pow10 } from '../../model/decimal.js';
import { decode } from '../../model/ieee/encoding.js';
import type { Random } from '../random.js';
import { anyCoefficient, patternedDigits } from './digits.js';
import { anyExponent, wordOf } from './ieee-operands.js';

interface Pair {
  readonly a: bigint;
  readonly b: bigint;
  /** a's exponent less b's. */
  readonly distance: number;
}

/** A multiple of half of b, or next to one, with the zeros of either moved into its exponent. */
function nearHalfMultiple(random: Random, { precision }: IeeeFormat): Pair {
  const half = patternedDigits(random, random.between(1, precision - 1)) || 5n;
  const halves = random.chance(0.4)
    ? BigInt(random.between(1, 5))
    : patternedDigits(random, random.between(1, precision - digitCount(half)));
  let [a, b, distance] = [half * halves + BigInt(random.pick([0, 0, 0, 1, -1])), 2n * half, 0];
  for (; a > 0n && a % 10n === 0n && random.chance(0.8); distance++) a /= 10n;
  for (; b % 10n === 0n && random.chance(0.8); distance--) b /= 10n;
  return { a, b, distance };
}

/** a fills its digits, and is near half of a b that does not fit at a's exponent. */
function longDivisor(random: Random, { precision }: IeeeFormat): Pair {
  const length = random.between(1, precision);
  const b = pow10(length - 1) + (random.chance(0.5) ? 0n : patternedDigits(random, length - 1));
  const zeros = precision + 1 - length;
  const a = random.chance(0.7) ? (b * pow10(zeros)) / 2n + BigInt(random.between(-1, 1)) : pow10(precision) - 1n;
  return { a, b, distance: -zeros - random.pick([0, 0, 1]) };
}

function unrelated(random: Random, { precision, exponentBits }: IeeeFormat): Pair {
  const distance = random.chance(0.85)
    ? random.between(-precision - 2, precision + 2)
    : random.between(-2, 2) - 2 ** random.between(3, exponentBits - 1);
  return { a: anyCoefficient(random, precision), b: anyCoefficient(random, precision), distance };
}

function far(random: Random, format: IeeeFormat): Pair {
  const { precision, minExponent, maxExponent } = format;
  const range = maxExponent - minExponent;
  if (random.chance(0.6)) return { ...unrelated(random, format), distance: random.between(precision, range) };
  // The slowest of all: 99...98 / 99...99 has nines for nearly all of its digits.
  return { a: pow10(precision) - 2n, b: pow10(precision) - 1n, distance: range };
}

export function remainderOperands(random: Random, format: IeeeFormat): bigint[] {
  const { precision, minExponent, maxExponent } = format;
  const choose = random.chance(precision / (maxExponent - minExponent))
    ? far
    : random.weighted([
        [4, nearHalfMultiple],
        [1, longDivisor],
        [4, unrelated],
      ]);
  const { a, b, distance } = choose(random, format);
  const lesser = Math.min(anyExponent(random, format), maxExponent - Math.abs(distance));
  return [
    wordOf(random, format, a, lesser + Math.max(distance, 0)),
    wordOf(random, format, b, lesser + Math.max(-distance, 0)),
  ];
}

/** Two unrelated words, in the order in which their remainder takes few cycles. */
export function quickToReduce(format: IeeeFormat, words: bigint[]): bigint[] {
  const [a, b] = words.map((word) => decode(format, word));
  const isSlow = a?.kind === 'finite' && b?.kind === 'finite' && a.exponent - b.exponent > 2 * format.precision;
  return isSlow ? words.toReversed() : words;
}
