/** Vázquez's signed-digit radix-5 multiplier: each digit is 5u + l, so that only X and 2X are needed. */
import { at, type Cell, cat, join, mux, type Signal, table } from '../../hdl/index.js';
import { speculativeAdd } from '../adders/speculative.js';
import { DIGIT, digitsOf } from '../bcd.js';
import type { ParallelCore, TwoWords } from './core.js';

const weigh = (weights: readonly number[], bits: number): number =>
  weights.reduce((sum, weight, index) => sum + weight * ((bits >> (3 - index)) & 1), 0);
const recoder = (from: string, to: string): Cell<'digit'> =>
  table(`recode_${from}_to_${to}`, { digit: DIGIT }, DIGIT, ({ digit }) =>
    [...Array(16).keys()].find((bits) => weigh([...to].map(Number), bits) === weigh([...from].map(Number), digit)),
  );
const [fromBcd, toBcd] = [recoder('8421', '4221'), recoder('4221', '8421')];
const [to5211, from5211] = [recoder('4221', '5211'), recoder('5211', '4221')];
const recodeDigit: Cell<'digit'> = table('radix5_recode', { digit: DIGIT }, 5, ({ digit }) => {
  const upper = Math.round(digit / 5);
  const lower = digit - 5 * upper;
  return digit > 9 ? undefined : upper + 4 * Math.abs(lower) + (lower < 0 ? 16 : 0);
});

function twoWords(x: Signal, y: Signal): TwoWords {
  const width = 2 * x.width;
  const shifted = (word: Signal, bits: number): Signal => word.padLow(bits).low(width);
  const double = (word: Signal): Signal => shifted(to5211({ digit: word }), 1);
  const once = fromBcd({ digit: x }).zeroExtend(width).named('x1');
  const twice = double(once).named('x2');
  const select = (lines: Signal): Signal => mux(lines.bit(1), twice, once.gate(lines.bit(0)));
  const recoded = digitsOf(y).map((digit) => recodeDigit({ digit }));
  const rows = recoded.flatMap((lines, place) => [
    shifted(from5211({ digit: shifted(select(lines.low(2)), 3) }), DIGIT * place),
    shifted(select(lines.bits(3, 2)).invertIf(lines.bit(4)), DIGIT * place),
  ]);
  rows.push(join(recoded.map((lines) => cat(lines.bit(4)).zeroExtend(DIGIT))).zeroExtend(width));
  while (rows.length > 2) {
    const [a, b, c] = rows.splice(0, 3) as [Signal, Signal, Signal];
    const half = a.xor(b);
    rows.push(half.xor(c), double(a.and(b).or(half.and(c))));
  }
  return { a: toBcd({ digit: at(rows, 0) }), b: toBcd({ digit: at(rows, 1) }) };
}

export const radix5Core: ParallelCore = {
  name: 'radix5',
  summary: 'two rows a digit from X and 2X alone, in a carry-save tree',
  source: 'Vázquez, High-Performance Decimal Floating-Point Units',
  twoWords,
  product: (x, y): Signal => {
    const { a, b } = twoWords(x, y);
    return speculativeAdd(a, b, { topology: 'quaternary' }).sum;
  },
};
