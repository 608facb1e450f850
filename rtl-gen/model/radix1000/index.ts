/** The model of a radix-1000 format. */
import { Flag, type Radix1000Format, Relation } from '../../formats/index.js';
import type { Decimal } from '../decimal.js';
import { type Evaluation, type FormatModel, operationsOf, type Result } from '../format-model.js';
import { type Arithmetic, add, compare, div, mul, sub } from './arithmetic.js';
import { fromDecimal, toDecimal } from './convert.js';
import { decode, nanWord } from './encoding.js';

export function radix1000Model(format: Radix1000Format): FormatModel {
  const operation = (arithmetic: Arithmetic, unordered: bigint = nanWord(format)): Evaluation => ({
    evaluate: ([wordA = 0n, wordB = 0n], mode): Result => {
      const [a, b] = [decode(format, wordA), decode(format, wordB)];
      if (a.kind === 'invalid' || b.kind === 'invalid') return { word: unordered, flags: Flag.invalid };
      if (a.kind === 'nan' || b.kind === 'nan') return { word: unordered, flags: 0 };
      return arithmetic(format, a, b, mode);
    },
  });
  return {
    fromDecimal: (value, mode): Result => fromDecimal(format, value, mode),
    toDecimal: (word): Decimal => toDecimal(format, word),
    operations: operationsOf({
      add: operation(add),
      sub: operation(sub),
      compare: operation(compare, BigInt(Relation.unordered)),
      mul: operation(mul),
      div: operation(div),
    }),
  };
}
