/** IEEE 754-2019's decimal encodings (3.5.2), in DPD and BID. */
import type { IeeeFormat } from '../../formats/index.js';
import { type Decimal, finite, infinity, pow10 } from '../decimal.js';
import { decimalText } from '../text.js';
import { fromDeclets, toDeclets } from './declets.js';

/** The first five bits of the combination field. */
const INFINITE = 0b11110;
const NAN = 0b11111;

function lowOf(value: number, bits: number): number {
  return value & ((1 << bits) - 1);
}

/** Whether the format has exactly this member of the cohort, or this NaN. */
export function isEncodable(format: IeeeFormat, value: Decimal): boolean {
  if (value.kind === 'infinite') return true;
  if (value.kind === 'nan') return value.payload < pow10(format.precision - 1);
  return (
    value.coefficient < pow10(format.precision) &&
    value.exponent >= format.minExponent &&
    value.exponent <= format.maxExponent
  );
}

/** The combination and trailing fields. */
function fields(format: IeeeFormat, value: Decimal): [number, bigint] {
  const { exponentBits, trailingBits, precision, encoding } = format;
  const lowBits = exponentBits - 2;
  if (value.kind === 'infinite') return [INFINITE << lowBits, 0n];
  if (value.kind === 'nan') {
    const combination = (NAN << lowBits) | (Number(value.signaling) << (lowBits - 1));
    return [combination, encoding === 'dpd' ? toDeclets(value.payload) : value.payload];
  }
  const biased = value.exponent - format.minExponent;
  if (encoding === 'bid') {
    const top = Number(value.coefficient >> BigInt(trailingBits));
    const combination = top < 8 ? (biased << 3) | top : (3 << (exponentBits + 1)) | (biased << 1) | (top & 1);
    return [combination, BigInt.asUintN(trailingBits, value.coefficient)];
  }
  const leading = Number(value.coefficient / pow10(precision - 1));
  const high = biased >> lowBits;
  const head = leading < 8 ? (high << 3) | leading : 0b11000 | (high << 1) | (leading & 1);
  return [(head << lowBits) | lowOf(biased, lowBits), toDeclets(value.coefficient % pow10(precision - 1))];
}

/** The canonical word. */
export function encode(format: IeeeFormat, value: Decimal): bigint {
  if (!isEncodable(format, value)) throw new RangeError(`${decimalText(value)} is not a ${format.name} value`);
  const [combination, trailing] = fields(format, value);
  const head = (Number(value.negative) << (format.exponentBits + 3)) | combination;
  return (BigInt(head) << BigInt(format.trailingBits)) | trailing;
}

/** The value of any word, canonical or not. */
export function decode(format: IeeeFormat, word: bigint): Decimal {
  const { exponentBits, trailingBits, precision, encoding, minExponent } = format;
  const lowBits = exponentBits - 2;
  const top = Number(word >> BigInt(trailingBits));
  const negative = top >> (exponentBits + 3) === 1;
  const combination = lowOf(top, exponentBits + 3);
  const head = combination >> lowBits;
  const trailing = BigInt.asUintN(trailingBits, word);
  if (head === INFINITE) return infinity(negative);
  if (head === NAN) {
    const payload = encoding === 'dpd' ? fromDeclets(trailing) : trailing;
    const signaling = ((combination >> (lowBits - 1)) & 1) === 1;
    return { kind: 'nan', negative, signaling, payload: payload < pow10(precision - 1) ? payload : 0n };
  }
  const large = head >> 3 === 3;
  if (encoding === 'bid') {
    const biased = large ? lowOf(combination >> 1, exponentBits) : combination >> 3;
    const coefficient = (BigInt(large ? 8 | (combination & 1) : combination & 7) << BigInt(trailingBits)) | trailing;
    return finite(negative, coefficient < pow10(precision) ? coefficient : 0n, biased + minExponent);
  }
  const biased = ((large ? (head >> 1) & 3 : head >> 3) << lowBits) | lowOf(combination, lowBits);
  const leading = BigInt(large ? 8 | (head & 1) : head & 7);
  return finite(negative, leading * pow10(precision - 1) + fromDeclets(trailing), biased + minExponent);
}
