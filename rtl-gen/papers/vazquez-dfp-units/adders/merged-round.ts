/**
 * Vázquez's addition merged with rounding. The upper p digits go to a compound adder. Beside it, a rounding unit turns
 * the digits below them into two increments, and one full adder then picks the sum or the sum plus two.
 */

import { incrementDigit } from '../../../blocks/adders/bcd-chain.js';
import { DIGIT } from '../../../blocks/bcd.js';
import { droppedDigit, roundsUp } from '../../../blocks/rounding.js';
import { type Cell, cat, constant, mux, nameAll, type Signal, scope, table } from '../../../hdl/index.js';
import { finishLastDigit, injectionFor, inspectTail } from '../../wang-injection-adder/injection.js';
import { compoundAdd, fromExcessSix } from './compound.js';
import { speculativeAdd } from './speculative.js';

export type MergedRounding = 'direct' | 'injection';

export interface MergedTerms {
  /** p + 2 BCD digits each: a frame of p + 1 that ends in the guard digit, and a round digit. The sum wraps at the top. */
  readonly a: Signal;
  readonly b: Signal;
  /** b has more digits below its round digit, and they are not all zero. */
  readonly sticky: Signal;
  /** a - b. Unless the upper p digits of a exceed those of b, both must be zero below those digits, with `keepsUpper`. */
  readonly subtract?: Signal;
  /** Into the round digit of an addition, as from the lower half of a product. */
  readonly carryIn?: Signal;
  /** Keep the upper p digits even if the first of them is zero. */
  readonly keepsUpper?: Signal;
  /** The sign of a, for the directed modes. */
  readonly sign: Signal;
  readonly mode: Signal;
  /** The tail's adder is our form for LUTs. */
  readonly lean?: boolean;
}

export interface MergedSum {
  /** The p digits of the rounded magnitude. All zeros if it `rollsOver`. */
  readonly coefficient: Signal;
  /** The coefficient is the frame's upper p digits, and not its lower p. */
  readonly isLong: Signal;
  /** The same before rounding. With a round digit of constant zero in a, an injected constant counts as part of the sum. */
  readonly wasLong: Signal;
  /** As `wasLong`, whatever `keepsUpper` says. */
  readonly hadLeadingDigit: Signal;
  /** The upper p digits were all nines and went up. */
  readonly rollsOver: Signal;
  readonly inexact: Signal;
  /** In a subtraction: a < b, and a = b. */
  readonly isNegative: Signal;
  readonly cancels: Signal;
}

/** The terms' guard and round digits, with the rest of the terms filled in. */
type Tail = Required<MergedTerms>;

/** A rounding unit. It works on both rounding positions at once, because it is told last which of them applies. */
interface RoundingUnit {
  /** The carry of the tail's own sum into the upper digits. */
  readonly inc1: Signal;
  /** `isOdd` is for the upper digits with `inc1` added. */
  decide(isLong: Signal, isOdd: Signal): Record<'inc2' | 'guard' | 'inexact' | 'tieWentUp', Signal>;
}

function addDigits(
  a: Signal,
  b: Signal,
  subtract: Signal,
  carryIn: Signal,
  lean: boolean,
): { sum: Signal; carry: Signal } {
  const { sum, carries } = speculativeAdd(a, b, { topology: 'kogge-stone', subtract, carryIn, lean });
  return { sum, carry: carries.high(1) };
}

function assimilate({ a, b, subtract, sticky, carryIn, lean }: Tail): { sum: Signal; carry: Signal } {
  return scope('tail', () => addDigits(a, b, subtract, mux(subtract, sticky.not(), carryIn).named('carry_in'), lean));
}

function directUnit(tail: Tail): RoundingUnit {
  const { sticky, mode, sign } = tail;
  const { sum, carry } = assimilate(tail);
  const [guard, round] = [sum.high(DIGIT), sum.low(DIGIT)];
  const belowGuard = round.any().or(sticky).named('below_guard');
  // With no multiple of five, round for re-rounding truncates, and is finished on the last digit.
  const condition = (odd: Signal, digit: Signal, below: Signal): Signal =>
    roundsUp(mode, sign, { odd, multipleOfFive: constant(0, 1) }, droppedDigit(digit, below)).named('up');
  const shortUp = scope('short', () => condition(guard.bit(0), round, sticky));
  const guardPlusOne = incrementDigit({ digit: guard, carry: constant(1, 1) }).named('guard_plus_one');
  return {
    inc1: carry,
    decide: (isLong, isOdd): ReturnType<RoundingUnit['decide']> => ({
      inc2: mux(
        isLong,
        scope('long', () => condition(isOdd, guard, belowGuard)),
        shortUp.and(guard.bit(3)).and(guard.bit(0)),
      ),
      guard: mux(shortUp, guardPlusOne, guard),
      inexact: belowGuard.or(isLong.and(guard.any())),
      tieWentUp: constant(0, 1),
    }),
  };
}

