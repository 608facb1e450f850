/** Integers whose decimal digits provoke carries, borrows and ties. */
import { pow10 } from '../../model/decimal.js';
import type { Random, Weighted } from '../random.js';

/** Any number of up to `length` digits, all equally likely. */
export function uniformDigits(random: Random, length: number): bigint {
  return random.bits(Math.ceil(length * Math.log2(10)) + 8) % pow10(length);
}

function runs(random: Random, length: number): bigint {
  let value = 0n;
  for (let left = length; left > 0; ) {
    const run = random.between(1, left);
    const digit = random.pick([0, 0, 9, 9, 9, 4, 5, random.below(10), undefined]);
    value =
      value * pow10(run) +
      (digit === undefined ? uniformDigits(random, run) : ((pow10(run) - 1n) / 9n) * BigInt(digit));
    left -= run;
  }
  return value;
}

/** A carry runs up through the nines and stops in any digit, at any place. A borrow does so through the zeros. */
function stopsCarry(random: Random, length: number): bigint {
  const run = random.below(length);
  return uniformDigits(random, length - run) * pow10(run) + (random.chance(0.7) ? pow10(run) - 1n : 0n);
}

/** A single bit of BCD, or one of the `others` digits, at any of `length` places. */
export function loneBit(random: Random, length: number, ...others: number[]): bigint {
  return BigInt(random.pick([1, 2, 4, 8, ...others])) * pow10(random.below(length));
}

/** One digit among zeros, so that mostly a single bit decides whether they all are. */
function loneDigit(random: Random, length: number): bigint {
  return loneBit(random, length, random.between(1, 9));
}

function sparse(random: Random, length: number): bigint {
  return (loneDigit(random, length) + BigInt(random.pick([0, random.below(10)])) * pow10(length - 1)) % pow10(length);
}

const PATTERNS: Weighted<(random: Random, length: number) => bigint> = [
  [8, uniformDigits],
  [6, runs],
  [2, stopsCarry],
  [2, sparse],
  [2, (random, length): bigint => pow10(length) - BigInt(random.pick([1, 1, 1, 2, 5, 6]))],
  [2, (random, length): bigint => pow10(length - 1) + BigInt(random.pick([0, 0, 0, 1, 5]))],
  [1, (random, length): bigint => 5n * pow10(length - 1) + BigInt(random.between(-1, 1))],
];

/** Up to `length` digits: uniform, in runs, sparse, or next to a power of ten or half of one. */
export function patternedDigits(random: Random, length: number): bigint {
  return length === 0 ? 0n : random.weighted(PATTERNS)(random, length);
}

/** As `patternedDigits`, of a random length that is often the full one and sometimes none. */
export function anyCoefficient(random: Random, precision: number): bigint {
  return patternedDigits(random, random.chance(0.4) ? precision : random.between(0, precision));
}

/** `length` digits that are exactly half of 10^length, or next to that. */
export function nearHalf(random: Random, length: number): bigint {
  const offset = random.chance(0.5) ? 0n : loneDigit(random, length) % (5n * pow10(length - 1));
  return 5n * pow10(length - 1) + (random.chance(0.5) ? offset : -offset);
}
