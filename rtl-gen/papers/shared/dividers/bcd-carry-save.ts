/** Decimal carry-save form with one BCD digit and one carry bit a position. */

import { DIGIT } from '../../../blocks/bcd.js';
import { addBcd, type BcdSum } from '../../../blocks/dividers/bcd-words.js';
import { shiftedUp } from '../../../blocks/words.js';
import { type Cell, cat, cell, constant, join, type Signal, table } from '../../../hdl/index.js';
import { directDigitAdder } from '../direct-addition.js';

export interface CarrySave {
  readonly digits: Signal;
  /** Each has the weight of its own position. */
  readonly carries: Signal;
}

const splitAtTen: Cell<'total'> = table('split_at_ten', { total: DIGIT + 1 }, DIGIT + 1, ({ total }) =>
  total > 19 ? undefined : total + (total > 9 ? 6 : 0),
);

const chainDigitAdder: Cell<'a' | 'b' | 'carry'> = cell(
  'decimal_csa',
  { a: DIGIT, b: DIGIT, carry: 1 },
  ({ a, b, carry }) => splitAtTen({ total: a.addWide(b, carry).named('total') }),
);

/** `value` plus a BCD word, one digit's delay long. `carryIn` fills the lowest position, which the addition leaves free. */
export type CarrySaveAdder = (value: CarrySave, addend: Signal, carryIn: Signal) => CarrySave & { carryOut: Signal };

function rowOf(digitAdder: Cell<'a' | 'b' | 'carry'>): CarrySaveAdder {
  return (value, addend, carryIn) => {
    const sums = digitAdder({ a: value.digits, b: addend, carry: value.carries }).named('sums');
    return { ...fromPlaces(sums, carryIn), carryOut: sums.high(1) };
  };
}

/** The papers' cell. */
export const addCarrySaveInGates: CarrySaveAdder = rowOf(directDigitAdder);
/** Ours, a binary sum and its correction, which takes fewer LUTs and is deeper in gates. */
export const addCarrySaveOnChains: CarrySaveAdder = rowOf(chainDigitAdder);

export function carrySaveAdder(isLean: boolean): CarrySaveAdder {
  return isLean ? addCarrySaveOnChains : addCarrySaveInGates;
}

/** A BCD word whose digits are these bits. */
export function bitsAsDigits(bits: Signal): Signal {
  return join(bits.split(1).map((bit) => bit.zeroExtend(DIGIT)));
}

export function assimilate({ digits, carries }: CarrySave): BcdSum {
  return addBcd(digits, bitsAsDigits(carries));
}

/** From a row of cells that each give a carry above a digit. `carryIn` takes the lowest place, which no carry reaches. */
export function fromPlaces(row: Signal, carryIn: Signal): CarrySave {
  const places = row.split(DIGIT + 1);
  return {
    digits: join(places.map((place) => place.low(DIGIT))),
    carries: cat(join(places.map((place) => place.high(1))).dropHigh(1), carryIn),
  };
}

/** `digits`, plus one if `carryIn` is set. */
export function asCarrySave(digits: Signal, carryIn: Signal = constant(0, 1)): CarrySave {
  return { digits, carries: carryIn.zeroExtend(digits.width / DIGIT) };
}

/** Moves up by whole digits, and keeps the length. */
export function shiftPlaces({ digits, carries }: CarrySave, count: number): CarrySave {
  return {
    digits: shiftedUp(digits, count * DIGIT),
    carries: shiftedUp(carries, count),
  };
}
