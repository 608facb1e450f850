/** Cores that make any number of quotient digits, and so serve both the IEEE shell and integer division. */
import { bitsFor, type CycleRange, constant, mapStream, type Signal, type Stream } from '../../hdl/index.js';
import type { DividerCore, Division } from './core.js';

/** The divisor's leading digit is never zero, but the dividend's may be. */
export interface LongDivision<S> extends Division<S> {
  /** How many zeros to append to the dividend. */
  readonly places: Signal;
}

export interface LongQuotient<S> {
  /** Truncated, with one digit more than the most places. */
  readonly quotient: Signal;
  readonly isExact: Signal;
  /** From a core that has a whole residual. */
  readonly remainder?: Signal;
  readonly side: S;
}

/** `places` is the range of the signal of that name. */
export type LongDivider = <S>(source: Stream<LongDivision<S>>, places: CycleRange) => Stream<LongQuotient<S>>;

export function fractionCore(divider: LongDivider, precision: number): DividerCore {
  const count = precision + 1;
  return (source) => {
    const operands = mapStream(source, (division) => ({ ...division, places: constant(count, bitsFor(count)) }));
    return mapStream(divider(operands, { min: count, max: count }), ({ quotient, isExact, side }) => ({
      digits: quotient,
      isExact,
      side,
    }));
  };
}
