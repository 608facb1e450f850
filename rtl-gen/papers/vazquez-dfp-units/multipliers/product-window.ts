/** Cuts the digits that are to be rounded out of a product that is still two words. */

import { prefixNetwork } from '../../../blocks/adders/prefix.js';
import { DIGIT, nonzeroDigits, pairTest } from '../../../blocks/bcd.js';
import type { TwoWords } from '../../../blocks/multipliers/core.js';
import { shiftRight } from '../../../blocks/shifters.js';
import { type Cell, cell, constant, nameAll, type Signal, scope } from '../../../hdl/index.js';
import { digitCarries } from '../../shared/digit-carries.js';

export interface Window extends TwoWords {
  /** From the digits below the window: their carry, and whether their sum leaves anything behind. */
  readonly carryIn: Signal;
  readonly sticky: Signal;
}

export interface Cut {
  /** The window's lowest digit is the product's digit `lowest + amount`. `lowest` may be negative. */
  readonly lowest: number;
  readonly amount: Signal;
  readonly digits: number;
}

const makesNine = pairTest('pair_makes_nine', (a, b) => a + b === 9);
const endsInZero = pairTest('pair_ends_in_zero', (a, b) => (a + b) % 10 === 0);

const fillDigit: Cell<'digit' | 'fills'> = cell('fill_with_nine', { digit: DIGIT, fills: 1 }, ({ digit, fills }) =>
  digit.or(constant(9, DIGIT).gate(fills)),
);

/** Two words of a product, which add up to it or to 10^2N more. */
export interface ProductWords extends TwoWords {
  /** Both factors start with 8 or 9. The product then starts with 6 or more, and otherwise with 7 or less. */
  readonly isLarge: Signal;
}

interface Inspected {
  /** Into each digit. */
  readonly carries: Signal;
  /** The lowest bit that is set marks the lowest digit of the sum that is not zero. */
  readonly nonzero: Signal;
  /** The words carry out of their last digit. */
  readonly overshoots: Signal;
}

/** Only `carries` has a tree, and it feeds the rounding unit, beside the compound adder. */
function inspect({ a, b, isLarge }: ProductWords): Inspected {
  const { generate, alive } = digitCarries(a, b);
  const tree = prefixNetwork('ladner-fischer', { generate: generate.dropHigh(1), alive: alive.dropHigh(1) });
  // An OR over the words would not do: two digits can add up to zero. They then carry, unless both are zero.
  const carried = nonzeroDigits(a.or(b).dropHigh(DIGIT)).padLow(1).named('carried_if_zero');
  const zeros = makesNine({ a, b }).named('nines').and(carried).or(endsInZero({ a, b }).and(carried.not()));
  return nameAll({
    carries: tree.generate.padLow(1),
    nonzero: zeros.not(),
    // Top digits that add up to nine leave 9 without a carry and 0 with one, and only one of those can lead the product.
    overshoots: generate.high(1).or(alive.high(1).and(isLarge.not())),
  });
}

/** `length` fields of `unit` bits, from the field `lowest + amount` up, and whether any bit below them is set. */
function cutOut(
  word: Signal,
  unit: number,
  { lowest, amount }: Cut,
  length: number,
): { shifted: Signal; sticky: Signal } {
  if (lowest <= 0) return shiftRight(word.padLow(-lowest * unit), amount, unit, length * unit);
  const { shifted, sticky } = shiftRight(word.dropLow(lowest * unit), amount, unit, length * unit);
  return { shifted, sticky: sticky.or(word.low(lowest * unit).any()) };
}

/** The sum of the window's words and its carry, modulo its length, is those digits of the product. */
export function productWindow(words: ProductWords, cut: Cut): Window {
  const shift = (word: Signal, name: string): Signal => scope(name, () => cutOut(word, DIGIT, cut, cut.digits).shifted);
  const stickyOf = (nonzero: Signal): Signal => scope('sticky', () => cutOut(nonzero, 1, cut, 1).sticky);
  const a = shift(words.a, 'a');
  if (words.b.value === 0n) {
    const sticky = stickyOf(nonzeroDigits(words.a).named('nonzero'));
    return nameAll({ a, b: constant(0, a.width), carryIn: constant(0, 1), sticky });
  }
  const { carries, nonzero, overshoots } = scope('low', () => inspect(words));
  const inside = scope('inside', () => {
    const below = Math.max(-cut.lowest, 0);
    const ones = constant(1, 1).repeat(nonzero.width + below);
    return cutOut(ones, 1, { ...cut, lowest: cut.lowest + below }, cut.digits).shifted;
  });
  // The words may add up to 10^2N more than the product. Where the window reaches above them, nines take that back.
  const fills = inside.not().gate(inside.bit(0).and(overshoots)).named('fills');
  return nameAll({
    a: fillDigit({ digit: a, fills }),
    b: shift(words.b, 'b'),
    carryIn: scope('carry', () => cutOut(carries, 1, cut, 1).shifted),
    sticky: stickyOf(nonzero),
  });
}
