/** Operands aimed at the corners of `nextUp`, `logB`, and the operations that look at an encoding. */
import type { IeeeFormat } from '../../formats/index.js';
import { digitCount, pow10 } from '../../model/decimal.js';
import { encode } from '../../model/ieee/encoding.js';
import type { Random } from '../random.js';
import { anyCoefficient } from './digits.js';
import { anyExponent, anyFinite, anyWord, justOversized, wordOf } from './ieee-operands.js';

/** Often where the number of digits changes. */
function nearPowerOfTen(random: Random, { precision }: IeeeFormat): bigint {
  const power = pow10(random.below(precision));
  return random.pick([power, power, power - 1n, pow10(precision) - 1n, 1n, anyCoefficient(random, precision)]);
}

export function neighbourOperands(random: Random, format: IeeeFormat): bigint[] {
  const { precision, minExponent, maxExponent } = format;
  const coefficient = nearPowerOfTen(random, format);
  const leastNormal = minExponent + precision - digitCount(coefficient);
  const exponent = random.pick([minExponent, maxExponent, leastNormal + random.between(-1, 1)]);
  return [wordOf(random, format, coefficient, random.chance(0.5) ? exponent : anyExponent(random, format))];
}

export function logarithmOperands(random: Random, format: IeeeFormat): bigint[] {
  const coefficient = nearPowerOfTen(random, format);
  const place = random.pick([-1, 1]) * random.pick([0, 10, 100, 1000, 2 ** random.below(13)]) + random.between(-1, 1);
  const exponent = random.chance(0.5) ? place + 1 - digitCount(coefficient) : anyExponent(random, format);
  return [wordOf(random, format, coefficient, exponent)];
}

/** Mostly a canonical word with one bit changed, which alone decides whether it still is. */
export function encodingOperands(random: Random, format: IeeeFormat): bigint[] {
  if (random.chance(0.3)) return [anyWord(random, format)];
  if (format.encoding === 'bid' && random.chance(0.25))
    return [justOversized(random, format) - BigInt(random.below(2))];
  const { precision, width } = format;
  const [negative, nines] = [random.chance(0.5), pow10(precision - 1) - 1n];
  const payload = random.pick([nines, anyCoefficient(random, precision - 1)]);
  const word = encode(
    format,
    random.pick([
      anyFinite(random, format),
      { ...anyFinite(random, format), coefficient: nines },
      { kind: 'infinite', negative },
      { kind: 'nan', negative, signaling: random.chance(0.5), payload },
    ]),
  );
  return [random.chance(0.8) ? word ^ (1n << BigInt(random.below(width))) : word];
}
