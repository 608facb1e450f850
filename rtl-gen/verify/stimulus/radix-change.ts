/** The hardest operands of a conversion between decimal and binary: those that all but meet a result, or a tie. */
import type { BinaryFormat, IeeeFormat } from '../../formats/index.js';
import { finite, pow10 } from '../../model/decimal.js';
import { encode } from '../../model/ieee/encoding.js';
import { floorLog2, nearestApproaches, powerRatio, type Ratio } from '../../support/fractions.js';
import type { Random } from '../random.js';

/** A number from `least` to below `limit`, whose product with `ratio` is whole or very nearly so. */
function nearlyWhole(random: Random, ratio: Ratio, least: bigint, limit: bigint): bigint {
  const approaches = nearestApproaches(ratio, limit);
  const exact = ratio[1] < limit && random.chance(0.7) ? ratio[1] : undefined;
  const step = exact ?? approaches.at(random.pick([-1, -1, -1, -2]))?.multiple ?? 1n;
  const [fewest, most] = [(least + step - 1n) / step, (limit - 1n) / step];
  // Each further multiple of an approach is further from whole.
  const spread = exact ? most - fewest + 1n : BigInt(random.pick([1, 1, 3]));
  const times = fewest + (spread > 0n ? random.bits(128) % spread : 0n);
  return step * (times > most ? most : times);
}

export function hardDecimal(random: Random, from: IeeeFormat, to: BinaryFormat): bigint {
  const reach = Math.ceil((to.bias + to.fractionBits) * Math.log10(2)) + from.precision;
  const span = random.pick([reach, reach, from.precision + 12]);
  const exponent = random.between(Math.max(from.minExponent, -span), Math.min(from.maxExponent, span));
  const limit = pow10(from.precision);
  const [numerator, denominator] = powerRatio(exponent, exponent);
  const top = floorLog2([numerator * limit, denominator]) - random.below(2);
  // Half of the result's last place.
  const unit = Math.max(top, 1 - to.bias) - to.fractionBits - 1;
  const coefficient = nearlyWhole(random, powerRatio(exponent, exponent - unit), 1n, limit);
  return encode(from, finite(random.chance(0.5), coefficient, exponent));
}

export function hardBinary(random: Random, from: BinaryFormat, to: IeeeFormat): bigint {
  const { bias, fractionBits } = from;
  const hidden = 1n << BigInt(fractionBits);
  const span = random.pick([
    bias,
    Math.min(bias, Math.ceil(-to.minExponent * Math.log2(10))),
    Math.min(bias, 4 * to.precision),
  ]);
  const biased = bias + random.between(-span, span);
  const leading = Math.max(biased, 1) - bias;
  const place = Math.max(Math.floor(leading * Math.log10(2)) + random.pick([1, 1, 2]) - to.precision, to.minExponent);
  // In halves of the result's last place.
  const ratio = powerRatio(-place, leading - fractionBits - place + 1);
  const significand =
    biased > 0 ? nearlyWhole(random, ratio, hidden, 2n * hidden) : nearlyWhole(random, ratio, 1n, hidden);
  return (random.bits(1) << BigInt(from.width - 1)) + BigInt(biased) * hidden + (significand % hidden);
}

/** Any word, with zeros, subnormals, infinities and NaNs among them. */
export function anyBinaryWord(random: Random, { width, exponentBits, fractionBits, bias }: BinaryFormat): bigint {
  const top = 2 ** exponentBits - 1;
  const biased = random.pick([
    0,
    1,
    top - 1,
    top,
    bias + random.between(-60, 60),
    random.below(top),
    random.below(top),
  ]);
  const [bits, cut] = [random.bits(fractionBits), BigInt(random.below(fractionBits + 1))];
  const fraction = random.pick([bits, bits, bits >> cut, (bits >> cut) << cut, 0n, (1n << cut) - 1n]);
  return (random.bits(1) << BigInt(width - 1)) + (BigInt(biased) << BigInt(fractionBits)) + fraction;
}
