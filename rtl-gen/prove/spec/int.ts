/** An integer in two's complement. It grows as it needs to, so nothing overflows. */
import { any, type Bit, NO, type Word, YES } from './bit.js';

export class Int {
  readonly bits: Word;

  constructor(bits: Word) {
    let width = bits.length;
    while (width > 1 && bits[width - 1]?.literal === bits[width - 2]?.literal) width--;
    this.bits = bits.slice(0, width);
  }

  static of(value: Int | number): Int {
    if (value instanceof Int) return value;
    return new Int(Array.from({ length: 32 }, (_, place) => ((value >> place) & 1 ? YES : NO)));
  }

  static unsigned(bits: Word): Int {
    return new Int([...bits, NO]);
  }

  static choose(when: Bit, ifSet: Int, ifClear: Int): Int {
    const width = Math.max(ifSet.bits.length, ifClear.bits.length);
    return new Int(ifSet.low(width).map((bit, place) => when.pick(bit, ifClear.bit(place))));
  }

  get isNegative(): Bit {
    return this.bits.at(-1) ?? NO;
  }

  get magnitude(): Int {
    return Int.choose(this.isNegative, Int.of(0).minus(this), this);
  }

  bit(place: number): Bit {
    return this.bits[place] ?? this.isNegative;
  }

  low(width: number): Bit[] {
    return Array.from({ length: width }, (_, place) => this.bit(place));
  }

  plus(other: Int | number, carryIn: Bit = NO): Int {
    const addend = Int.of(other);
    let carry = carryIn;
    const sum = this.low(Math.max(this.bits.length, addend.bits.length) + 1).map((bit, place) => {
      const differs = bit.xor(addend.bit(place));
      const sumBit = differs.xor(carry);
      carry = differs.pick(carry, bit);
      return sumBit;
    });
    return new Int(sum);
  }

  minus(other: Int | number, borrow: Bit = NO): Int {
    return this.plus(new Int(Int.of(other).bits.map((bit) => bit.not)), borrow.not);
  }

  equals(other: Int | number): Bit {
    const that = Int.of(other);
    const width = Math.max(this.bits.length, that.bits.length);
    return any(this.low(width).map((bit, place) => bit.xor(that.bit(place)))).not;
  }

  isBelow(other: Int | number): Bit {
    return this.minus(other).isNegative;
  }

  isAbove(other: Int | number): Bit {
    return Int.of(other).isBelow(this);
  }

  atLeast(other: Int | number): Int {
    return Int.choose(this.isBelow(other), Int.of(other), this);
  }

  atMost(other: Int | number): Int {
    return Int.choose(this.isAbove(other), Int.of(other), this);
  }
}
