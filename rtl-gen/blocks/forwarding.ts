/** The latest value of a RAM's word, which may still be in one of the sums that are on their way to the RAM. */
import { anyOf, at, mux, Register, type Signal } from '../hdl/index.js';

export const FORWARDS: string =
  "One of four registers holds the word's latest value, and the others are zero: a flip-flop's reset does a multiplexer's work.";

export class ForwardedWord {
  private readonly copies: readonly Register[];

  constructor(width: number) {
    this.copies = ['sum_1_ago', 'sum_2_ago', 'sum_3_ago', 'read'].map((name) => new Register(name, width));
  }

  latest(): Signal {
    return anyOf(...this.copies);
  }

  /** `sources` are the last three sums, newest first, and then the RAM's word. `takes` must be set for one of them at most. */
  load(sources: readonly Signal[], takes: (source: number) => Signal, enable?: Signal): void {
    sources.forEach((value, index) => {
      at(this.copies, index).load(mux(takes(index), value, 0), enable);
    });
  }
}