function injectionUnit(tail: Tail): RoundingUnit {
  const { a, b, sticky, subtract, carryIn, mode, sign } = tail;
  const none = constant(0, 1);
  const injection = injectionFor(mode, sign);
  // The constant takes the place of a's round digit. If that place is in use, the tails are added first.
  const assimilated = a.low(DIGIT).value === 0n && carryIn.value === 0n ? undefined : assimilate(tail);
  const [guard, other, negates] = assimilated
    ? [constant(0, DIGIT), assimilated.sum, none]
    : [a.high(DIGIT), b, subtract];
  const { sum, carry } = scope('injected', () =>
    addDigits(cat(guard, injection), cat(other, sticky.zeroExtend(DIGIT)), negates, negates, tail.lean),
  );
  const { correctionCarries, shortTie, longTie } = inspectTail(sum, injection);
  const belowGuard = other.low(DIGIT).any().or(sticky).named('below_guard');
  return {
    inc1: assimilated?.carry ?? carry,
    decide: (isLong): ReturnType<RoundingUnit['decide']> => ({
      inc2: isLong.and(correctionCarries).or(assimilated ? carry : none),
      guard: sum.high(DIGIT),
      inexact: belowGuard.or(isLong.and(sum.high(DIGIT).any())),
      tieWentUp: mux(isLong, longTie, shortTie),
    }),
  };
}

const UNITS: Readonly<Record<MergedRounding, (tail: Tail) => RoundingUnit>> = {
  direct: directUnit,
  injection: injectionUnit,
};

/** The top digit is in excess six, and may be any digit. */
const exceedsSix: Cell<'digit'> = table('exceeds_six', { digit: DIGIT }, 1, ({ digit }) =>
  digit < 6 ? undefined : digit > 6,
);

/** a ± b, rounded to p digits: the frame's upper p if the first of them is not zero, else its lower p. */
export function addAndRound(method: MergedRounding, terms: MergedTerms): MergedSum {
  const none = constant(0, 1);
  const { a, b, mode, subtract = none, carryIn = none, keepsUpper = none, lean = false } = terms;
  const tail = { ...terms, subtract, carryIn, keepsUpper, lean, a: a.low(2 * DIGIT), b: b.low(2 * DIGIT) };
  const upper = scope('compound', () => compoundAdd(a.dropLow(2 * DIGIT), b.dropLow(2 * DIGIT), subtract));
  const { lsb, sum, sumPlusTwo } = upper;
  const unit = scope(method, () => UNITS[method](tail));
  const inc1 = unit.inc1.named('inc1');

  const sumLeads = exceedsSix({ digit: sum.high(DIGIT) }).named('sum_leads');
  const plusTwoLeads = exceedsSix({ digit: sumPlusTwo.high(DIGIT) }).named('plus_two_leads');
  const leads = (plusTwo: Signal): Signal => mux(plusTwo, plusTwoLeads, sumLeads);
  const [isOdd, reachesTwo] = [lsb.xor(inc1).named('is_odd'), lsb.and(inc1).named('reaches_two')];
  const wasLong = leads(reachesTwo).or(keepsUpper).named('was_long');
  const { inc2, guard, inexact, tieWentUp } = scope(method, () => nameAll(unit.decide(wasLong, isOdd)));
  const inc = reachesTwo.or(isOdd.and(inc2)).named('inc');

  // Without a carry out, the nine's complement of the sum is b - a, and in excess six that is a plain inversion.
  const complements = subtract.and(upper.carries.not()).named('complements');
  const positive = cat(mux(inc, fromExcessSix(sumPlusTwo), fromExcessSix(sum)).dropLow(1), isOdd.xor(inc2));
  const digits = mux(complements, cat(sum.dropLow(1), lsb).not(), positive).named('upper_digits');
  const isLong = wasLong.or(leads(inc)).named('is_long');
  const kept = mux(isLong, digits, cat(digits.dropHigh(DIGIT), guard)).named('kept');
  const cancels = complements.and(upper.plusTwoCarries).and(lsb);
  return nameAll({
    coefficient: cat(kept.dropLow(DIGIT), finishLastDigit(kept.low(DIGIT), mode, tieWentUp, inexact)),
    isLong,
    wasLong,
    hadLeadingDigit: leads(reachesTwo),
    rollsOver: leads(reachesTwo).and(leads(inc).not()).and(complements.not()),
    inexact,
    isNegative: complements.and(cancels.not()),
    cancels,
  });
}
