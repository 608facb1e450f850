/** What a parallel BCD multiplier is. Its operands have the same number of digits, N. */
import type { DelayModel, Signal } from '../../hdl/index.js';

/** A unit's `BuildContext` is one. */
export interface CoreTarget {
  readonly device: { readonly family: 'ice40' | 'ecp5'; readonly delays: DelayModel };
  /** Whether products written with `mul` go to DSP blocks. */
  readonly dsp: boolean;
}

/** Two BCD words of 2N digits. Their sum modulo 10^2N is the product: a carry out of it means nothing. */
export interface TwoWords {
  readonly a: Signal;
  readonly b: Signal;
}

export interface ParallelCore {
  readonly name: string;
  readonly summary: string;
  /** Author and title, or `declet` for our own. */
  readonly source: string;
  /** 2N BCD digits. */
  product(x: Signal, y: Signal, target: CoreTarget): Signal;
  /** The product before the final adder, if that adder takes two BCD words. */
  twoWords?(x: Signal, y: Signal, target: CoreTarget): TwoWords;
  /** As `product` where `decimal` is set, and else the binary product, from the same hardware. */
  eitherProduct?(x: Signal, y: Signal, decimal: Signal): Signal;
}
