/** Radix-1000 operands: band edges, unnormalised and invalid words, and pairs aimed at each operation's corners. */
import { BCK_BITS, BCK_RADIX, bandOfTop, type Radix1000Format } from '../../formats/index.js';
import { assemble, digitsOf, packDigits, pow1000, specialExponent } from '../../model/radix1000/encoding.js';
import type { Random, Weighted } from '../random.js';
import { nearHalf, patternedDigits } from './digits.js';

/** Fractions, as integers of n digits, and exponents. Neither need fit the format: `wordOf` sees to that. */
type Pair = readonly [a: bigint, exponentA: number, b: bigint, exponentB: number];
type Aim = (random: Random, format: Radix1000Format) => Pair;

function topDigit(random: Random, { bands }: Radix1000Format): number {
  const edge = random.pick(bands).firstTop || BCK_RADIX;
  const inBand = random.between(1, edge - 1);
  return random.pick([1, 1, edge - 1, edge - 1, edge % BCK_RADIX || 1, inBand, inBand, random.between(1, 999)]);
}

/** On a step, halfway to the next, or beside either; often in the last gap, which may be short. */
function lowestDigit(random: Random, step: number): number {
  const last = Math.ceil(BCK_RADIX / step) - 1;
  const below = step * (random.chance(0.4) ? last : random.between(0, last));
  const gap = Math.min(step, BCK_RADIX - below);
  const offset = random.pick([0, gap / 2, gap / 2, gap / 2 - 1, gap / 2 + 1, gap - 1, random.below(gap)]);
  return below + Math.max(0, Math.min(gap - 1, Math.floor(offset)));
}

/** Normalised, and not yet cut to its band's step, so that it also serves as an unrounded result. */
function normalFraction(random: Random, format: Radix1000Format): bigint {
  const top = topDigit(random, format);
  const below = pow1000(format.digits - 1);
  const rest = random.weighted([
    [6, patternedDigits(random, 3 * (format.digits - 1))],
    [2, below - 1n],
    [1, 0n],
  ]);
  const lowest = BigInt(lowestDigit(random, bandOfTop(format, top).step));
  return BigInt(top) * below + (random.chance(0.5) ? rest : rest - (rest % 1000n) + lowest);
}

/** An unrounded result to aim for. Some are just below a band's edge, where rounding up changes the packing. */
function targetFraction(random: Random, format: Radix1000Format): bigint {
  if (random.chance(0.75)) return normalFraction(random, format);
  const edge = random.pick(format.bands).firstTop || BCK_RADIX;
  return BigInt(edge) * pow1000(format.digits - 1) - BigInt(random.between(0, bandOfTop(format, edge - 1).step));
}

function anyFraction(random: Random, format: Radix1000Format): bigint {
  if (random.chance(0.82)) return normalFraction(random, format);
  // One digit alone, for a zero test that overlooks it.
  if (random.chance(0.3)) return pow1000(random.below(format.digits)) << BigInt(random.below(BCK_BITS));
  return normalFraction(random, format) / pow1000(random.between(1, format.digits));
}

function anyExponent(random: Random, format: Radix1000Format): number {
  const largest = specialExponent(format) - 1;
  return random.weighted([
    [6, random.between(0, largest)],
    [1, random.between(0, format.digits)],
    [1, largest - random.below(2)],
  ]);
}

/** The fraction without what its band's step cannot hold. */
function cut(format: Radix1000Format, fraction: bigint): bigint {
  const held = (fraction < 0n ? -fraction : fraction) % pow1000(format.digits);
  const { step } = bandOfTop(format, Number(held / pow1000(format.digits - 1)));
  return held - ((held % 1000n) % BigInt(step));
}

function wordOf(random: Random, format: Radix1000Format, fraction: bigint, exponent: number): bigint {
  const digits = digitsOf(format, cut(format, fraction));
  const field = packDigits(bandOfTop(format, digits.at(-1) ?? 0), digits);
  return assemble(format, random.chance(0.5), Math.max(0, Math.min(specialExponent(format) - 1, exponent)), field);
}

/** The packing of any band, with a top digit that is too small for it or just too large. */
function outsideBand(random: Random, format: Radix1000Format): bigint {
  const band = random.pick(format.bands);
  const [lowest = 0, ...upper] = digitsOf(format, normalFraction(random, format));
  const top = random.pick([0, Math.max(0, band.firstTop - 1), random.below(band.firstTop), random.between(96, 103)]);
  const field = packDigits(band, [lowest - (lowest % band.step), ...upper.slice(0, -1), top]);
  return assemble(format, random.chance(0.5), anyExponent(random, format), field);
}

/** Specials, zeros, and words with a field of raw bits: a digit above 999, or a top digit outside its band. */
function oddWord(random: Random, format: Radix1000Format): bigint {
  const { width, fractionBits, digits } = format;
  const plain = wordOf(random, format, anyFraction(random, format), anyExponent(random, format));
  const withField = (word: bigint, index: number, value: number): bigint => {
    const place = BigInt(index * BCK_BITS);
    const field = BigInt.asUintN(fractionBits, 1023n << place);
    return (word & ~field) | ((BigInt(value) << place) & field);
  };
  return random.weighted<() => bigint>([
    [3, (): bigint => assemble(format, random.chance(0.5), specialExponent(format), 0n)],
    [3, (): bigint => assemble(format, random.chance(0.5), specialExponent(format), random.bits(fractionBits))],
    [3, (): bigint => wordOf(random, format, 0n, random.chance(0.5) ? 0 : anyExponent(random, format))],
    [3, (): bigint => withField(plain, random.below(digits - 1), random.between(992, 1023))],
    [4, (): bigint => withField(withField(plain, 0, random.below(1024)), digits - 1, random.below(1024))],
    [
      1,
      (): bigint => withField(random.bits(width) & (-1n << BigInt(fractionBits - format.codeBits)), 0, random.below(2)),
    ],
    [4, (): bigint => outsideBand(random, format)],
    [1, (): bigint => random.bits(width)],
  ])();
}

