/** Logarithmic shifters. `unit` is the bits in one step of `amount`: 1 for binary, 4 for BCD, 10 for radix 1000. */
import { anyOf, constant, mux, type Signal } from '../hdl/index.js';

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
    lost.push(select.and(word.low(bits).any()).named(`lost_${distance}`));
    const moved = bits === word.width ? constant(0, kept) : word.dropLow(bits).zeroExtend(word.width).low(kept);
    return mux(select, moved, word.low(kept)).named(`right_${distance}`);
  }, value);
  return { shifted, sticky: lost.reduce((all, bit) => anyOf(all, bit)) };
}

/** `value` in `width` bits, or all ones if it is larger. */
export function saturate(value: Signal, width: number): Signal {
  if (value.width <= width) return value.zeroExtend(width);
  return value.low(width).or(value.dropLow(width).any().repeat(width));
}
