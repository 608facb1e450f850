/** Operands aimed at the corners of comparing, classifying and quantizing. */
import type { IeeeFormat } from '../../formats/index.js';
import { digitCount, pow10 } from '../../model/decimal.js';
import { encode } from '../../model/ieee/encoding.js';
import type { Random } from '../random.js';
import { anyCoefficient, nearHalf, patternedDigits } from './digits.js';
import { anyExponent, anyFinite, anyWord, wordOf } from './ieee-operands.js';
import { sumOperands } from './ieee-sums.js';

/** Two members of one cohort, or as near to that as one digit makes them. */
function cohortPair(random: Random, format: IeeeFormat): bigint[] {
  const { coefficient, exponent } = anyFinite(random, format);
  const zeros = random.between(0, format.precision - digitCount(coefficient));
  const offset = random.chance(0.6) ? 0n : BigInt(random.pick([-1, 1])) * pow10(random.below(format.precision));
  return [
    wordOf(random, format, coefficient, exponent),
    wordOf(random, format, coefficient * pow10(zeros) + offset, exponent - zeros),
  ];
}

/** Specials of one kind whose payloads are equal or close, with noise in the bits that must not count. */
function specialPair(random: Random, format: IeeeFormat): bigint[] {
  const { width, trailingBits, precision } = format;
  const payload = anyCoefficient(random, precision - 1);
  const toInfinity = random.chance(0.2) ? 1n << BigInt(width - 6) : 0n;
  return [
    payload,
    random.chance(0.4) ? payload : (payload + pow10(random.below(precision - 1))) % pow10(precision - 1),
  ].map((digits) => {
    const nan = encode(format, {
      kind: 'nan',
      negative: random.chance(0.5),
      signaling: random.chance(0.3),
      payload: digits,
    });
    return (nan ^ toInfinity) | (random.bits(width - 7 - trailingBits) << BigInt(trailingBits));
  });
}

export function comparedOperands(random: Random, format: IeeeFormat): bigint[] {
  const words = random.weighted([
    [5, cohortPair],
    [3, sumOperands],
    [1, specialPair],
  ])(random, format);
  return random.chance(0.5) ? words : words.reverse();
}

/** Mostly at the edge between subnormal and normal. */
export function classifiedOperands(random: Random, format: IeeeFormat): bigint[] {
  if (random.chance(0.4)) return [anyWord(random, format)];
  const coefficient = anyCoefficient(random, format.precision);
  const room = format.precision - digitCount(coefficient);
  return [wordOf(random, format, coefficient, format.minExponent + room + random.between(-2, 1))];
}

/** A number whose digits below `exponent` are a tie or next to one, or which only just fits at that exponent. */
export function operandFor(random: Random, format: IeeeFormat, exponent: number): bigint {
  const { precision } = format;
  if (random.chance(0.5)) {
    const dropped = random.between(1, precision);
    const tail = random.chance(0.2) ? 0n : nearHalf(random, dropped);
    const kept = patternedDigits(random, random.between(0, precision - dropped));
    return wordOf(random, format, kept * pow10(dropped) + tail, exponent - dropped);
  }
  const coefficient = anyCoefficient(random, precision);
  const above = random.pick([
    precision - digitCount(coefficient) + random.between(-1, 1),
    random.between(-precision - 4, precision),
    random.between(-precision - 4, 0),
    random.pick([-1, 1]) * 2 ** random.between(3, 13) + random.between(-2, 2),
  ]);
  return wordOf(random, format, coefficient, exponent + above);
}

export function quantizedOperands(random: Random, format: IeeeFormat): bigint[] {
  const exponent = anyExponent(random, format);
  return [
    operandFor(random, format, exponent),
    wordOf(random, format, anyCoefficient(random, format.precision), exponent),
  ];
}

export function integralOperands(random: Random, format: IeeeFormat): bigint[] {
  return [operandFor(random, format, 0)];
}
