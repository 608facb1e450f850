/** Operands aimed at the corners of `scaleB`, and of conversions to and from scaled integers. */
import { type IeeeFormat, SCALE_BITS } from '../../formats/index.js';
import { digitCount, pow10 } from '../../model/decimal.js';
import { decode } from '../../model/ieee/encoding.js';
import type { Random } from '../random.js';
import { anyCoefficient, nearHalf, patternedDigits } from './digits.js';
import { operandFor } from './ieee-alu.js';
import { anyExponent, anyWord, wordOf } from './ieee-operands.js';

/** Mostly `n`, or else one that a unit would take for it if it cut n short. The bits above n hold noise. */
function scaleWord(random: Random, { width, exponentBits }: IeeeFormat, n: number): bigint {
  const power = random.pick([-1, 1]) * 2 ** random.between(exponentBits - 1, SCALE_BITS - 1);
  const scale = random.chance(0.88) ? n : power + random.pick([n, n, 0, -1]);
  return (random.bits(width - SCALE_BITS) << BigInt(SCALE_BITS)) | BigInt.asUintN(SCALE_BITS, BigInt(scale));
}

/** An exponent at which a number of this length just overflows or not, is subnormal, or is all rounded off. */
function edgeExponent(random: Random, format: IeeeFormat, length: number): number {
  const { precision, minExponent, maxExponent } = format;
  return random.pick([
    maxExponent + precision - length + random.between(-1, 1),
    maxExponent + random.between(-1, precision),
    minExponent - random.between(-1, length + 2),
    minExponent + precision - length + random.between(-1, 1),
    anyExponent(random, format),
  ]);
}

/** `kept` digits, and then `dropped` that are a tie or next to one. */
function nearTie(random: Random, kept: number, dropped: number): bigint {
  return patternedDigits(random, kept) * pow10(dropped) + (random.chance(0.15) ? 0n : nearHalf(random, dropped));
}

export function scaledOperands(random: Random, format: IeeeFormat): bigint[] {
  const { precision, minExponent } = format;
  const [exponent, dropped] = [anyExponent(random, format), random.between(1, precision)];
  const rounds = random.chance(0.35);
  const coefficient = rounds
    ? nearTie(random, random.between(0, precision - dropped), dropped)
    : anyCoefficient(random, precision);
  const wanted = rounds ? minExponent - dropped : edgeExponent(random, format, digitCount(coefficient));
  return [wordOf(random, format, coefficient, exponent), scaleWord(random, format, wanted - exponent)];
}

/** Often one at which a signed or an unsigned integer ends, or at which a carry crosses the middle. */
function powerOfTwo(random: Random, { width }: IeeeFormat): bigint {
  return 1n << BigInt(random.pick([width, width - 1, width, width - 1, width / 2, random.below(width)]));
}

export function fromIntegerOperands(random: Random, format: IeeeFormat): bigint[] {
  const { width, precision } = format;
  const longest = digitCount(1n << BigInt(width));
  const magnitude = random.weighted<() => bigint>([
    [3, (): bigint => nearTie(random, precision, random.between(1, longest - precision))],
    [3, (): bigint => anyCoefficient(random, longest - 1)],
    [2, (): bigint => random.bits(random.pick([width, random.between(1, width)]))],
    [2, (): bigint => powerOfTwo(random, format) * BigInt(random.pick([1, 1, 3])) + BigInt(random.between(-2, 2))],
  ])();
  const n = random.chance(0.5)
    ? random.pick([0, random.between(-2, precision)])
    : -edgeExponent(random, format, digitCount(magnitude < 0n ? -magnitude : magnitude));
  return [BigInt.asUintN(width, random.chance(0.35) ? -magnitude : magnitude), scaleWord(random, format, n)];
}

/** The leading digits of a power of two, or next to them; or any digits, about as long as the longest integer. */
function nearLimit(random: Random, format: IeeeFormat): bigint {
  const { precision } = format;
  const limit = powerOfTwo(random, format);
  const cut = digitCount(limit) - (random.chance(0.7) ? precision : random.between(1, precision));
  const leading = cut < 0 ? limit * pow10(-cut) : limit / pow10(cut);
  if (random.chance(0.6)) return wordOf(random, format, leading + BigInt(random.between(-1, 1)), cut);
  return wordOf(random, format, patternedDigits(random, digitCount(leading)), cut + random.between(-2, 1));
}

export function toIntegerOperands(random: Random, format: IeeeFormat): bigint[] {
  if (random.chance(0.05)) return [anyWord(random, format), scaleWord(random, format, 0)];
  const word = random.chance(0.5) ? nearLimit(random, format) : operandFor(random, format, 0);
  const value = decode(format, word);
  if (value.kind !== 'finite' || random.chance(0.3)) return [word, scaleWord(random, format, 0)];
  const exponent = anyExponent(random, format);
  return [wordOf(random, format, value.coefficient, exponent), scaleWord(random, format, value.exponent - exponent)];
}
