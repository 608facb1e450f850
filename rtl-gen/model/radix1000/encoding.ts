/** Radix-1000 words to and from their values. */
import {
  type Band,
  BCK_BITS,
  BCK_RADIX,
  bandOfCode,
  bandOfTop,
  type Radix1000Format,
  type SkewField,
} from '../../formats/index.js';
import { pow10 } from '../decimal.js';

/** ±0.X × 1000^(exponent - bias), with X's n digits as one integer. */
export interface Fraction {
  readonly kind: 'finite';
  readonly negative: boolean;
  readonly fraction: bigint;
  readonly exponent: number;
}

/** An invalid word expands to a digit above 999. */
export type Radix1000Value =
  | Fraction
  | { readonly kind: 'infinite'; readonly negative: boolean }
  | { readonly kind: 'nan' }
  | { readonly kind: 'invalid' };

export const RADIX = BigInt(BCK_RADIX);
const SHIFT = BigInt(BCK_BITS);

export function pow1000(exponent: number): bigint {
  return pow10(3 * exponent);
}

/** The exponent of infinities and NaNs. */
export function specialExponent({ exponentBits }: Radix1000Format): number {
  return 2 ** exponentBits - 1;
}

export function isNormalised({ digits }: Radix1000Format, { fraction }: Fraction): boolean {
  return fraction >= pow1000(digits - 1);
}

export function assemble(format: Radix1000Format, negative: boolean, exponent: number, field: bigint): bigint {
  return (BigInt((Number(negative) << format.exponentBits) | exponent) << BigInt(format.fractionBits)) | field;
}

export function infinityWord(format: Radix1000Format, negative: boolean): bigint {
  return assemble(format, negative, specialExponent(format), 0n);
}

export function nanWord(format: Radix1000Format): bigint {
  return assemble(format, false, specialExponent(format), 1n << BigInt(format.fractionBits - 1));
}

/** The fraction field for digits that are given lowest first, and that `band` can hold. */
export function packDigits(band: Band, digits: readonly number[]): bigint {
  const parts = { top: digits.at(-1) ?? 0, steps: (digits[0] ?? 0) / band.step };
  const bitsOf = ({ of, lo, width }: SkewField): number => (parts[of] >> lo) % 2 ** width;
  const tail = band.tail.reduceRight((all, field) => (all << field.width) | bitsOf(field), 0);
  const code = BigInt(band.offset + bitsOf(band.code));
  return [tail, ...digits.slice(1, -1)].reduceRight((all, digit) => (all << SHIFT) | BigInt(digit), code);
}

/** The lowest `count` digits in `radix`, three to a bigint division, since verification spends much of its time here. */
function placesOf(value: bigint, radix: bigint, count: number): number[] {
  const [cube, base] = [radix ** 3n, Number(radix)];
  const places: number[] = [];
  for (let rest = value; places.length < count; rest /= cube) {
    const three = Number(rest % cube);
    places.push(three % base, Math.floor(three / base) % base, Math.floor(three / base / base));
  }
  places.length = count;
  return places;
}

/** The digits that a fraction field spells, lowest first. */
function expandField(format: Radix1000Format, field: bigint): number[] {
  const middle = placesOf(field, 1n << SHIFT, format.digits);
  const packedTail = middle.shift() ?? 0;
  const code = middle.pop() ?? 0;
  const band = bandOfCode(format, code);
  const parts = { top: 0, steps: 0 };
  parts[band.code.of] = (code - band.offset) << band.code.lo;
  let tail = packedTail;
  for (const { of, lo, width } of band.tail) {
    parts[of] += (tail % 2 ** width) << lo;
    tail >>= width;
  }
  return [parts.steps * band.step, ...middle, parts.top];
}

/** The n digits of a fraction, lowest first. */
export function digitsOf({ digits }: Radix1000Format, fraction: bigint): number[] {
  return placesOf(fraction, RADIX, digits);
}

/** The canonical word. */
export function encode(format: Radix1000Format, { negative, fraction, exponent }: Fraction): bigint {
  const digits = digitsOf(format, fraction);
  const band = bandOfTop(format, digits.at(-1) ?? 0);
  const inRange = fraction < pow1000(format.digits) && exponent >= 0 && exponent < specialExponent(format);
  if (!inRange || (digits[0] ?? 0) % band.step !== 0)
    throw new RangeError(`${format.name} has no fraction ${fraction} with exponent ${exponent}`);
  return assemble(format, negative, exponent, packDigits(band, digits));
}

/** The value of any word, canonical or not. */
export function decode(format: Radix1000Format, word: bigint): Radix1000Value {
  const { fractionBits, exponentBits } = format;
  const head = Number(word >> BigInt(fractionBits));
  const negative = head >> exponentBits === 1;
  const exponent = head % 2 ** exponentBits;
  const field = BigInt.asUintN(fractionBits, word);
  if (exponent === specialExponent(format))
    return field >> BigInt(fractionBits - 1) ? { kind: 'nan' } : { kind: 'infinite', negative };
  const digits = expandField(format, field);
  if (digits.some((digit) => digit >= BCK_RADIX)) return { kind: 'invalid' };
  const fraction = digits.reduceRight((all, digit) => all * RADIX + BigInt(digit), 0n);
  return { kind: 'finite', negative, fraction, exponent };
}
