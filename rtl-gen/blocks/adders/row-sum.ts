/** Unsigned binary sums of shifted rows, as a tree of carry chains that are no wider than their values need. */
import { at, bitsFor, cat, constant, type Label, mask, rom, type Signal } from '../../hdl/index.js';

/** value × 2^shift, where `value` never exceeds `max`. */
export interface Row {
  readonly value: Signal;
  readonly shift: number;
  readonly max: bigint;
  /** Any sum that it is in is a tree of 3:2 rows, with one adder at the end. */
  readonly savesCarries?: boolean;
}

export function row(value: Signal, shift = 0, max: bigint = mask(value.width)): Row {
  return { value: value.low(Math.min(value.width, bitsFor(max))), shift, max };
}

/** A row as a plain word of `width` bits. */
export function rowValue({ value, shift }: Row, width: number = value.width + shift): Signal {
  return value
    .padLow(shift)
    .zeroExtend(Math.max(width, value.width + shift))
    .low(width);
}

/** The row `words[address]`, without the low bits that are zero in all words. Undefined if all words are zero. */
export function tabulatedRow(address: Signal, words: readonly bigint[], name: string, label: Label): Row | undefined {
  const used = words.reduce((all, word) => all | word, 0n);
  if (used === 0n) return undefined;
  const shift = bitsFor(used & -used) - 1;
  const values = words.map((word) => word >> BigInt(shift));
  const isIdentity = values.every((value, index) => value === BigInt(index));
  const max = values.reduce((most, value) => (value > most ? value : most));
  const about =
    shift > 0
      ? `${label.about} It is always a multiple of ${2n ** BigInt(shift)}, and given in those units.`
      : label.about;
  return row(isIdentity ? address : rom(address, values, undefined, { ...label, about }).named(name), shift, max);
}

/** `low` does not start above `high`, and its bits below `high` pass by the adder. */
function addRows(low: Row, high: Row, name: string): Row {
  const gap = high.shift - low.shift;
  const max = low.max + (high.max << BigInt(gap));
  if (gap >= low.value.width) return { value: cat(high.value, low.value.zeroExtend(gap)), shift: low.shift, max };
  const width = bitsFor(max) - gap;
  const sum = low.value.dropLow(gap).zeroExtend(width).add(high.value.zeroExtend(width)).named(name);
  return { value: gap > 0 ? cat(sum, low.value.low(gap)) : sum, shift: low.shift, max };
}

const top = ({ value, shift }: Row): number => shift + value.width;
const largestSum = (rows: readonly Row[]): bigint =>
  rows.reduce((sum, { max, shift }) => sum + (max << BigInt(shift)), 0n);

/** Two rows for three. No bit is made from `limit` up, which the whole sum does not reach. */
function compressRows(three: readonly Row[], limit: number, name: string): Row[] {
  const [shifts, tops] = [three.map(({ shift }) => shift), three.map(top)].map((places) =>
    places.sort((a, b) => a - b),
  ) as [number[], number[]];
  const between = (low: number, high: number, make: (a: Signal, b: Signal, c: Signal) => Signal): Signal =>
    make(...(three.map((each) => rowValue(each, high).dropLow(low)) as [Signal, Signal, Signal]));
  const sums = between(at(shifts, 0), Math.min(at(tops, 2), limit), (a, b, c) => a.xor(b).xor(c));
  const sum = row(sums.named(`${name}_sums`), at(shifts, 0));
  // Only a place that has two rows can carry.
  const [low, high] = [at(shifts, 1), Math.min(at(tops, 1), limit - 1)];
  if (low >= high) return [sum];
  const carries = between(low, high, (a, b, c) => a.and(b).or(a.or(b).and(c)));
  return [sum, row(carries.named(`${name}_carries`), low + 1)];
}

/** Wallace's tree, and one adder. */
function sumSavingCarries(rows: readonly Row[], name: string): Row {
  const max = largestSum(rows);
  let level = rows.toSorted((a, b) => a.shift - b.shift).map(({ value, shift, max }) => row(value, shift, max));
  for (let depth = 1; level.length > 2; depth++) {
    const before = level;
    level = Array.from({ length: Math.ceil(before.length / 3) }, (_, index) =>
      before.slice(3 * index, 3 * index + 3),
    ).flatMap((group, index) =>
      group.length < 3 ? group : compressRows(group, bitsFor(max), `${name}_level${depth}_${index}`),
    );
  }
  const { value, shift } = sumRows(level, name);
  const bound = max >> BigInt(shift);
  return row(value, shift, bound < mask(value.width) ? bound : mask(value.width));
}

export function sumRows(rows: readonly Row[], name: string): Row {
  let level = rows.filter(({ max }) => max > 0n).sort((a, b) => a.shift + top(a) - b.shift - top(b));
  if (level.length === 0) return row(constant(0, 1), 0, 0n);
  if (level.some(({ savesCarries }) => savesCarries)) return sumSavingCarries(level, name);
  for (let depth = 1; level.length > 1; depth++) {
    const pairs = Array.from({ length: Math.ceil(level.length / 2) }, (_, index) =>
      level.slice(2 * index, 2 * index + 2),
    );
    level = pairs.map((pair, index) => {
      const [low, high] = pair.sort((a, b) => a.shift - b.shift) as [Row, Row?];
      return high ? addRows(low, high, pairs.length === 1 ? name : `${name}_level${depth}_${index}`) : low;
    });
  }
  return at(level, 0);
}

/** value >= bound, as the carry out of one chain, which needs no LUTs. */
export function isAtLeast(value: Signal, bound: bigint): Signal {
  if (bound <= 0n || bound > mask(value.width)) return constant(bound <= 0n ? 1 : 0, 1);
  const zeros = bitsFor(bound & -bound) - 1;
  const high = value.dropLow(zeros);
  return high
    .addWide((1n << BigInt(high.width)) - (bound >> BigInt(zeros)))
    .meaning('bound_test')
    .noted(`Its top bit is set from ${bound} on.`)
    .high(1);
}
