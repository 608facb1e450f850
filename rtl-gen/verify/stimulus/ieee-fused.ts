/** Operands aimed at the corners of fused multiply-add. Signs are random, so each addend is as often subtracted. */
import type { IeeeFormat } from '../../formats/index.js';
import { digitCount, pow10 } from '../../model/decimal.js';
import type { Random, Weighted } from '../random.js';
import { anyCoefficient, loneBit, nearHalf, patternedDigits, uniformDigits } from './digits.js';
import { denseFactors } from './factors.js';
import { type Stimulus, wordOf } from './ieee-operands.js';
import { factorPair, factorWords, loneBitFactors, resultExponent } from './ieee-products.js';
import { tallColumnFactors } from './tall-columns.js';

/** An addend for a product: its coefficient, and how much higher its exponent is. */
type Addend = (random: Random, precision: number, product: bigint) => [coefficient: bigint, distance: number];

/** Every alignment, from where the addend only sets sticky to where the product does. */
const overlapping: Addend = (random, precision) => [
  anyCoefficient(random, precision),
  random.between(-2 * precision - 4, 3 * precision + 4),
];

/** Often zero, and at distances that look small in their low bits. */
const farOff: Addend = (random, precision) => [
  random.chance(0.3) ? 0n : anyCoefficient(random, precision),
  random.pick([-1, 1]) * 2 ** random.between(4, 13) + random.between(-2 * precision, 2 * precision),
];

/** The product's leading digits, or next to them. */
const cancelling: Addend = (random, precision, product) => {
  const distance = digitCount(product) - (random.chance(0.7) ? precision : random.between(1, precision));
  const leading = distance >= 0 ? product / pow10(distance) : product * pow10(-distance);
  return [leading + BigInt(random.between(-1, 1)), distance];
};

/** Taking anything from a power of ten loses a digit. The product is then near the round digit, or anywhere below. */
const powerOfTen: Addend = (random, precision, product) => {
  const zeros = random.below(precision);
  const above = random.chance(0.6) ? precision + random.between(-2, 2) : random.between(0, 3 * precision);
  return [pow10(zeros), digitCount(product) + above - zeros];
};

/** Makes the digits that rounding drops a tie, or nearly one, or all zeros. */
const tying: Addend = (random, precision, product) => {
  const dropped = digitCount(product) - precision;
  if (dropped <= 0) {
    const length = random.between(1, precision);
    return [nearHalf(random, length), dropped - length + random.between(-1, 0)];
  }
  return [(random.chance(0.7) ? nearHalf(random, dropped) : 0n) - (product % pow10(dropped)), 0];
};

/** The sum is a chosen pattern, such as a run of nines. */
const completing: Addend = (random, precision, product) => {
  const distance = random.between(Math.max(0, digitCount(product) - precision), digitCount(product));
  return [patternedDigits(random, precision) - product / pow10(distance), distance];
};

const ADDENDS: Weighted<Addend> = [
  [7, overlapping],
  [2, farOff],
  [4, cancelling],
  [2, powerOfTen],
  [3, tying],
  [2, completing],
];

const anySum: Stimulus<IeeeFormat> = (random, format) => {
  const { precision } = format;
  const [x, y] = factorPair(random, precision);
  const [addend, distance] = random.weighted(ADDENDS)(random, precision, x * y);
  const exponent = resultExponent(
    random,
    format,
    Math.max(digitCount(x * y), random.chance(0.5) ? 0 : distance + precision),
  );
  return [...factorWords(random, format, [x, y], exponent), wordOf(random, format, addend, exponent + distance)];
};

/** The words with the addend's sign opposite to the product's. */
function subtracting({ width }: IeeeFormat, [a = 0n, b = 0n]: bigint[], c: bigint): bigint[] {
  const sign = 1n << BigInt(width - 1);
  return [a, b, (c & ~sign) | (~(a ^ b) & sign)];
}

/** The addend takes away the upper half of the product, so that every digit of the product bears on the result. */
function exposed(factors: typeof denseFactors): Stimulus<IeeeFormat> {
  return (random, format): bigint[] => {
    const { precision } = format;
    const [x, y] = factors(random, precision);
    const addend = wordOf(random, format, (x * y) / pow10(precision), precision);
    return subtracting(format, factorWords(random, format, [x, y], 0), addend);
  };
}

/** All cancels, or all but a single bit at any place of the addend. That bit alone keeps the sum from being zero. */
const loneBitLeft: Stimulus<IeeeFormat> = (random, format) => {
  const { precision } = format;
  // Under a short product, the bit reaches the lowest places.
  const [x, y] = loneBitFactors(random, random.pick([1, precision]));
  const above = random.below(precision);
  const left = random.chance(0.1) ? 0n : loneBit(random, precision);
  const addend = (x * y * pow10(above)) / pow10(digitCount(x * y) - 1) + left;
  const word = wordOf(random, format, addend, digitCount(x * y) - 1 - above);
  return subtracting(format, factorWords(random, format, [x, y], 0), word);
};

/** Only beside a product of one digit do the addend's lowest places that are not sticky bear on the rounding. */
const underOneDigit: Stimulus<IeeeFormat> = (random, format) => {
  const { precision } = format;
  const addend = wordOf(random, format, patternedDigits(random, precision), -precision - random.between(-1, 2));
  return [...factorWords(random, format, [1n, BigInt(random.pick([1, random.between(1, 9)]))], 0), addend];
};

/** The addend is a single bit at any alignment. The product, of any length, is exact, so that bit alone is rounded off. */
const loneBitAddend: Stimulus<IeeeFormat> = (random, format) => {
  const { precision } = format;
  const [half, distance] = [precision >> 1, random.between(-2 * precision - 2, 2 * precision)];
  const zeros = random.pick([precision - half, random.between(0, precision - half)]);
  const short = (): bigint => uniformDigits(random, half) * pow10(zeros);
  const addend = wordOf(random, format, loneBit(random, precision), distance);
  return [...factorWords(random, format, [short(), short()], 0), addend];
};

/** The same with the parts changed, and the addend at any distance above. */
const loneBitProduct: Stimulus<IeeeFormat> = (random, format) => {
  const { precision } = format;
  const addend = wordOf(random, format, uniformDigits(random, precision), random.between(0, 3 * precision));
  return [...factorWords(random, format, loneBitFactors(random, precision), 0), addend];
};

const SUMS: Weighted<Stimulus<IeeeFormat>> = [
  [25, anySum],
  [4, exposed(denseFactors)],
  [1, exposed(tallColumnFactors)],
  [4, loneBitAddend],
  [2, loneBitProduct],
  [3, loneBitLeft],
  [1, underOneDigit],
];

export function fusedOperands(random: Random, format: IeeeFormat): bigint[] {
  return random.weighted(SUMS)(random, format);
}
