/** Cuts the digits that are to be rounded out of a product that is still two words. */
import { type Cell, cell, constant, nameAll, type Signal, scope } from '../../hdl/index.js';
import { prefixNetwork } from '../adders/prefix.js';
import { DIGIT, nonzeroDigits, pairMakesCarry, pairTest } from '../bcd.js';
import type { TwoWords } from '../carry-save/two-words.js';
import { shiftRight } from '../shifters.js';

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

/**
 * The carry into each digit and out of the last, and the digits of the sum that are not zero. An OR over the words
 * would not do for those, because two digits can add up to zero with a carry.
 */
function inspect({ a, b }: TwoWords): { carries: Signal; nonzero: Signal } {
  const nines = makesNine({ a, b }).named('nines');
  const { generate } = prefixNetwork('ladner-fischer', {
    generate: pairMakesCarry({ a, b }).named('generates'),
    alive: nines,
  });
  const carries = generate.padLow(1).named('carries');
  const carried = carries.dropHigh(1);
  const zeros = nines.and(carried).or(endsInZero({ a, b }).and(carried.not()));
  return { carries, nonzero: zeros.not().named('nonzero') };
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
export function productWindow(words: TwoWords, cut: Cut): Window {
  const shift = (word: Signal, name: string): Signal => scope(name, () => cutOut(word, DIGIT, cut, cut.digits).shifted);
  const stickyOf = (nonzero: Signal): Signal => scope('sticky', () => cutOut(nonzero, 1, cut, 1).sticky);
  const a = shift(words.a, 'a');
  if (words.b.value === 0n) {
    const sticky = stickyOf(nonzeroDigits(words.a).named('nonzero'));
    return nameAll({ a, b: constant(0, a.width), carryIn: constant(0, 1), sticky });
  }
  const { carries, nonzero } = scope('low', () => inspect(words));
  const inside = scope('inside', () => {
    const below = Math.max(-cut.lowest, 0);
    const ones = constant(1, 1).repeat(nonzero.width + below);
    return cutOut(ones, 1, { ...cut, lowest: cut.lowest + below }, cut.digits).shifted;
  });
  // The words may add up to 10^2N more than the product. Where the window reaches above them, nines take that back.
  const fills = inside
    .not()
    .gate(inside.bit(0).and(carries.high(1)))
    .named('fills');
  return nameAll({
    a: fillDigit({ digit: a, fills }),
    b: shift(words.b, 'b'),
    carryIn: scope('carry', () => cutOut(carries.dropHigh(1), 1, cut, 1).shifted),
    sticky: stickyOf(nonzero),
  });
}
