/** The two scalings that bring a divisor between 1 and 1 + 1/99. The dividend gets the same factors. */

import { bcdCode, bcdValue, DIGIT } from '../../blocks/bcd.js';
import { timesFive, timesTen, timesTwo, widen } from '../../blocks/dividers/bcd-words.js';
import {
  type CoarseAndFine,
  digitAddends,
  easyMultiples,
  splitAtFives,
} from '../../blocks/dividers/digit-multiples.js';
import { type Cell, constant, mux, nameAll, type Signal, scope, table } from '../../hdl/index.js';
import { asCarrySave, type CarrySave, type CarrySaveAdder } from '../shared/dividers/bcd-carry-save.js';

export const PREFIX_DIGITS = 3;
const LEAST_PREFIX = 400;

/** Times 5, 2 or 1, which puts the divisor in [0.4, 1). The result has one more digit. */
export function scaleCoarsely(operand: Signal, divisorLeading: Signal): Signal {
  const wide = widen(operand);
  const isSmall = divisorLeading.high(2).isZero();
  return mux(isSmall, mux(divisorLeading.bit(1), timesTwo(wide), timesFive(wide)), wide);
}

/**
 * The scale factor for divisors with this prefix, in thousandths. It is a multiple of ten if that brings them all into
 * range, and else of five.
 */
function factorFor(prefix: number): number {
  const roundedUp = (step: number): number => Math.ceil(1e6 / prefix / step) * step;
  return 99 * roundedUp(10) * (prefix + 1) <= 1e8 ? roundedUp(10) : roundedUp(5);
}

/** Whether the units digit is 2, the tenths, the hundredths, and whether five thousandths follow. */
const factorTable: Cell<'prefix'> = table('prescale_factor', { prefix: PREFIX_DIGITS * DIGIT }, 10, ({ prefix }) => {
  const value = bcdValue(prefix) ?? 0;
  if (value < LEAST_PREFIX) return undefined;
  const factor = factorFor(value);
  return 2 * (Number(bcdCode(Math.floor(factor / 10))) - 0x100) + (factor % 2);
});

export function lookUpFactor(prefix: Signal): Signal {
  return factorTable({ prefix }).named('table_factor');
}

/** Five addends, of which two have been added. The signed ones are given as magnitudes. */
export interface ScaledAddends {
  readonly leading: CarrySave;
  readonly tenths: Pick<CoarseAndFine, 'fine' | 'negative'>;
  readonly hundredths: CoarseAndFine;
}

/** The addends of `operand` times a thousand times `factor`, which have four more digits. */
export function scaledAddends(operand: Signal, factor: Signal, addCarrySave: CarrySaveAdder): ScaledAddends {
  const multiples = easyMultiples(widen(operand, 4));
  const addends = (name: string, digit: Signal, weigh: (word: Signal) => Signal): CoarseAndFine =>
    scope(name, () => {
      const { coarse, fine, negative } = digitAddends(multiples, splitAtFives(digit));
      return { coarse: weigh(coarse), fine: weigh(fine), negative };
    });
  const timesHundred = (word: Signal): Signal => timesTen(timesTen(word));
  const units = timesTen(timesHundred(mux(factor.high(1), multiples.twice, multiples.once).named('units')));
  const tenths = addends('tenths', factor.bits(8, 5), timesHundred);
  // A factor with a fourth digit has no tenths, so that digit takes their addend.
  const second = tenths.coarse.or(multiples.fivefold.gate(factor.bit(0))).named('second_addend');
  const { digits, carries } = addCarrySave(asCarrySave(units), second, constant(0, 1));
  return nameAll({
    leading: { digits, carries },
    tenths: { fine: tenths.fine, negative: tenths.negative },
    hundredths: addends('hundredths', factor.bits(4, 1), timesTen),
  });
}
