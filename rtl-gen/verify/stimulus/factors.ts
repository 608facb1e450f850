/** Operands for multipliers and many-operand adders: the tallest column sums, and the edges of every recoding. */
import { pow10 } from '../../model/decimal.js';
import type { Random, Weighted } from '../random.js';
import { anyCoefficient, patternedDigits, uniformDigits } from './digits.js';

function repeated(digit: number, length: number): bigint {
  return ((pow10(length) - 1n) / 9n) * BigInt(digit);
}

function drawnFrom(random: Random, alphabet: readonly number[], length: number, radix: bigint): bigint {
  return Array.from({ length }, () => BigInt(random.pick(alphabet))).reduce((value, digit) => value * radix + digit);
}

const DECIMAL: Weighted<(random: Random, length: number) => bigint> = [
  [6, uniformDigits],
  [3, patternedDigits],
  [2, anyCoefficient],
  [3, (random, length): bigint => repeated(random.pick([9, 9, 5, 5, 0, random.below(10)]), length)],
  [2, (random, length): bigint => drawnFrom(random, [0, random.below(10)], length, 10n)],
  [2, (random, length): bigint => drawnFrom(random, [random.below(10), random.below(10)], length, 10n)],
];

/** Up to `length` digits: often all nines, all fives, or full of zeros. */
export function decimalFactor(random: Random, length: number): bigint {
  return random.weighted(DECIMAL)(random, length);
}

/** `length` digits each, without a pattern, and often all large. Only these reach the rarer sums of a multiplier's columns. */
export function denseFactors(random: Random, length: number): [bigint, bigint] {
  const least = random.pick([0, 0, 5, 7, 8]);
  const alphabet = Array.from({ length: 10 - least }, (_, step) => least + step);
  return [drawnFrom(random, alphabet, length, 10n), drawnFrom(random, alphabet, length, 10n)];
}

/** `length` nibbles: often all ones, or in a pattern that repeats. */
export function binaryFactor(random: Random, length: number): bigint {
  if (random.chance(0.5)) return random.bits(4 * length);
  const nibble = (): number => random.pick([0, 15, 15, random.below(16), random.below(16)]);
  return drawnFrom(random, [nibble(), nibble()], length, 16n);
}
