/**
 * The sum or the difference of a product and an addend, across the whole frame. Each digit is added on its own, and the
 * carry chains run over one flag a digit. That keeps them a quarter as long as the frame, so that a deep pipeline holds
 * the frame for few stages.
 *
 * A difference is the product plus the addend's nines' complement. If that carries out, the product was larger, and the
 * sum is one short. Otherwise the sum is the complement of the magnitude. Both sets of carries are found at once.
 */

import { incrementDigit } from '../../blocks/adders/bcd-chain.js';
import { digitSum, sumGenerates, sumModuloTen } from '../../blocks/adders/digit-chain.js';
import { carriesOfFlags } from '../../blocks/adders/flag-chain.js';
import { complementIf, DIGIT, nineDigits } from '../../blocks/bcd.js';
import { cat, mux, type Signal, scope } from '../../hdl/index.js';

export interface Terms {
  readonly product: Signal;
  /** The digits of the frame that lie below the product. */
  readonly lowDigits: number;
  /** Across the frame. If it is subtracted, it is its nines' complement. */
  readonly addend: Signal;
  /** The addend goes on below the frame. */
  readonly sticky: Signal;
  readonly subtracts: Signal;
}

/** `addendWins` is set for a difference in which the product is not the larger. */
export function addMagnitudes({ product, lowDigits, addend, sticky, subtracts }: Terms): {
  digits: Signal;
  addendWins: Signal;
} {
  const [lowBits, productDigits] = [lowDigits * DIGIT, product.width / DIGIT];
  const sums = digitSum({ a: product, b: addend.dropLow(lowBits).low(product.width) }).named('digit_sums');
  const uncarried = cat(
    addend.dropLow(lowBits + product.width),
    sumModuloTen({ sum: sums }).named('units'),
    addend.low(lowBits),
  );
  const generates = sumGenerates({ sum: sums })
    .named('generates')
    .padLow(lowDigits)
    .zeroExtend(addend.width / DIGIT);
  const alive = generates.or(nineDigits(uncarried).meaning('nines')).named('alive');

  // With no carry in, none arises below the product.
  const plain = scope('plain', () => carriesOfFlags(generates.dropLow(lowDigits), alive.dropLow(lowDigits)));
  // One more makes no difference above the product: that has already carried if it is the larger.
  const reach = lowDigits + productDigits;
  const carryIn = subtracts.and(sticky.not()).named('one_short');
  const raised = scope('raised', () => carriesOfFlags(generates.low(reach), alive.low(reach), carryIn)).dropHigh(1);
  const addendWins = subtracts.and(plain.high(1).not()).named('addend_wins');
  const carries = cat(
    plain.dropHigh(1).dropLow(productDigits),
    mux(addendWins, plain.low(productDigits).padLow(lowDigits), raised).named('carries'),
  );
  const total = incrementDigit({ digit: uncarried, carry: carries }).named('total');
  return { digits: complementIf(total, addendWins).named('magnitude'), addendWins };
}
