/** Carries binary columns of any size into radix-1000 digits. */

import { BCK_BITS } from '../../formats/index.js';
import { at, type Cell, cat, constant, explain, join, type Signal, scope, table } from '../../hdl/index.js';
import { carriesOfFlags } from '../adders/flag-chain.js';
import { type Row, row, rowValue, sumRows, tabulatedRow } from '../adders/row-sum.js';

/** Bits that one LUT can look at. */
const GROUP = 4;

/** With a carry in, a column this large is still below 2000, and so passes on no more than one. */
const LAST_CARRY_LIMIT = 1998n;

const FOLD =
  'Each column keeps its low ten bits. Every four bits above them are looked up as radix-1000 digits, which are added to that column and the next ones.';

function largest({ max, shift }: Row): bigint {
  return max << BigInt(shift);
}

/** Each column keeps its low ten bits. Every group of bits above them is looked up as digits, for it and the next columns. */
function fold(columns: readonly Row[]): Row[] {
  const rows: Row[][] = columns.map(() => []);
  columns.forEach((column, place) => {
    if (largest(column) < 1n << BigInt(BCK_BITS)) {
      at(rows, place).push(column);
      return;
    }
    const value = rowValue(column);
    at(rows, place).push(row(value.low(BCK_BITS)));
    for (let lo = BCK_BITS; lo < value.width; lo += GROUP) {
      const group = value.bits(Math.min(lo + GROUP, value.width) - 1, lo);
      const count = Math.min(2 ** group.width, Number(largest(column) >> BigInt(lo)) + 1);
      let rests = Array.from({ length: count }, (_, bits) => BigInt(bits) << BigInt(lo));
      for (let target = place; target < columns.length; target++, rests = rests.map((rest) => rest / 1000n)) {
        const digit = tabulatedRow(
          group,
          rests.map((rest) => rest % 1000n),
          `column${place}_bit${lo}_digit${target}`,
          {
            name: `digit${target - place}_of_bit${lo}`,
            about: `Radix-1000 digit ${target - place} of the address times 2^${lo}, for addresses below ${count}.`,
          },
        );
        if (digit) at(rows, target).push(digit);
      }
    }
  });
  return rows.map((terms, place) => sumRows(terms, `column${place}`));
}

const generates: Cell<'sum'> = table(
  { name: 'thousand_generates', gives: 'generates', about: 'Whether a column is 1000 or more, and so carries.' },
  { sum: BCK_BITS + 1 },
  1,
  ({ sum }) => sum >= 1000,
);

const isLargest: Cell<'sum'> = table(
  {
    name: 'thousand_propagates',
    gives: 'is_999',
    about: 'Whether a column below 1000 is 999, and so passes a carry on.',
  },
  { sum: BCK_BITS + 1 },
  1,
  ({ sum }) => (sum >= 1000 ? undefined : sum === 999),
);

/** The digits of the sum of columns[k] × 1000^k, modulo 1000^count. A column may be of any size. */
export function carryThousands(columns: readonly Row[], count: number): Signal {
  let sums = Array.from({ length: count }, (_, place) => columns[place] ?? row(constant(0, 1), 0, 0n));
  for (let pass = 1; sums.some((sum) => largest(sum) > LAST_CARRY_LIMIT); pass++)
    sums = scope(`fold${pass}`, FOLD, () => fold(sums));
  return settle(sums);
}

function settle(sums: readonly Row[]): Signal {
  return explain(
    'carry',
    'No column is now above 1998, so each passes on at most one. One binary chain over their flags finds all carries, and a column that carries loses 1000, which in ten bits is adding 24.',
    () => {
      const words = join(sums.map((sum) => rowValue(sum, BCK_BITS + 1))).named('columns');
      const generate = generates({ sum: words }).named('generates');
      const alive = generate
        .or(isLargest({ sum: words }))
        .named('alive', 'The column makes a carry, or passes one on.');
      const carries = carriesOfFlags(generate, alive);
      return join(
        words.split(BCK_BITS + 1).map((word, place) => {
          // Taking off 1000 is adding 24, in ten bits.
          const [carryIn, carryOut] = [carries.bit(place), carries.bit(place + 1)];
          return word
            .low(BCK_BITS)
            .add(cat(carryOut, carryOut, carryIn.zeroExtend(3)).zeroExtend(BCK_BITS))
            .named(`digit${place}`);
        }),
      );
    },
  );
}
