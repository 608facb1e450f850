/** Sums of many BCD operands in Vázquez's carry-save trees. */
import { DIGIT } from '../../blocks/bcd.js';
import { bcdTo4221, bcdTo5211, muxPlanes, order2421 } from '../../blocks/carry-save/codes.js';
import { decimalTree, type TreeStyle } from '../../blocks/carry-save/decimal-tree.js';
import { toPlanes } from '../../blocks/carry-save/rows.js';
import { type TaggedRow, untagged } from '../../blocks/carry-save/tagged-rows.js';
import { addTwoWords } from '../../blocks/carry-save/two-words.js';
import { VAZQUEZ } from '../../blocks/sources.js';
import { explain, namePlanes, type Signal } from '../../hdl/index.js';
import { type Hardware, type IntegerArchitecture, integerOption, type Option, type Unit } from '../architecture.js';
import { BINARY } from '../bcd-add/speculative.js';

const OPERANDS: Option<number> = integerOption('operands', 'bcd-sum: how many operands in_a holds', 2, 68, 9);
const OPERATIONS: readonly string[] = ['sum', 'sumBinary'];

function sumOperands(operands: readonly Signal[], digits: number, style: TreeStyle, decimal: Signal): Signal {
  return explain(
    'tree',
    'Digits are recoded to weights that add up to nine, so that plain full adders add them. Each carry row is doubled by a recoding and a shift. One BCD adder joins the last two rows. Words are bit planes: bit k of every digit, side by side.',
    () => {
      const rows = operands.map((operand, index): TaggedRow => {
        const code = style === 'mixed' && index % 2 === 1 ? '5211' : '4221';
        const plain = toPlanes(operand);
        const planes = muxPlanes(decimal, (code === '5211' ? bcdTo5211 : bcdTo4221)(plain), order2421(plain));
        return untagged({ start: 0, planes: namePlanes(planes, `operand_${index}_${code}`) }, code);
      });
      const columns = digits + `${operands.length - 1}`.length;
      return addTwoWords(decimalTree(rows, style, { columns, decimal }), decimal);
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
    options: [OPERANDS, BINARY],
    operationsFor: (option): readonly string[] => (option(BINARY) ? OPERATIONS : ['sum']),
    build: (digits, { option, isOperation }): Hardware<'a'> => ({
      operands: { a: DIGIT * digits * option(OPERANDS) },
      rounds: false,
      datapath: ({ a, op }): { result: Signal } => ({
        result: sumOperands(a.split(DIGIT * digits), digits, style, isOperation(op, 'sum').named('decimal')),
      }),
    }),
  };
}

export const bcdSumUnit: Unit = {
  name: 'bcd-sum',
  summary: 'the sum of many BCD integers',
  operations: OPERATIONS,
  architectures: [
    tree('area', 'rows of equal weight are added before they are doubled'),
    tree('basic', 'every 3:2 adder doubles its own carry'),
    tree('delay', 'a level of counters, then paths balanced by arrival time'),
    tree('mixed', 'as delay, with half of the operands in (5211), where doubling is wiring'),
  ],
};
