/** Single IEEE operands: ordinary, at the edges of the range, special and non-canonical. */
import type { IeeeFormat } from '../../formats/index.js';
import { type Finite, finite, pow10 } from '../../model/decimal.js';
import { encode } from '../../model/ieee/encoding.js';
import type { Random } from '../random.js';
import { anyCoefficient } from './digits.js';

/** Makes the operands of one case, as words. */
export type Stimulus<F> = (random: Random, format: F) => bigint[];

export function anyExponent(random: Random, { minExponent, maxExponent, precision }: IeeeFormat): number {
  const inside = random.chance(0.5) ? random.below(3) : random.below(2 * precision + 4);
  if (random.chance(0.3)) return random.chance(0.5) ? minExponent + inside : maxExponent - inside;
  return random.chance(0.4) ? random.between(-precision, precision) : random.between(minExponent, maxExponent);
}

export function anyFinite(random: Random, format: IeeeFormat): Finite {
  return finite(random.chance(0.5), anyCoefficient(random, format.precision), anyExponent(random, format));
}

/** The word of a number of either sign, forced into the format: its exponent is clamped, and excess digits are cut. */
export function wordOf(random: Random, format: IeeeFormat, coefficient: bigint, exponent: number): bigint {
  const digits = (coefficient < 0n ? -coefficient : coefficient) % pow10(format.precision);
  const word = encode(
    format,
    finite(random.chance(0.5), digits, Math.max(format.minExponent, Math.min(format.maxExponent, exponent))),
  );
  return format.encoding === 'dpd' && random.chance(0.1) ? withRedundantDeclets(random, format, word) : word;
}

/** These bits are set in a declet whose three digits are all 8 or 9, and its top two bits are then ignored. */
const ALL_LARGE = 0x6en;

function withRedundantDeclets(random: Random, { trailingBits }: IeeeFormat, word: bigint): bigint {
  let result = word;
  for (let shift = 0n; shift < trailingBits; shift += 10n) {
    if (((word >> shift) & ALL_LARGE) === ALL_LARGE) result |= BigInt(random.below(4)) << (shift + 8n);
  }
  return result;
}

/** An infinity or a NaN, often with bits set that a canonical one has clear. */
function anySpecial(random: Random, format: IeeeFormat): bigint {
  const { width, trailingBits, precision } = format;
  const payload = anyCoefficient(random, precision - 1);
  const nan = encode(format, { kind: 'nan', negative: random.chance(0.5), signaling: random.chance(0.4), payload });
  const noise = random.pick([
    0n,
    0n,
    random.bits(width - 7),
    random.bits(width - 7 - trailingBits) << BigInt(trailingBits),
  ]);
  return (random.chance(0.5) ? nan : nan ^ (1n << BigInt(width - 6))) | noise;
}

/** A BID word whose coefficient, or NaN payload, is just too large, and so counts as zero. */
export function justOversized(random: Random, format: IeeeFormat): bigint {
  const { precision } = format;
  const largest = random.chance(0.7)
    ? encode(format, finite(random.chance(0.5), pow10(precision) - 1n, anyExponent(random, format)))
    : encode(format, {
        kind: 'nan',
        negative: false,
        signaling: random.chance(0.5),
        payload: pow10(precision - 1) - 1n,
      });
  return largest + 1n + random.bits(random.pick([0, 0, 4, 12]));
}

export function anyWord(random: Random, format: IeeeFormat): bigint {
  if (random.chance(0.3)) return anySpecial(random, format);
  if (random.chance(0.2)) return random.bits(format.width);
  if (format.encoding === 'bid' && random.chance(0.1)) return justOversized(random, format);
  const coefficient = random.chance(0.2) ? 0n : anyCoefficient(random, format.precision);
  return wordOf(random, format, coefficient, anyExponent(random, format));
}
