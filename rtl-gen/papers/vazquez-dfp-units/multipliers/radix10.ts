/** Vázquez's signed-digit radix-10 multiplier: N + 1 rows, each a multiple from -5X to 5X in (4221). */

import { DIGIT } from '../../../blocks/bcd.js';
import type { ParallelCore, TwoWords } from '../../../blocks/multipliers/core.js';
import { constant, namePlanes, type Planes, type Signal, scope } from '../../../hdl/index.js';
import { fold, movedUp, toPlanes, toWord } from '../../shared/carry-save/rows.js';
import { gatePlanes, recodeRadix10, selectMultiple, signedRow, withHotOnes } from '../../shared/multiple-selection.js';
import { bcdTo4221, bcdTo5421, doubleS2, recodersFor, shiftBits, timesFiveAs5211 } from '../carry-save/codes.js';
import { decimalTree } from '../carry-save/decimal-tree.js';
import { untagged } from '../carry-save/tagged-rows.js';
import { addTwoWords } from '../carry-save/two-words.js';
import { VAZQUEZ } from '../source.js';

/** X to 5X, one digit longer than X. Only 3X needs an adder. */
function multiplesOf(x: Signal, lean: boolean): [Planes, ...Planes[]] {
  const length = x.width / DIGIT + 1;
  const twiceBcd = shiftBits(bcdTo5421(toPlanes(x)), 1, length);
  const thriceBcd = scope('x3', () => addTwoWords({ a: toWord(twiceBcd), b: x.zeroExtend(DIGIT * length) }, { lean }));
  const once = movedUp(namePlanes(bcdTo4221(toPlanes(x)), 'x1'), 0, length);
  const twice = namePlanes(bcdTo4221(twiceBcd), 'x2');
  return [
    once,
    twice,
    namePlanes(bcdTo4221(toPlanes(thriceBcd)), 'x3'),
    namePlanes(doubleS2(twice, length), 'x4'),
    namePlanes(recodersFor({ lean })[4221](timesFiveAs5211(once, length)), 'x5'),
  ];
}

/** The product as two BCD words of 2N digits, or with `spare` of 2N + 1. A carry out of their sum means nothing. */
export function radix10TwoWords(x: Signal, y: Signal, lean = false, spare: 0 | 1 = 0): TwoWords {
  const digits = x.width / DIGIT;
  const columns = 2 * digits + spare;
  const multiples = multiplesOf(x, lean);
  const { selections, top } = recodeRadix10(y);
  const rows = selections.map((selection, place) => {
    const below = selections[place - 1];
    return signedRow(
      place,
      selectMultiple(multiples, selection, `row_${place}`),
      selection.negative,
      below && [below.negative],
    );
  });
  const last = withHotOnes({ start: digits, planes: gatePlanes(multiples[0], top, `row_${digits}`) }, [top]);
  const array = fold([...rows, last], digits, columns).map((row) => untagged(row));
  return decimalTree(array, 'area', { columns, decimal: constant(1, 1), lean });
}

export const radix10Core: ParallelCore = {
  name: 'radix10',
  summary: 'one row a digit, from -5X to 5X, in a (4221) carry-save tree',
  source: VAZQUEZ,
  leanForm: 'fallback',
  twoWords: (x, y, { lean }): TwoWords => radix10TwoWords(x, y, lean),
  product: (x, y, { lean }): Signal => addTwoWords(radix10TwoWords(x, y, lean), { lean }),
};
