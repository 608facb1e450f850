/** IEEE binary operands aimed at the corners of division. */
import { type BinaryFormat, binaryFormat, type IeeeFormat } from '../../formats/index.js';
import { binaryInfinity } from '../../model/binary.js';
import type { Random, Weighted } from '../random.js';
import { dividedModulo } from './modular.js';

/** Two numbers that are not zero, of at most `length` bits. */
type Pair = (random: Random, length: number) => [dividend: bigint, divisor: bigint];

function bitLength(value: bigint): number {
  return value.toString(2).length;
}

function leading(value: bigint, length: number): bigint {
  return value >> BigInt(Math.max(0, bitLength(value) - length));
}

/** Exactly `length` bits: uniform, in runs, or one hex digit over and over, which holds the residual at a bound. */
function patterned(random: Random, length: number): bigint {
  const style = random.below(3);
  const digit = BigInt(random.below(16));
  let value = 1n;
  while (bitLength(value) < length) {
    const run = style === 2 ? 4 : random.between(1, length);
    const fill = style === 0 ? random.bits(run) : BigInt.asUintN(run, BigInt(-random.below(2)));
    value = (value << BigInt(run)) | (style === 2 ? digit : fill);
  }
  return leading(value, length);
}

/** Often a short prefix and then zeros or ones: the edge of a selection interval. */
function anyDivisor(random: Random, length: number): bigint {
  if (random.chance(0.4)) return patterned(random, length);
  const rest = length - random.between(1, 6);
  const inside = random.chance(0.7) ? 0n : random.bits(random.between(0, rest));
  return (
    (patterned(random, length - rest) << BigInt(rest)) | BigInt.asUintN(rest, random.chance(0.5) ? inside : ~inside)
  );
}

const unrelated: Pair = (random, length) => [patterned(random, length), anyDivisor(random, length)];

/** A tie needs an exact quotient, which a subnormal result then cuts short. */
const exact: Pair = (random, length) => {
  const divisor = random.chance(0.3) ? 1n : patterned(random, random.between(1, length - 1));
  return [divisor * patterned(random, random.between(1, length - bitLength(divisor))), divisor];
};

const nearPattern: Pair = (random, length) => {
  const divisor = anyDivisor(random, length);
  const dividend = leading(divisor * patterned(random, random.between(1, length + 2)), length);
  return [leading(dividend + BigInt(random.between(-1, 1)), length), divisor];
};

/** The quotient misses a whole or half unit of its last place by the least that it can. */
const nearlyExact: Pair = (random, length) => {
  const divisor = anyDivisor(random, length) | 1n;
  const dividend = dividedModulo(1n, 1n << BigInt(length + random.between(-1, 1)), divisor);
  return [random.chance(0.5) ? dividend : divisor - dividend, divisor];
};

const PAIRS: Weighted<Pair> = [
  [4, unrelated],
  [4, exact],
  [4, nearPattern],
  [2, nearlyExact],
];

/** With `value` as its leading bits. A biased exponent below one makes a subnormal, which loses the last of them. */
function magnitudeOf({ fractionBits }: BinaryFormat, value: bigint, biased: number): bigint {
  const significand = value << BigInt(fractionBits + 1 - bitLength(value));
  return biased > 0 ? (BigInt(biased - 1) << BigInt(fractionBits)) + significand : significand >> BigInt(1 - biased);
}

function anyMagnitude(random: Random, format: BinaryFormat): bigint {
  const infinity = binaryInfinity(format);
  const nan = infinity + patterned(random, format.fractionBits - random.pick([0, 0, 1, format.fractionBits - 1]));
  return random.pick([0n, 0n, 1n, infinity - 1n, infinity, infinity, nan, nan, random.bits(format.width - 1)]);
}

function aimedMagnitudes(random: Random, format: BinaryFormat): bigint[] {
  const { fractionBits, bias } = format;
  const [x, y] = random.weighted(PAIRS)(random, fractionBits + 1);
  const [least, most] = [random.chance(0.25) ? 1 - fractionBits : 1, 2 * bias];
  const result = random.pick([
    random.between(1, most),
    random.between(1, most),
    random.between(-2, 2),
    random.between(-fractionBits - 3, 0),
    most + random.between(-1, 2),
    random.between(1 - bias, 3 * bias - 1),
  ]);
  const [low, high] = [Math.max(least, least + result - bias), Math.min(most, most + result - bias)];
  const near = random.between(0, Math.min(fractionBits, high - low));
  const first = random.pick([low + near, random.between(low, high)]);
  return [magnitudeOf(format, x, first), magnitudeOf(format, y, first - result + bias)];
}

export function binaryQuotientOperands(random: Random, { width }: IeeeFormat): bigint[] {
  const format = binaryFormat(width);
  const oddOnes = random.chance(0.15);
  return aimedMagnitudes(random, format).map(
    (aimed) =>
      (random.bits(1) << BigInt(width - 1)) | (oddOnes && random.chance(0.7) ? anyMagnitude(random, format) : aimed),
  );
}
