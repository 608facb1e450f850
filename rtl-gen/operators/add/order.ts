/** The first step of our adders: the operands change places, so that the one with the larger exponent is the upper. */
import { negatedIf } from '../../blocks/words.js';
import { mux, nameAll, type Signal, scope } from '../../hdl/index.js';
import type { Summands } from './datapath.js';

/** The operands in order of exponent. An operand that passes through unchanged counts as the upper one. */
export interface Ordered {
  readonly upper: Signal;
  readonly lower: Signal;
  readonly upperSign: Signal;
  readonly lowerExponent: Signal;
  readonly distance: Signal;
  readonly bIsHigher: Signal;
  /** The upper operand is b. */
  readonly swap: Signal;
}

const ORDERS: string =
  'The upper operand has the larger exponent, and the lower one the smaller. A special that is the result counts as upper, so that its payload passes through.';

/** The coefficients change places while they are packed, and `decode` then gives them the datapath's form. */
export function order(
  { a, b, passes, passesB }: Pick<Summands, 'a' | 'b' | 'passes' | 'passesB'>,
  decode: (packed: Signal) => Signal,
): Ordered {
  return scope('order', ORDERS, () => {
    const difference = a.exponent.subWide(b.exponent).named('difference');
    const bIsHigher = difference.high(1);
    const swap = mux(passes, passesB, bIsHigher).named('swap');
    return nameAll({
      upper: scope('upper', () => decode(mux(swap, b.packed, a.packed).named('packed'))),
      lower: scope('lower', () => decode(mux(swap, a.packed, b.packed).named('packed'))),
      upperSign: mux(swap, b.sign, a.sign),
      lowerExponent: mux(bIsHigher, a.exponent, b.exponent),
      distance: negatedIf(difference.dropHigh(1), bIsHigher),
      bIsHigher,
      swap,
    });
  });
}
