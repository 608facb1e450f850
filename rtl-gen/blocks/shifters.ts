/** Logarithmic shifters. `unit` is the bits in one step of `amount`: 1 for binary, 4 for BCD, 10 for radix 1000. */
import { anyOf, bitsFor, cat, cell, constant, join, mask, mux, type Signal } from '../hdl/index.js';
import { maskTable } from './masks.js';

/** The largest step goes first: most of its result is zero fill, which fits the spare LUT input of the next level. */
function steps(amount: Signal): { select: Signal; distance: number }[] {
  return amount
    .split(1)
    .map((select, level) => ({ select, distance: 2 ** level }))
    .reverse();
}

/** Keeps the width of `value`. */
export function shiftLeft(value: Signal, amount: Signal, unit = 1): Signal {
  return steps(amount).reduce(
    (word, { select, distance }) =>
      mux(select, word.padLow(distance * unit).low(value.width), word).named(`left_${distance}`),
    value,
  );
}

/**
 * `sticky` is set if any bit that was shifted out is, and its logic disappears if it is not used. The result is the low
 * `width` bits, and each level is only as wide as those can still come from.
 */
export function shiftRight(
  value: Signal,
  amount: Signal,
  unit = 1,
  width: number = value.width,
): { shifted: Signal; sticky: Signal } {
  const lost: Signal[] = [];
  const shifted = steps(amount).reduce((word, { select, distance }) => {
    const bits = Math.min(distance * unit, word.width);
    const kept = Math.min(word.width, width + (distance - 1) * unit);
    lost.push(select.and(word.low(bits).any().meaning(`would_lose_${distance}`)).named(`lost_${distance}`));
    const moved = bits === word.width ? constant(0, kept) : word.dropLow(bits).zeroExtend(word.width).low(kept);
    return mux(select, moved, word.low(kept)).named(`right_${distance}`);
  }, value);
  return {
    shifted,
    sticky: lost.reduce((all, bit, level) => anyOf(all, bit).meaning(`lost_down_to_${2 ** (lost.length - 1 - level)}`)),
  };
}

export function rotateLeft(value: Signal, amount: Signal, unit = 1): Signal {
  return steps(amount).reduce(
    (word, { select, distance }) =>
      mux(select, cat(word.dropHigh(distance * unit), word.high(distance * unit)), word).named(`rotated_${distance}`),
    value,
  );
}

/**
 * Places a short `value` anywhere in `count` units, `amount` of them from the bottom. Rotating it, and then masking
 * copies of that, takes about half the LUTs of shifting through the whole width. The other units are `fill`, or zero.
 */
export function placeLeft(value: Signal, amount: Signal, unit: number, count: number, fill?: Signal): Signal {
  const turnBits = bitsFor(value.width / unit - 1);
  const period = 2 ** turnBits;
  const [turn, block] = [amount.low(turnBits), amount.dropLow(turnBits)];
  const padded = cat((fill ?? constant(0, unit)).repeat(period), value).low(period * unit);
  const rotated = rotateLeft(padded, turn, unit);
  // The places below the turn hold what has wrapped around, which belongs to the next block.
  const wrapped = maskTable(turn, mask, period, {
    name: 'low_ones',
    about: 'As many low ones as the address says: the places that a rotation has wrapped around.',
  }).named('wrapped');
  const startsIn = (index: number): Signal =>
    index < 0 || index >= 2 ** block.width ? constant(0, 1) : block.eq(index);
  const blocks = Array.from({ length: Math.ceil(count / period) }, (_, index) =>
    wrapped
      .gate(startsIn(index - 1))
      .or(wrapped.not().gate(startsIn(index)))
      .meaning(`window_block${index}`),
  );
  const window = join(blocks).low(count).named('window');
  const word = rotated.repeat(blocks.length).low(count * unit);
  if (fill) {
    const fillUnit = cell(
      { name: 'fill_unit', gives: 'kept', about: 'A digit, or the filler unless keep is set.' },
      { word: unit, keep: 1, fill: unit },
      (pins) => mux(pins.keep, pins.word, pins.fill),
    );
    return fillUnit({ word, keep: window, fill });
  }
  const gateUnit = cell(
    { name: 'gate_unit', gives: 'kept', about: 'A digit, or zero unless keep is set.' },
    { word: unit, keep: 1 },
    (pins) => pins.word.gate(pins.keep),
  );
  return gateUnit({ word, keep: window });
}
