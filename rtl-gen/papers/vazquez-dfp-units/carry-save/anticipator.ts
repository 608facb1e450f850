/** Three BCD words on their way to one sum: a decimal 3:2 row, and beside it a leading-zero anticipator. */

import { DIGIT } from '../../../blocks/bcd.js';
import type { TwoWords } from '../../../blocks/multipliers/core.js';
import { constant, nameAll, namePlanes, type Signal } from '../../../hdl/index.js';
import { addAndRecode, addTransfer } from '../../han-parallel-multiplier/signed-nibbles.js';
import { digitSigns, runSigns } from '../../han-redundant-fma/signed-sum.js';
import { movedUp, padPlanes, sideBySide, toPlanes } from '../../shared/carry-save/rows.js';
import type { Three } from '../../shared/carry-save/three-to-two.js';
import { bcdTo4221 } from './codes.js';
import { decimalTree } from './decimal-tree.js';
import { untagged } from './tagged-rows.js';

/** Two words with the same sum, modulo their length. */
export function compressWords(words: Three<Signal>, lean: boolean): TwoWords {
  const rows = words.map((word, index) =>
    untagged({ start: 0, planes: namePlanes(bcdTo4221(toPlanes(word)), `word_${index}`) }),
  );
  return decimalTree(rows, 'area', { columns: words[0].width / DIGIT, decimal: constant(1, 1), lean });
}

export interface Anticipated {
  /**
   * One bit a digit. The highest that is set is at the magnitude's leading digit, or one place above it. The lowest
   * is exactly at its last digit that is not zero.
   */
  readonly marks: Signal;
  readonly negative: Signal;
  readonly isZero: Signal;
}

/**
 * For the sum of the words and `carryIn`, in ten's complement with a whole digit of sign. Each column's sum is recoded,
 * from that column and the one below alone, to a digit from -5 to 7. Without ±9, no string of digits cancels further
 * than one place.
 */
export function anticipate(words: Three<Signal>, carryIn: Signal): Anticipated {
  const length = words[0].width / DIGIT;
  const { interim, transfer } = addAndRecode({ signed: [], unsigned: words.map(toPlanes) }, [0, 27], 'columns');
  const received = sideBySide(padPlanes([carryIn], transfer.length), movedUp(transfer, 0, length - 1));
  const signs = digitSigns(namePlanes(addTransfer({ interim, transfer: received }), 'estimate'));
  const { negative, zero } = runSigns(signs);
  return nameAll({ marks: signs.zero.not(), negative: negative.high(1), isZero: zero.high(1) });
}
