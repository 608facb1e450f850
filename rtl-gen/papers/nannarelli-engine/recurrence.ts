/**
 * The engine's two carry-save adders and its carry-propagate adder. Each place has four sum bits and a carry bit, and
 * `decimal` switches all of them between radix 10 and 16. The top place is a sign, in the radix's complement.
 */

import { DIGIT, digitBits } from '../../blocks/bcd.js';
import { timesFive, timesTen, timesTwo } from '../../blocks/dividers/bcd-words.js';
import { pickWord, shiftedUp } from '../../blocks/words.js';
import { type Cell, cat, cell, constant, join, mux, nameAll, type Signal, scope, table } from '../../hdl/index.js';
import { directDigitSum } from '../shared/direct-addition.js';
import { type CarrySave, fromPlaces } from '../shared/dividers/bcd-carry-save.js';
import { rippleSumWide } from '../shared/ripple-sum.js';

const wrap: Cell<'total' | 'decimal'> = table(
  {
    name: 'wrap_at_radix',
    gives: 'wrapped',
    about: 'A binary sum of digits as a carry above a digit of radix 10 or 16.',
  },
  { total: DIGIT + 1, decimal: 1 },
  DIGIT + 1,
  ({ total, decimal }) => (decimal && total > 19 ? undefined : total + (decimal && total > 9 ? 6 : 0)),
);

export type DualRadixAdder = Cell<'a' | 'b' | 'carry' | 'decimal'>;

function dualRadixAdder(add: (a: Signal, b: Signal, carry: Signal, decimal: Signal) => Signal): DualRadixAdder {
  return cell(
    { name: 'dual_radix_csa', gives: 'sum', about: 'a + b + carry in radix 10 or 16, with the carry on top.' },
    { a: DIGIT, b: DIGIT, carry: 1, decimal: 1 },
    ({ a, b, carry, decimal }) => add(a, b, carry, decimal),
  );
}

/** The equations of direct decimal addition, beside a binary sum. */
export const ADDER_IN_GATES: DualRadixAdder = dualRadixAdder((a, b, carry, decimal) => {
  const inTens = scope('decimal', () => directDigitSum(a, b, carry).named('sum'));
  const inBinary = scope('binary', () => rippleSumWide(a, b, carry).named('sum'));
  return cat(mux(decimal, inTens.dropLow(1), inBinary.dropLow(1)), inBinary.bit(0));
});

/** A binary sum and its correction, which takes fewer LUTs and is deeper in gates. */
export const ADDER_ON_CHAIN: DualRadixAdder = dualRadixAdder((a, b, carry, decimal) =>
  wrap({ total: a.addWide(b, carry).named('total'), decimal }),
);

const complementDigit: Cell<'digit' | 'negates' | 'decimal'> = table(
  {
    name: 'radix_complement_if',
    gives: 'complement',
    about: 'The digit, or if it is negated its complement to 9 or 15.',
  },
  { digit: DIGIT, negates: 1, decimal: 1 },
  DIGIT,
  ({ digit, negates, decimal }) => (decimal && digit > 9 ? undefined : negates ? (decimal ? 9 : 15) - digit : digit),
);

export interface Multiples {
  readonly twice: Signal;
  /** Five times the operand, or four. */
  readonly coarse: Signal;
}

export function precompute(once: Signal, decimal: Signal): Multiples {
  return {
    twice: mux(decimal, timesTwo(once), shiftedUp(once, 1)),
    coarse: mux(decimal, timesFive(once), shiftedUp(once, 2)),
  };
}

/** What one step adds: 0, 1 or 2 coarse multiples, and 0, 1 or 2 times the operand. */
export interface Terms {
  readonly high: Signal;
  readonly subtractsHigh: Signal;
  readonly low: Signal;
  readonly subtractsLow: Signal;
  /** The one that completes the complement of the low term. */
  readonly carryIn: Signal;
}

/** A high term may be subtracted only if the lowest place of `w` has no carry. The sum's lowest place never has one. */
export function accumulate(
  dualRadixCsa: DualRadixAdder,
  w: CarrySave,
  once: Signal,
  multiples: Multiples,
  terms: Terms,
  decimal: Signal,
): CarrySave {
  const twiceCoarse = mux(decimal, timesTen(once), shiftedUp(once, 3)).named('twice_coarse');
  const { high, low } = nameAll({
    high: complementDigit({
      digit: pickWord(terms.high, [multiples.coarse, twiceCoarse]),
      negates: terms.subtractsHigh,
      decimal,
    }),
    low: complementDigit({ digit: pickWord(terms.low, [once, multiples.twice]), negates: terms.subtractsLow, decimal }),
  });
  const carry = w.carries.or(terms.subtractsHigh.zeroExtend(w.carries.width));
  const v = fromPlaces(dualRadixCsa({ a: w.digits, b: high, carry, decimal }).named('first_csa'), terms.carryIn);
  return fromPlaces(
    dualRadixCsa({ a: v.digits, b: low, carry: v.carries, decimal }).named('second_csa'),
    constant(0, 1),
  );
}

/** The sign place is worth 0 or -1, as long as the value's magnitude is below 8/9 of it. This tells which. */
export function signPlace({ digits, carries }: CarrySave): Signal {
  return digits.high(DIGIT).bit(0).xor(carries.high(1)).named('sign_place');
}

/** A tenth of a decimal whose last digit has been taken. */
export function dropLastPlace(w: CarrySave): CarrySave {
  const extension = constant(9, DIGIT).gate(signPlace(w)).repeat(2);
  return {
    digits: cat(extension, w.digits.dropHigh(DIGIT).dropLow(DIGIT)),
    carries: w.carries.dropHigh(1).dropLow(1).zeroExtend(w.carries.width),
  };
}

const unbias: Cell<'digit' | 'plain'> = table(
  { name: 'dual_radix_unbias', gives: 'unbiased', about: 'Takes six off a digit that is not plain.' },
  { digit: DIGIT, plain: 1 },
  DIGIT,
  ({ digit, plain }) => (plain ? digit : digit < 6 ? undefined : digit - 6),
);

/** A decimal place is biased by six, which it keeps unless it carries. */
export function propagate({ digits, carries }: CarrySave, decimal: Signal): Signal {
  const biased = join(carries.split(1).map((carry) => cat(constant(0, 1), decimal, decimal, carry)));
  const sum = digits.add(biased).named('biased_sum');
  const carried = digitBits(digits, 3).and(digitBits(sum, 3).not());
  return unbias({ digit: sum, plain: carried.or(decimal.not().repeat(carries.width)).named('is_plain') });
}
