/**
 * BCD addition on the FPGA's binary carry chain. One operand is biased by six, so that a digit carries in binary just
 * when it does in decimal; digits that did not carry still hold the six, and lose it afterwards.
 */

import { type Cell, nameAll, type Signal, table } from '../../hdl/index.js';
import { DIGIT, digitBits, nineDigits } from '../bcd.js';

const BIAS = 6;

const biasDigit: Cell<'digit' | 'complement'> = table(
  {
    name: 'bcd_bias',
    gives: 'biased',
    about: 'A digit, or 9 - digit, plus six, so that a binary adder carries just when a decimal one would.',
  },
  { digit: DIGIT, complement: 1 },
  DIGIT,
  ({ digit, complement }) => (digit > 9 ? undefined : (complement ? 9 - digit : digit) + BIAS),
);

/** The chain has no taps, so a digit's carry is worked out again from the top bits of its operands and sum. */
const carryOfDigit: Cell<'a' | 'b' | 'sum'> = table(
  {
    name: 'carry_from_sum',
    gives: 'carry',
    about:
      'The carry out of a digit, from the top bits of its operands and its sum, since the carry chain has no taps.',
  },
  { a: 1, b: 1, sum: 1 },
  1,
  ({ a, b, sum }) => a + b - sum > 0,
);

const unbiasDigit: Cell<'digit' | 'plain'> = table(
  {
    name: 'bcd_unbias',
    gives: 'unbiased',
    about: 'Takes the bias of six off a digit, unless it is plain: a digit that carried has lost the bias already.',
  },
  { digit: DIGIT, plain: 1 },
  DIGIT,
  ({ digit, plain }) => {
    const value = plain ? digit : digit - BIAS;
    return value < 0 || value > 9 ? undefined : value;
  },
);

export const incrementDigit: Cell<'digit' | 'carry'> = table(
  { name: 'bcd_increment', gives: 'incremented', about: 'digit + carry, modulo ten.' },
  { digit: DIGIT, carry: 1 },
  DIGIT,
  ({ digit, carry }) => (digit > 9 ? undefined : (digit + carry) % 10),
);

/** A sum before its correction. Inverting both fields gives its nine's complement. */
export interface BiasedSum {
  readonly digits: Signal;
  /** Each digit's carry out. Where it is clear, the digit is six too large. */
  readonly carries: Signal;
}

/** a + b + carryIn, with the nine's complement of b if `complement` is set. */
export function addBiased(a: Signal, b: Signal, complement: Signal, carryIn: Signal): BiasedSum {
  return addToBiased(a, biasDigits(b, complement).named('biased'), carryIn);
}

/** Each digit, or its nine's complement, plus six. */
export function biasDigits(digits: Signal, complement: Signal): Signal {
  return biasDigit({ digit: digits, complement });
}

/** As `addBiased`, for an addend that has its bias already. */
export function addToBiased(a: Signal, biased: Signal, carryIn: Signal): BiasedSum {
  const digits = a.add(biased, carryIn).named('digits');
  const tops = nameAll({ a: digitBits(a, 3), b: digitBits(biased, 3), sum: digitBits(digits, 3) }, 'top_bits');
  return {
    digits,
    carries: carryOfDigit(tops).named(
      'carries',
      "Each digit's carry out. Where it is clear, the digit is still six too large.",
    ),
  };
}

export function removeBias({ digits, carries }: BiasedSum): Signal {
  return unbiasDigit({ digit: digits, plain: carries });
}

/** value + carryIn. When `carryOut` is set, the sum is all zeros. */
export function incrementBcd(value: Signal, carryIn: Signal): { sum: Signal; carryOut: Signal } {
  const nines = nineDigits(value).named('nines');
  // Adding one to the flags flips them just as far as the carry runs through the digits.
  const flipped = nines
    .addWide(0, carryIn)
    .named(
      'flipped',
      'Adding to the flags of the nines flips them just as far as the carry runs. On top is the carry out.',
    );
  const carries = flipped.dropHigh(1).xor(nines).named('carries');
  return { sum: incrementDigit({ digit: value, carry: carries }), carryOut: flipped.high(1) };
}
