/** What a parallel BCD multiplier is. Its operands have the same number of digits, N. */

import type { Signal } from '../../hdl/index.js';
import type { DspBlocks } from './binary.js';

/** A unit's `BuildContext` is one. */
export interface CoreTarget {
  readonly budget: DspBlocks;
  /** A core with a `leanForm` is to take it. */
  readonly lean?: boolean;
}

export interface ParallelCore {
  readonly name: string;
  readonly summary: string;
  /** Author and title, or `declet` for our own. */
  readonly source: string;
  /** Besides the published one, it has a form of ours that takes fewer LUTs. A fallback takes only a few less. */
  readonly leanForm?: 'preferred' | 'fallback';
  /** 2N BCD digits. */
  product(x: Signal, y: Signal, target: CoreTarget): Signal;
  /** The product before the final adder, if that adder takes two BCD words. They have 2N digits. */
  twoWords?(x: Signal, y: Signal, target: CoreTarget): TwoWords;
  /** As `product` where `decimal` is set, and else the binary product, from the same hardware. */
  eitherProduct?(x: Signal, y: Signal, decimal: Signal, target: CoreTarget): Signal;
}

/** Two BCD words of one length. They stand for their sum modulo that length: a carry out of it means nothing. */
export interface TwoWords {
  readonly a: Signal;
  readonly b: Signal;
}

/** The sizes of every `bcd-mul`. */
export const MULTIPLIER_DIGITS: Readonly<Record<'min' | 'max', number>> = { min: 2, max: 34 };
