/** Sums of many BCD operands in Vázquez's carry-save trees. */

import type { Hardware, IntegerArchitecture } from '../../architecture/contract.js';
import { FALLBACK_MAPPING, isLean, MAPPING } from '../../architecture/mapping.js';
import { integerOption, type Option } from '../../architecture/options.js';
import { DIGIT } from '../../blocks/bcd.js';
import { explain, namePlanes, type Signal } from '../../hdl/index.js';
import { toPlanes } from '../shared/carry-save/rows.js';
import { BINARY } from './bcd-add.js';
import { bcdTo4221, bcdTo5211, muxPlanes, order2421 } from './carry-save/codes.js';
import { decimalTree, FEWEST_COUNTED, type TreeStyle } from './carry-save/decimal-tree.js';
import { type TaggedRow, untagged } from './carry-save/tagged-rows.js';
import { addTwoWords } from './carry-save/two-words.js';
import { VAZQUEZ } from './source.js';

const OPERANDS: Option<number> = {
  ...integerOption('operands', 'bcd-sum: how many operands in_a holds', 2, 68, 9),
  changesJob: true,
};
export const SUM_OPERATIONS: readonly string[] = ['sum', 'sumBinary'];

/**
 * How many operands are recoded to (5211): half of them, as published. A counter takes rows of only one code, so if
 * half would be too few to fill a counter, more are recoded.
 */
function rowsIn5211(operands: number): number {
  const half = Math.floor(operands / 2);
  return operands < FEWEST_COUNTED ? half : Math.max(half, Math.min(operands, FEWEST_COUNTED + 1));
}

function hasCounters(style: TreeStyle): boolean {
  return style === 'delay' || style === 'mixed';
}

function sumOperands(
  operands: readonly Signal[],
  digits: number,
  style: TreeStyle,
  lean: boolean,
  decimal: Signal,
): Signal {
  return explain(
    'tree',
    'Digits are recoded to weights that add up to nine, so that plain full adders add them. Each carry row is doubled by a recoding and a shift. One BCD adder joins the last two rows. Words are bit planes: bit k of every digit, side by side.',
    () => {
      const rows = operands.map((operand, index): TaggedRow => {
        const isOther = lean ? index % 2 === 1 : index < rowsIn5211(operands.length);
        const code = style === 'mixed' && isOther ? '5211' : '4221';
        const plain = toPlanes(operand);
        const planes = muxPlanes(decimal, (code === '5211' ? bcdTo5211 : bcdTo4221)(plain), order2421(plain));
        // From BCD, (4221) is one gate away, and (5211) two more.
        const row = { start: 0, planes: namePlanes(planes, `operand_${index}_${code}`) };
        return untagged(row, code, code === '5211' && !lean ? 1 : 0);
      });
      const columns = digits + `${operands.length - 1}`.length;
      const frame = { columns, decimal, lean };
      return addTwoWords(decimalTree(rows, lean && hasCounters(style) ? 'lean' : style, frame), frame);
    },
  );
}

function tree(style: TreeStyle, summary: string): IntegerArchitecture {
  return {
    name: style,
    summary,
    source: VAZQUEZ,
    digits: { min: 1, max: 34 },
    operations: ['sum'],
    options: [OPERANDS, BINARY, hasCounters(style) ? MAPPING : FALLBACK_MAPPING],
    operationsFor: (option): readonly string[] => (option(BINARY) ? SUM_OPERATIONS : ['sum']),
    build: (digits, { option, isOperation }): Hardware<'a'> => ({
      operands: { a: DIGIT * digits * option(OPERANDS) },
      rounds: false,
      datapath: ({ a, op }): { result: Signal } => ({
        result: sumOperands(
          a.split(DIGIT * digits),
          digits,
          style,
          isLean({ option }),
          isOperation(op, 'sum').named('decimal'),
        ),
      }),
    }),
  };
}

export const SUM_TREES: readonly IntegerArchitecture[] = [
  tree('area', 'rows of equal weight are added before they are doubled'),
  tree('basic', 'every 3:2 adder doubles its own carry'),
  tree('delay', 'a level of counters, then paths balanced by arrival time'),
  tree('mixed', 'as delay, with half of the operands in (5211), where doubling is wiring'),
];
