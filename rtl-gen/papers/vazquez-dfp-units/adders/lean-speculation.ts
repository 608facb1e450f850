/** Our cells for the speculative adder in LUTs: its conditions are tables, and only b is changed. */

import { DIGIT, ninesComplement, plusSix } from '../../../blocks/bcd.js';
import { type Cell, cat, cell, mux, type Signal, table } from '../../../hdl/index.js';

/** On halved digits, in which the nine's complement of b is 4 - b. */
const speculation = (name: string, addend: (b: number) => number): Cell<'a' | 'b'> =>
  table(
    {
      name,
      gives: 'speculates',
      about: 'Whether two digits, judged by their upper three bits, come to eight or more.',
    },
    { a: 3, b: 3 },
    1,
    ({ a, b }) => (a > 4 || b > 4 ? undefined : a + addend(b) >= 4),
  );
const speculatesOnSum = speculation('speculates_on_sum', (b) => b);
const speculatesOnDifference = speculation('speculates_on_difference', (b) => 4 - b);

/** b or its complement, plus six where a carry is likely. Neither condition waits for the complement. */
export const leanSpeculate: Cell<'a' | 'b' | 'subtract' | 'decimal'> = cell(
  { name: 'bcd_speculate', gives: 'addend', about: 'b or its complement, plus six where a decimal carry is likely.' },
  { a: DIGIT, b: DIGIT, subtract: 1, decimal: 1 },
  ({ a, b, subtract, decimal }) => {
    const uppers = { a: a.dropLow(1), b: b.dropLow(1) };
    const added = mux(speculatesOnSum(uppers).and(decimal), plusSix(b), b).named('added');
    const subtracted = mux(speculatesOnDifference(uppers).or(decimal.not()), b.not(), ninesComplement(b));
    return mux(subtract, subtracted.named('subtracted'), added);
  },
);

/** Both middle bits are cleared by one condition. */
export function leanCorrected(sum: Signal, propagate: Signal, decimal: Signal): Signal {
  const guessedWrong = propagate.high(3).all().and(decimal).named('may_be_111x');
  return cat(sum.bit(3), sum.bits(2, 1).gate(guessedWrong.not()), sum.bit(0));
}

/** a + b + carry modulo 16. Its carries ripple through `propagate`, which the correction needs anyway. */
export function leanDigitSum(a: Signal, b: Signal, carry: Signal, propagate: Signal): Signal {
  const generate = a.and(b).named('generates');
  let carries = carry;
  for (let bit = 0; bit < DIGIT - 1; bit++) {
    carries = cat(
      generate
        .bit(bit)
        .or(propagate.bit(bit).and(carries.high(1)))
        .named(`carry_${bit + 1}`),
      carries,
    );
  }
  return propagate.xor(carries);
}
