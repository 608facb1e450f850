/** A natural number as decimal digits, with the arithmetic that is done by hand. */
import { all, any, type Bit, NO, type Word } from './bit.js';
import { Int } from './int.js';

const ZERO = Int.of(0);

function asDigit(value: Int): Int {
  return Int.unsigned(value.low(4));
}

export class Digits {
  /** The units come first. */
  constructor(readonly digits: readonly Int[]) {}

  static of(value: bigint): Digits {
    return new Digits([...String(value)].reverse().map((digit) => Int.of(Number(digit))));
  }

  static from(length: number, digitAt: (place: number) => Int): Digits {
    return new Digits(Array.from({ length }, (_, place) => digitAt(place)));
  }

  static fromBcd(word: Word): Digits {
    return Digits.from(word.length / 4, (place) => Int.unsigned(word.slice(4 * place, 4 * place + 4)));
  }

  /** Modulo 10^length. */
  static fromBinary(word: Word, length: number): Digits {
    const grown = (number: Digits, bit: Bit, place: number): Digits =>
      number.plus(number, bit).low(Math.min(length, String(2n ** BigInt(word.length - place)).length));
    return word.reduceRight(grown, new Digits([])).low(length);
  }

  static choose(when: Bit, ifSet: Digits, ifClear: Digits): Digits {
    const length = Math.max(ifSet.length, ifClear.length);
    return Digits.from(length, (place) => Int.choose(when, ifSet.digit(place), ifClear.digit(place)));
  }

  get length(): number {
    return this.digits.length;
  }

  get isZero(): Bit {
    return all(this.digits.map((digit) => digit.equals(0)));
  }

  /** How many digits there are, leading zeros aside. */
  get significant(): Int {
    return this.digits.reduce((count, digit, place) => Int.choose(digit.equals(0), count, Int.of(place + 1)), ZERO);
  }

  get binary(): Int {
    const timesTen = ({ bits }: Int): Int => new Int([NO, ...bits]).plus(new Int([NO, NO, NO, ...bits]));
    return this.digits.reduceRight((higher, digit) => timesTen(higher).plus(digit), ZERO);
  }

  digit(place: number): Int {
    return this.digits[place] ?? ZERO;
  }

  low(length: number): Digits {
    return Digits.from(length, (place) => this.digit(place));
  }

  plus(other: Digits, carryIn: Bit = NO): Digits {
    let carry = carryIn;
    const sum = Digits.from(Math.max(this.length, other.length), (place) => {
      const column = this.digit(place).plus(other.digit(place), carry);
      carry = column.isAbove(9);
      return asDigit(Int.choose(carry, column.minus(10), column));
    });
    return new Digits([...sum.digits, Int.unsigned([carry])]);
  }

  /** The difference means nothing if it `borrows`. */
  minus(other: Digits): { difference: Digits; borrows: Bit } {
    let borrows = NO;
    const difference = Digits.from(Math.max(this.length, other.length), (place) => {
      const column = this.digit(place).minus(other.digit(place), borrows);
      borrows = column.isNegative;
      return asDigit(Int.choose(borrows, column.plus(10), column));
    });
    return { difference, borrows };
  }

  times(other: Digits): Digits {
    const multiples = [Digits.of(0n)];
    for (let factor = 1; factor <= 9; factor++)
      multiples.push(this.plus(multiples.at(-1) as Digits).low(this.length + 1));
    const row = (digit: Int): Digits =>
      multiples.reduce((chosen, multiple, factor) => Digits.choose(digit.equals(factor), multiple, chosen));
    return other.digits
      .reduceRight((higher, digit) => new Digits([ZERO, ...higher.digits]).plus(row(digit)), new Digits([]))
      .low(this.length + other.length);
  }

  /** Times 10^places, modulo 10^length. `places` is not negative. */
  shiftedUp(places: Int, length: number): Digits {
    const step = (number: Digits, bit: Bit, power: number): Digits =>
      Digits.from(length, (place) => Int.choose(bit, number.digit(place - 2 ** power), number.digit(place)));
    return places.bits.slice(0, -1).reduce(step, this.low(length));
  }

  /** Without its last `places` digits: what is kept, the first digit dropped, and whether any later one is not zero. */
  cut(places: Int): { kept: Digits; next: Int; hasMore: Bit } {
    let [number, hasMore] = [new Digits([ZERO, ...this.digits]), NO];
    for (const [power, bit] of [...places.bits.slice(0, -1).entries()].reverse()) {
      const lost = number.digits.slice(0, 2 ** power);
      hasMore = hasMore.or(bit.and(any(lost.map((digit) => digit.equals(0).not))));
      number = Digits.choose(bit, new Digits(number.digits.slice(2 ** power)), number);
    }
    return { kept: new Digits(number.digits.slice(1)), next: number.digit(0), hasMore };
  }
}
