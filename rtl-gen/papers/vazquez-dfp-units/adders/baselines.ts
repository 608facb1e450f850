/** The two BCD adders that Vázquez measures conditional speculation against (sections 3.1.2 and 3.1.3). */

import { removeBias } from '../../../blocks/adders/bcd-chain.js';
import { binaryCarries } from '../../../blocks/adders/prefix.js';
import { digitBits, ninesComplement, plusSix } from '../../../blocks/bcd.js';
import { mux, type Signal } from '../../../hdl/index.js';
import { addDirectly, type DigitSum } from '../../shared/direct-addition.js';

/** Figure 3.6(a): six in every digit, a Kogge-Stone tree over all bits, and then six less where there was no carry. */
export function alwaysSixAdd(a: Signal, b: Signal, subtract: Signal): DigitSum {
  const biased = mux(subtract, b.not(), plusSix(b)).named('biased');
  const { early } = binaryCarries(a, biased, { topology: 'kogge-stone', carryIn: subtract });
  const digits = a.xor(biased).named('propagate').xor(early.dropHigh(1)).named('uncorrected');
  const carries = digitBits(early.dropLow(1), 3).named('digit_carries');
  return { sum: removeBias({ digits, carries }).named('sum'), carries };
}

/** Figure 3.3: no six anywhere. */
export function directAdd(a: Signal, b: Signal, subtract: Signal): DigitSum {
  return addDirectly(a, mux(subtract, ninesComplement(b), b).named('addend'), subtract);
}
