/** Full adders and counters on planes. Nothing here passes from one position to another. */

import { DIGIT } from '../../../blocks/bcd.js';
import {
  allOf,
  anyOf,
  at,
  bitsFor,
  join,
  type Planes,
  type Signal,
  type SlicedCell,
  slicedCell,
} from '../../../hdl/index.js';

export interface SumAndCarry<T = Signal> {
  readonly sum: T;
  readonly carry: T;
}

/** `fast` passes through one XOR, and the others through two. */
export function fullAdder(a: Signal, b: Signal, fast: Signal): SumAndCarry {
  const half = a.xor(b).meaning('half_sum');
  return { sum: half.xor(fast), carry: a.and(b).or(half.and(fast)) };
}

/** In XOR delays, when the latest of three inputs takes the fast one. */
export function finishTime(a: number, b: number, c: number): number {
  const latest = Math.max(a, b, c);
  return Math.max(latest + 1, a + b + c - latest - Math.min(a, b, c) + 2);
}

/** The carry waits for no XOR, which costs one more gate. */
function fastCarryAdder(a: Signal, b: Signal, fast: Signal): SumAndCarry {
  return { sum: fullAdder(a, b, fast).sum, carry: a.and(b).or(a.or(b).and(fast)) };
}

/** Four full adders a digit, in any code. The carry word is in that code too, and counts double. */
export type DigitAdders = (a: Planes, b: Planes, fast: Planes, name: string) => SumAndCarry<Planes>;

function rowOf(adder: typeof fullAdder, cellName: string): DigitAdders {
  const row = slicedCell(
    {
      name: cellName,
      gives: 'carry_and_sum',
      about: 'A row of full adders on bit planes: four planes of carries above four of sums.',
    },
    { a: DIGIT, b: DIGIT, fast: DIGIT },
    1,
    ({ a, b, fast }) => {
      const { sum, carry } = adder(join(a), join(b), join(fast));
      return [sum.named('sum'), carry.named('carry')].flatMap((word) => word.split(at(a, 0).width));
    },
  );
  return (a, b, fast, name) => {
    const planes = join(row({ a, b, fast })).named(name).split(at(a, 0).width);
    return { sum: planes.slice(0, DIGIT), carry: planes.slice(DIGIT) };
  };
}

export const addThreeDigits: DigitAdders = rowOf(fullAdder, 'csa');
/** Figure 6.3(d) of Vázquez's dissertation, for a carry that has a recoder still to pass. */
export const addThreeDigitsWithFastCarry: DigitAdders = rowOf(fastCarryAdder, 'fast_carry_csa');

/** Half adders alone: weights 1, 2 and 4. */
function countFour(bits: Planes): [Signal, Signal, Signal] {
  const [a, b, c, d] = bits as [Signal, Signal, Signal, Signal];
  const [sumAB, carryAB, sumCD, carryCD] = [a.xor(b), a.and(b), c.xor(d), c.and(d)];
  return [sumAB.xor(sumCD), carryAB.xor(carryCD).or(sumAB.and(sumCD)), carryAB.and(carryCD)];
}

/** Weights 1, 2, 2 and 4. */
export const countEight: SlicedCell<'bits'> = slicedCell('counter_8_4', { bits: 8 }, 2, ({ bits }) => {
  const [[low1, low2, low4], [high1, high2, high4]] = [countFour(bits.slice(0, 4)), countFour(bits.slice(4))];
  const eight = low4.and(high4).named('eight');
  return [
    low1.xor(high1),
    low1.and(high1).or(eight),
    low2.xor(high2).or(eight),
    anyOf(low4, high4, allOf(low2, high2)),
  ];
});

interface TimedBit {
  readonly bit: Signal;
  /** In XOR delays. */
  readonly time: number;
}

/** Takes a column of bits down to `keep`, earliest first, and adds its carries to `above`. */
function reduceColumn(column: TimedBit[], above: TimedBit[], keep: number): Signal[] {
  while (column.length > keep) {
    // An odd excess needs one half adder, which costs least time on the earliest bits.
    const taken = column.sort((x, y) => x.time - y.time).splice(0, 3 - ((column.length - keep) % 2));
    const [a, b, fast] = taken as [TimedBit, TimedBit, TimedBit?];
    const { sum, carry } = fast
      ? fullAdder(a.bit, b.bit, fast.bit)
      : { sum: a.bit.xor(b.bit), carry: a.bit.and(b.bit) };
    const time = fast ? finishTime(a.time, b.time, fast.time) : b.time + 1;
    column.push({ bit: sum, time });
    above.push({ bit: carry, time });
  }
  return column.map(({ bit }) => bit);
}

/** Adds columns of two bits. Each carry is an OR of terms, and waits for no other carry. */
function addWithLookahead(columns: readonly Signal[][], zero: Signal): Planes {
  const generates = columns.map(([a = zero, b = zero], weight) => a.and(b).named(`generate_${weight}`));
  const propagates = columns.map(([a = zero, b = zero], weight) => a.xor(b).named(`propagate_${weight}`));
  return propagates.map((propagate, weight) => {
    const terms = generates
      .slice(0, weight)
      .map((generate, from) => allOf(generate, ...propagates.slice(from + 1, weight)));
    return weight === 0 ? propagate : propagate.xor(anyOf(...terms).named(`lookahead_${weight}`));
  });
}

/**
 * A cell that adds `heights[k]` bits of weight 2^k, given in that order, into `outputs` bits. The sum must fit them, or
 * be wanted only modulo 2^outputs. With `lookahead`, the full adders stop at two bits a column.
 */
export function bitCounter(
  name: string,
  heights: readonly number[],
  outputs: number,
  lookahead = false,
): (bits: Planes) => Planes {
  const inputs = heights.reduce((sum, height) => sum + height);
  // A LUT level for each rank of full adders, and about one for every two bits of the carry that ends them.
  const ranks = Math.log(Math.max(...heights) / 2) / Math.log(1.5);
  const row = slicedCell(
    name,
    { bits: inputs },
    Math.max(1, ranks + (heights.length > 1 ? outputs / 2 : 0)),
    ({ bits }) => {
      const rest = bits.map((bit) => ({ bit, time: 0 }));
      let carries: TimedBit[] = [];
      const columns = Array.from({ length: outputs }, (_, weight) => {
        const column = [...rest.splice(0, heights[weight] ?? 0), ...carries];
        carries = [];
        return reduceColumn(column, carries, lookahead ? 2 : 1);
      });
      const zero = at(bits, 0).and(0);
      return lookahead ? addWithLookahead(columns, zero) : columns.map(([bit = zero]) => bit);
    },
  );
  return (bits) => row({ bits });
}

/** How many of `bits` are set, in binary. */
export function countBits(bits: Planes): Planes {
  return bits.length === 1 ? bits : bitCounter(`count_${bits.length}`, [bits.length], bitsFor(bits.length))(bits);
}
