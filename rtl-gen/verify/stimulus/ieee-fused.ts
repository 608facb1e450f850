/** Operands aimed at the corners of fused multiply-add. Signs are random, so each addend is as often subtracted. */
import type { IeeeFormat } from '../../formats/index.js';
import { digitCount, pow10 } from '../../model/decimal.js';
import type { Random, Weighted } from '../random.js';
import { anyCoefficient, nearHalf, patternedDigits } from './digits.js';
import { wordOf } from './ieee-operands.js';
import { factorPair, resultExponent, splitExponent } from './ieee-products.js';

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

export function fusedOperands(random: Random, format: IeeeFormat): bigint[] {
  const { precision } = format;
  const [x, y] = factorPair(random, precision);
  const [addend, distance] = random.weighted(ADDENDS)(random, precision, x * y);
  const exponent = resultExponent(
    random,
    format,
    Math.max(digitCount(x * y), random.chance(0.5) ? 0 : distance + precision),
  );
  const [first, second] = splitExponent(random, format, exponent);
  return [
    wordOf(random, format, x, first),
    wordOf(random, format, y, second),
    wordOf(random, format, addend, exponent + distance),
  ];
}
