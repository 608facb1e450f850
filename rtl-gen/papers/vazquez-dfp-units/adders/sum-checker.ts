/**
 * Vázquez's sum checker, which has no carry chain. If s = a + b, then a + b + ~s is all ones, and in carry-save form
 * each sum bit differs from the carry bit below it. A BCD digit that carried needs three more in its carry nibble.
 */

import { DIGIT, digitBits, ninesComplement, plusThree } from '../../../blocks/bcd.js';
import { type Cell, cat, constant, mux, type Signal, table } from '../../../hdl/index.js';
import { saveCarries } from '../../shared/carry-save/binary.js';
import type { DigitSum } from '../../shared/direct-addition.js';

export interface CheckedSum extends DigitSum {
  readonly a: Signal;
  readonly b: Signal;
  readonly subtract: Signal;
  readonly decimal: Signal;
  /** The subtraction had no carry in and its sum was complemented, as a sign-magnitude adder does for a <= b. */
  readonly complemented?: Signal;
}

const exceedsNine: Cell<'digit'> = table('digit_exceeds_nine', { digit: DIGIT }, 1, ({ digit }) => digit > 9);

/** Set unless `sum` and `carries` are those of a ± b. */
export function sumError({ a, b, sum, carries, subtract, decimal, complemented = constant(0, 1) }: CheckedSum): Signal {
  const inverted = b.invertIf(subtract);
  const carryIn = subtract.and(complemented.not()).named('carry_in');
  const addend = mux(carryIn.and(decimal), ninesComplement(b), inverted).named('addend');
  const third = sum.invertIf(complemented.not()).named('third');
  const { savedSums, savedCarries } = saveCarries(a, addend, third);
  const adjusted = plusThree(savedCarries, carries.gate(decimal)).named('adjusted_carries');
  const bitsAgree = savedSums
    .xor(cat(adjusted.dropHigh(1), carryIn))
    .all()
    .named('bits_agree');
  // The dissertation takes each nibble's top bit from the adder unchecked, and so misses errors in a digit's bit 3.
  const carriesAgree = digitBits(adjusted, 3).eq(carries).named('carries_agree');
  // A wrong carry can be made up for by a digit that is not BCD.
  const hasBadDigit = exceedsNine({ digit: sum }).any().and(decimal).named('has_bad_digit');
  return bitsAgree.and(carriesAgree).not().or(hasBadDigit);
}
