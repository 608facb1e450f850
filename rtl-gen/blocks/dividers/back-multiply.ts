/** The remainder of an integer division whose core keeps none: dividend - quotient × divisor, a digit a cycle. */
import { cat, constant, iterate, mapStream, type Signal, type Stream, scope } from '../../hdl/index.js';
import { addBiased, removeBias } from '../adders/bcd-chain.js';
import { DIGIT, ninesComplement } from '../bcd.js';
import { addBcd, timesTen } from './bcd-words.js';
import { digitAddends, easyMultiples, splitAtFives } from './digit-multiples.js';

/** All of one length. */
interface Divided {
  readonly dividend: Signal;
  readonly divisor: Signal;
  readonly quotient: Signal;
}

export function backMultiply<T extends Divided>(source: Stream<T>): Stream<T & { remainder: Signal }> {
  const { width } = source.data.divisor;
  const finished = iterate(source, {
    // The sum is the remainder's nine's complement, so that the products are added.
    start: (divided) => ({ ...divided, sum: constant(0, width) }),
    step: (state) => {
      const { dividend, divisor, quotient, sum } = state;
      const { coarse, fine, negative } = digitAddends(easyMultiples(divisor), splitAtFives(quotient.high(DIGIT)));
      const shifted = cat(sum.dropHigh(DIGIT), ninesComplement(dividend.high(DIGIT)));
      const partial = scope('coarse', () => addBcd(shifted, coarse).sum);
      return {
        ...state,
        dividend: timesTen(dividend),
        quotient: cat(quotient.dropHigh(DIGIT), quotient.high(DIGIT)),
        sum: scope('fine', () => removeBias(addBiased(partial, fine, negative, negative))),
      };
    },
    steps: width / DIGIT,
  });
  return mapStream(finished, (state) => ({ ...state, remainder: ninesComplement(state.sum) }));
}
