/** Decimal carry-save form with one BCD digit and one carry bit a position. */
import { type Cell, cat, cell, join, type Signal, table } from '../../hdl/index.js';
import { DIGIT } from '../bcd.js';
import { addBcd, type BcdSum } from './bcd-words.js';

export interface CarrySave {
  readonly digits: Signal;
  /** Each has the weight of its own position. */
  readonly carries: Signal;
}

const splitAtTen: Cell<'total'> = table('split_at_ten', { total: DIGIT + 1 }, DIGIT + 1, ({ total }) =>
  total > 19 ? undefined : total + (total > 9 ? 6 : 0),
);

const digitAdder: Cell<'a' | 'b' | 'carry'> = cell('decimal_csa', { a: DIGIT, b: DIGIT, carry: 1 }, ({ a, b, carry }) =>
  splitAtTen({ total: a.addWide(b, carry).named('total') }),
);

/** `value` plus a BCD word, one digit's delay long. `carryIn` fills the lowest position, which the addition leaves free. */
export function addCarrySave(value: CarrySave, addend: Signal, carryIn: Signal): CarrySave & { carryOut: Signal } {
  const sums = digitAdder({ a: value.digits, b: addend, carry: value.carries })
    .named('sums')
    .split(DIGIT + 1);
  const carries = join(sums.map((sum) => sum.high(1)));
  return {
    digits: join(sums.map((sum) => sum.low(DIGIT))),
    carries: cat(carries, carryIn).dropHigh(1),
    carryOut: carries.high(1),
  };
}

/** A BCD word whose digits are these bits. */
export function bitsAsDigits(bits: Signal): Signal {
  return join(bits.split(1).map((bit) => bit.zeroExtend(DIGIT)));
}

export function assimilate({ digits, carries }: CarrySave): BcdSum {
  return addBcd(digits, bitsAsDigits(carries));
}
