/** Wiring on carry-save numbers of a digit and one carry bit in each place. */
import { cat, constant, join, type Signal } from '../../hdl/index.js';
import { DIGIT } from '../bcd.js';
import type { CarrySave } from './bcd-carry-save.js';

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
    digits: digits.dropHigh(count * DIGIT).padLow(count * DIGIT),
    carries: carries.dropHigh(count).padLow(count),
  };
}
