/** Operand pairs aimed at the corners of addition. Signs are random, so each pair is as often added as subtracted. */
import type { IeeeFormat } from '../../formats/index.js';
import { digitCount, type Finite, pow10 } from '../../model/decimal.js';
import type { Random, Weighted } from '../random.js';
import { anyCoefficient, nearHalf, patternedDigits } from './digits.js';
import { anyFinite, wordOf } from './ieee-operands.js';

/** A second operand for `first`, which has `room` leading zeros: its coefficient, and how much lower its exponent is. */
type Partner = (
  random: Random,
  precision: number,
  first: Finite,
  room: number,
) => [coefficient: bigint, distance: number];

/** Every alignment, up to those where only a sticky bit is left. */
const overlapping: Partner = (random, precision) => [
  anyCoefficient(random, precision),
  random.below(2 * precision + 4),
];

/** Distances that look small in their low bits, for a shift amount that is cut off where it should saturate. */
const farBelow: Partner = (random, precision) => [
  anyCoefficient(random, precision),
  2 ** random.between(3, 13) + random.between(-2, precision),
];

const cancelling: Partner = (random, precision, first, room) => {
  const distance = random.between(0, room + 1);
  const difference = random.chance(0.3) ? 0n : patternedDigits(random, random.between(1, precision));
  return [first.coefficient * pow10(distance) + (random.chance(0.5) ? difference : -difference), distance];
};

/** The digits that rounding drops are a tie or next to one, also after a carry or a borrow has moved the point. */
const tying: Partner = (random, precision, _first, room) => {
  const dropped = random.between(1, precision);
  const above = patternedDigits(random, random.chance(0.4) ? 0 : random.between(0, precision - dropped));
  return [above * pow10(dropped) + nearHalf(random, dropped), room + dropped + random.between(-1, 1)];
};

/** The sum or difference is a chosen pattern, such as a run of nines that rounding then carries through. */
const completing: Partner = (random, precision, first, room) => {
  const dropped = random.pick([0, 0, 1, 1, 2, random.below(precision)]);
  const shift = random.chance(0.7) ? room : random.between(0, room);
  const target = patternedDigits(random, precision + random.between(0, 1));
  return [
    (target - first.coefficient * pow10(shift)) * pow10(dropped) + patternedDigits(random, dropped),
    shift + dropped,
  ];
};

const PARTNERS: Weighted<Partner> = [
  [8, overlapping],
  [1, farBelow],
  [3, cancelling],
  [4, tying],
  [3, completing],
];

export function sumOperands(random: Random, format: IeeeFormat): bigint[] {
  const first = anyFinite(random, format);
  const room = format.precision - digitCount(first.coefficient);
  const [coefficient, distance] = random.weighted(PARTNERS)(random, format.precision, first, room);
  // Only a carry out of the largest exponent overflows, which chance alone seldom gives.
  const exponent = random.chance(0.1) ? format.maxExponent : Math.max(first.exponent, format.minExponent + distance);
  const words = [
    wordOf(random, format, first.coefficient, exponent),
    wordOf(random, format, coefficient, exponent - distance),
  ];
  return random.chance(0.5) ? words : words.reverse();
}
