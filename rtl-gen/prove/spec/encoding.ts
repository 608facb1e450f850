/** The decimal interchange encodings (IEEE 754-2019, 3.5.2). */
import type { IeeeFormat } from '../../formats/index.js';
import { all, type Bit, NO, type Word, YES } from './bit.js';
import { choose, firstOf } from './choose.js';
import { type Datum, isFiniteNumber } from './datum.js';
import { fromDeclets, toDeclets } from './declets.js';
import { Digits } from './digits.js';
import { Int } from './int.js';

/** The standard numbers the combination field G from its top bit, so these lists have that first. */
function numberOf(...topFirst: Bit[]): Int {
  return Int.unsigned(topFirst.reverse());
}

function topFirst(value: Int, width: number): Bit[] {
  return value.low(width).reverse();
}

interface Fields {
  readonly biased: Int;
  /** Or a NaN's payload. */
  readonly coefficient: Digits;
}

function readDpd(g: Word, trailing: Word, isNan: Bit): Fields {
  const isLarge = all(g.slice(0, 2));
  const leading = choose(isLarge, numberOf(YES, NO, NO, ...g.slice(4, 5)), numberOf(...g.slice(2, 5)));
  return {
    biased: choose(isLarge, numberOf(...g.slice(2, 4), ...g.slice(5)), numberOf(...g.slice(0, 2), ...g.slice(5))),
    coefficient: new Digits([...fromDeclets(trailing).digits, choose(isNan, Int.of(0), leading)]),
  };
}

function readBid({ precision }: IeeeFormat, g: Word, trailing: Word, isNan: Bit): Fields {
  const isLarge = all(g.slice(0, 2));
  const top = choose(isLarge, numberOf(YES, NO, NO, ...g.slice(-1)), numberOf(...g.slice(-3)));
  const number = Digits.fromBinary([...trailing, ...choose(isNan, Int.of(0), top).low(4)], precision + 1);
  // A coefficient or payload with a digit too many is not canonical, and counts as zero.
  const isTooLong = choose(isNan, number.significant.isAbove(precision - 1), number.significant.isAbove(precision));
  return {
    biased: choose(isLarge, numberOf(...g.slice(2, -1)), numberOf(...g.slice(0, -3))),
    coefficient: choose(isTooLong, Digits.of(0n), number.low(precision)),
  };
}

/** The datum of any word, canonical or not. */
export function decode(format: IeeeFormat, word: Word): Datum {
  const [trailing, g] = [word.slice(0, format.trailingBits), word.slice(format.trailingBits, -1).reverse()];
  const [isInfinite, isNan] = [numberOf(...g.slice(0, 5)).equals(0b11110), all(g.slice(0, 5))];
  const { biased, coefficient } =
    format.encoding === 'dpd' ? readDpd(g, trailing, isNan) : readBid(format, g, trailing, isNan);
  return {
    negative: word.at(-1) as Bit,
    coefficient: choose(isInfinite, Digits.of(0n), coefficient),
    exponent: biased.plus(format.minExponent),
    isInfinite,
    isNan,
    isSignaling: all(g.slice(0, 6)),
  };
}

/** A finite number's combination field, and the trailing field. */
function writeDpd({ precision }: IeeeFormat, exponent: Word, coefficient: Digits): [Int, Word] {
  const [high, rest, leading] = [exponent.slice(0, 2), exponent.slice(2), coefficient.digit(precision - 1)];
  const large = numberOf(YES, YES, ...high, leading.bit(0), ...rest);
  const small = numberOf(...high, ...topFirst(leading, 3), ...rest);
  return [choose(leading.bit(3), large, small), toDeclets(coefficient.low(precision - 1))];
}

function writeBid({ precision, trailingBits }: IeeeFormat, exponent: Word, coefficient: Digits): [Int, Word] {
  const binary = coefficient.low(precision).binary.low(trailingBits + 4);
  const top = Int.unsigned(binary.slice(trailingBits));
  const [large, small] = [numberOf(YES, YES, ...exponent, top.bit(0)), numberOf(...exponent, ...topFirst(top, 3))];
  return [choose(top.bit(3), large, small), binary.slice(0, trailingBits)];
}

/** The canonical word of a datum that the format has. */
export function encode(format: IeeeFormat, datum: Datum): Word {
  const { exponentBits, minExponent, encoding } = format;
  const exponent = topFirst(datum.exponent.minus(minExponent), exponentBits);
  const [ofNumber, trailing] = (encoding === 'dpd' ? writeDpd : writeBid)(format, exponent, datum.coefficient);
  const startingWith = (sixBits: number): Int => Int.of(sixBits << (exponentBits - 3));
  const combination = firstOf(
    [
      [isFiniteNumber(datum), ofNumber],
      [datum.isInfinite, startingWith(0b111100)],
      [datum.isSignaling, startingWith(0b111111)],
    ],
    startingWith(0b111110),
  );
  return [...trailing, ...combination.low(exponentBits + 3), datum.negative];
}