/** A second fraction for `first`, and how much lower its exponent is. */
type Partner = (random: Random, format: Radix1000Format, first: bigint) => [fraction: bigint, distance: number];

const overlapping: Partner = (random, format) => [anyFraction(random, format), random.below(format.digits + 3)];

/** Distances that look small in their low bits, for a shift amount that is cut off where it should saturate. */
const farBelow: Partner = (random, format) => [
  anyFraction(random, format),
  2 ** random.between(2, format.exponentBits - 1) + random.between(-1, format.digits),
];

/** Equal or nearly so, at any distance that the first one's leading zeros allow, and one more. */
const cancelling: Partner = (random, { digits }, first) => {
  let distance = 0;
  while (distance < digits && first * pow1000(distance) <= 2n * pow1000(digits - 1) && random.chance(0.7)) distance++;
  const difference = random.chance(0.3) ? 0n : patternedDigits(random, random.between(1, 3 * digits - 2));
  const scaled = first * pow1000(distance);
  if (scaled >= pow1000(digits)) return [pow1000(digits) - 1n - difference, distance];
  return [scaled + (random.chance(0.5) ? difference : -difference), distance];
};

/** The result is a chosen pattern, with half a unit or nearly that below it. */
const completing: Partner = (random, format, first) => {
  const distance = random.pick([0, 1, 1, 2, random.below(format.digits + 1)]);
  const span = pow1000(format.digits - distance);
  const target = targetFraction(random, format);
  const above = (span + ((random.chance(0.5) ? target - first : first - target) % span)) % span;
  const tail = distance === 0 || random.chance(0.3) ? 0n : nearHalf(random, 3 * distance);
  return [above * pow1000(distance) + tail, distance];
};

const PARTNERS: Weighted<Partner> = [
  [7, overlapping],
  [1, farBelow],
  [4, cancelling],
  [6, completing],
];

const sumPair: Aim = (random, format) => {
  const first = cut(format, anyFraction(random, format));
  const [second, distance] = random.weighted(PARTNERS)(random, format, first);
  const exponent = Math.max(anyExponent(random, format), distance);
  return random.chance(0.5)
    ? [first, exponent, second, exponent - distance]
    : [second, exponent - distance, first, exponent];
};

/** A natural exponent, often at an end of the range or just past it. */
function resultExponent(random: Random, format: Radix1000Format): number {
  const end = specialExponent(format);
  return random.weighted([
    [12, random.between(0, end)],
    [2, random.between(-2, 1)],
    [2, end + random.between(-2, 1)],
    [1, random.between(-format.bias, end + format.bias)],
  ]);
}

/** Few digits of twos and fives, which give exact results and ties. */
function simpleFraction(random: Random, { digits }: Radix1000Format): bigint {
  const value = random.pick([1, 1, 2, 4, 5, 8, 10, 16, 20, 25, 50, 125, 500, 1.5, 2.5, 0.5]);
  return BigInt(value * BCK_RADIX) * pow1000(digits - 2);
}

/** The operand that brings a result nearest to a chosen pattern, given as a ratio, moved by whole digits to fit. */
function solved(random: Random, format: Radix1000Format, numerator: bigint, denominator: bigint): bigint {
  let value = (numerator * pow1000(2)) / (denominator || 1n);
  while (value >= pow1000(format.digits)) value /= 1000n;
  return value + BigInt(random.below(2));
}

function secondFactor(random: Random, format: Radix1000Format): bigint {
  return cut(format, random.chance(0.3) ? simpleFraction(random, format) : anyFraction(random, format));
}

/** An exponent that leaves `total` minus it within the range, where there is one. */
function shareOf(random: Random, format: Radix1000Format, total: number): number {
  const largest = specialExponent(format) - 1;
  return random.between(Math.max(0, total - largest), Math.min(largest, total));
}

const productPair: Aim = (random, format) => {
  const b = secondFactor(random, format);
  const target = targetFraction(random, format) * pow1000(format.digits);
  const a = random.chance(0.4) ? solved(random, format, target, b) : anyFraction(random, format);
  const total = resultExponent(random, format) + format.bias;
  const exponent = shareOf(random, format, total);
  return random.chance(0.5) ? [a, exponent, b, total - exponent] : [b, exponent, a, total - exponent];
};

const quotientPair: Aim = (random, format) => {
  const b = secondFactor(random, format);
  const a = random.weighted([
    [8, anyFraction(random, format)],
    [8, solved(random, format, targetFraction(random, format) * b, pow1000(format.digits))],
    [1, b + BigInt(random.between(-1, 1))],
  ]);
  const largest = specialExponent(format) - 1;
  const total = resultExponent(random, format) - format.bias + largest;
  const exponent = shareOf(random, format, total);
  return [a, exponent, b, largest - (total - exponent)];
};

const AIMS: Readonly<Record<string, Aim>> = { mul: productPair, div: quotientPair };

/** Signs are random, so a pair for a sum is as often added as subtracted or compared. */
export function radix1000Operands(random: Random, format: Radix1000Format, operation: string): bigint[] {
  const [a, exponentA, b, exponentB] = (AIMS[operation] ?? sumPair)(random, format);
  const words = [wordOf(random, format, a, exponentA), wordOf(random, format, b, exponentB)];
  return random.chance(0.82) ? words : words.map((word) => (random.chance(0.65) ? oddWord(random, format) : word));
}
