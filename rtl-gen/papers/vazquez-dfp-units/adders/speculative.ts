/**
 * Vázquez's conditional speculative BCD adders. A digit gets +6 only if the upper three bits of its operands add up to
 * eight or more. A binary prefix tree then gives the decimal carries, and the one wrong guess, 111x for 100x, is put
 * right inside the sum cell, off the carry path.
 */

import { binaryCarries, type Topology } from '../../../blocks/adders/prefix.js';
import { DIGIT, digitBits, ninesComplement, plusSix } from '../../../blocks/bcd.js';
import { type Cell, cat, cell, constant, mux, nameAll, type Signal, scope } from '../../../hdl/index.js';
import { digitCarries } from '../../shared/digit-carries.js';
import type { DigitSum } from '../../shared/direct-addition.js';
import { rippleSum } from '../../shared/ripple-sum.js';
import { fromExcessSix } from './compound.js';
import { leanCorrected, leanDigitSum, leanSpeculate } from './lean-speculation.js';

export interface SpeculativeOptions {
  readonly topology: Topology;
  readonly ling?: boolean;
  /** Where it is set, b is complemented. */
  readonly subtract?: Signal;
  /** Where it is clear, the operands are binary. Left out, they are always BCD. */
  readonly decimal?: Signal;
  /** Our form for LUTs. */
  readonly lean?: boolean;
}

/** Whether the upper three bits of a, and of a word y in excess six, come to eight and the six. One bit a digit. */
function reachesFourteen(a: Signal, y: (bit: number) => Signal): Signal {
  const x = (bit: number): Signal => digitBits(a, bit);
  const reachesSix = x(2)
    .and(y(2))
    .or(
      x(2)
        .or(y(2))
        .and(x(1).or(y(1))),
    );
  return x(3).or(y(3).and(reachesSix));
}

/** Equation 3.41: whether the upper three bits of a and b, or of a and 9 - b, come to eight or more. */
function speculation(a: Signal, b: Signal): Record<'onSum' | 'onDifference', Signal> {
  const onDifference = reachesFourteen(a, (bit) => digitBits(b, bit).not());
  return nameAll({ onSum: digitCarries(a, b).upper.alive, onDifference }, 'speculates');
}

const pickDigit: Cell<'takesFirst' | 'first' | 'second'> = cell(
  { name: 'pick_digit', gives: 'digit', about: 'One of two digits.' },
  { takesFirst: 1, first: DIGIT, second: DIGIT },
  ({ takesFirst, first, second }) => mux(takesFirst, first, second),
);

type Operands = Readonly<Record<'x' | 'y', Signal>>;

/** The two words that the carry tree adds, and the two that the sum cells add. */
type SetUp = Readonly<Record<'tree' | 'cells', Operands>>;

/** Figures 3.10(b) and 3.12(b): a sum's six goes to a, and a difference's comes with the inversion of b, side by side. */
function setUpFullTree(a: Signal, b: Signal, subtract: Signal, decimal: Signal): SetUp {
  const { onSum, onDifference } = speculation(a, b);
  const addsSix = onSum.gate(decimal.and(subtract.not())).named('adds_six');
  const dropsSix = onDifference.not().gate(decimal.and(subtract)).named('drops_six');
  const speculated = nameAll(
    {
      x: pickDigit({ takesFirst: addsSix, first: plusSix(a), second: a }),
      y: pickDigit({ takesFirst: dropsSix, first: ninesComplement(b), second: b.invertIf(subtract) }),
    },
    'speculated',
  );
  return { tree: speculated, cells: speculated };
}

/** Figure 3.15(b). The sparse tree needs only the digits' carries, which an unconditional six gives sooner. */
function setUpSparseTree(a: Signal, b: Signal, subtract: Signal): SetUp {
  const y = mux(subtract, ninesComplement(b), b).named('addend');
  const biased = plusSix(a).named('biased');
  const takesFirst = digitCarries(a, y).upper.alive;
  return {
    tree: { x: biased, y },
    cells: { x: pickDigit({ takesFirst, first: biased, second: a }).named('speculated'), y },
  };
}

/** Equation 3.49, for binary and BCD on a sparse tree: a is left as it is. */
function setUpMixedSparseTree(a: Signal, b: Signal, subtract: Signal, decimal: Signal): SetUp {
  const biased = mux(decimal.and(subtract.not()), plusSix(b), b.invertIf(subtract)).named('biased');
  // Where nothing is subtracted, b is that word without its six, and is ready sooner.
  const [plain, speculates] =
    subtract.value === 0n
      ? [b, speculation(a, b).onSum]
      : [
          fromExcessSix(biased).named('addend'),
          reachesFourteen(a, (bit) => digitBits(biased, bit)).named('speculates'),
        ];
  const dropsSix = speculates.not().gate(decimal).named('drops_six');
  const y = pickDigit({ takesFirst: dropsSix, first: plain, second: biased }).named('speculated');
  return { tree: { x: a, y: biased }, cells: { x: a, y } };
}

function setUpLean(a: Signal, b: Signal, subtract: Signal, decimal: Signal, isSparse: boolean): SetUp {
  const y = leanSpeculate({ a, b, subtract, decimal }).named('speculated');
  const addend = isSparse ? mux(subtract, b.not(), mux(decimal, plusSix(b), b)).named('biased') : y;
  return { tree: { x: a, y: addend }, cells: { x: a, y } };
}

function setUp(
  a: Signal,
  b: Signal,
  { topology, subtract = constant(0, 1), decimal, lean }: SpeculativeOptions,
): SetUp {
  if (lean) return setUpLean(a, b, subtract, decimal ?? constant(1, 1), topology === 'quaternary');
  if (topology !== 'quaternary') return setUpFullTree(a, b, subtract, decimal ?? constant(1, 1));
  if (decimal && decimal.value !== 1n) return setUpMixedSparseTree(a, b, subtract, decimal);
  // Where nothing is subtracted, b takes the six as in the mixed form, so that a may be the later word.
  return subtract.value === 0n ? setUpSparseTree(b, a, subtract) : setUpSparseTree(a, b, subtract);
}

/** 111x is a digit that got six and did not carry. It stands for 100x. */
function corrected(sum: Signal, propagate: Signal, decimal: Signal): Signal {
  // A decimal sum has no 110x either, so bit 2 needs only the upper two propagates.
  const isHigh = propagate.high(2).all().and(decimal).named('may_be_11xx');
  const guessedWrong = isHigh.and(propagate.bit(1)).named('may_be_111x');
  return cat(sum.bit(3), sum.bit(2).and(isHigh.not()), sum.bit(1).and(guessedWrong.not()), sum.bit(0));
}

interface SumCells {
  /**
   * Each carry only selects between two corrected sum bits. With Ling's pseudo-carries, `enable` is the alive signal
   * from below, so that the true carry is never formed.
   */
  readonly sumCell: Cell<'propagate' | 'carries' | 'enable' | 'decimal'>;
  readonly presumCell: Cell<'a' | 'b' | 'carry' | 'decimal'>;
}

function sumCells(name: string, correct: typeof corrected, add: typeof leanDigitSum): SumCells {
  return {
    sumCell: cell(
      `${name}_sum`,
      { propagate: DIGIT, carries: DIGIT, enable: DIGIT, decimal: 1 },
      ({ propagate, carries, enable, decimal }) => {
        const carried = scope('carried', () => correct(propagate.xor(enable), propagate, decimal));
        const plain = scope('plain', () => correct(propagate, propagate, decimal));
        return carried.and(carries).or(plain.and(carries.not()));
      },
    ),
    presumCell: cell(
      {
        name: `${name}_presum`,
        gives: 'presum',
        about: "A digit's sum for a given carry in, corrected if the six was added in vain.",
      },
      { a: DIGIT, b: DIGIT, carry: 1, decimal: 1 },
      ({ a, b, carry, decimal }) => {
        const propagate = a.xor(b).named('propagate');
        return correct(add(a, b, carry, propagate).meaning('binary_sum'), propagate, decimal);
      },
    ),
  };
}

const PUBLISHED_CELLS = sumCells('speculative', corrected, rippleSum);
const LEAN_CELLS = sumCells('lean_speculative', leanCorrected, leanDigitSum);

/** The sum, and from the same tree the sum with a carry in. Synthesis drops the one that is not used. */
function compoundSum(
  a: Signal,
  b: Signal,
  options: SpeculativeOptions,
  carryIn?: Signal,
): Record<'early' | 'late', DigitSum> {
  const { topology, ling, decimal = constant(1, 1) } = options;
  const { sumCell, presumCell } = options.lean ? LEAN_CELLS : PUBLISHED_CELLS;
  const { tree, cells } = setUp(a, b, options);
  const { early, late, enable } = binaryCarries(tree.x, tree.y, { topology, ling, carryIn });
  const alive = enable.dropHigh(1);
  const propagate = cells.x.xor(cells.y).named('propagate');
  const presum = (carry: Signal): Signal => presumCell({ a: cells.x, b: cells.y, carry, decimal });
  const plain = presum(constant(0, 1)).named('presum_0');
  const carried = presum(ling ? digitBits(alive, 0) : constant(1, 1)).named('presum_1');
  const sumRow = (carries: Signal): Signal =>
    topology === 'quaternary'
      ? pickDigit({ takesFirst: digitBits(carries, 0), first: carried, second: plain })
      : sumCell({ propagate, carries, enable: alive, decimal });
  const digitSum = (carries: Signal, name: string): DigitSum => ({
    sum: sumRow(carries.dropHigh(1)).named(name),
    carries: digitBits(carries.dropLow(1), 3)
      .and(digitBits(enable.dropLow(1), 3))
      .named(`${name}_carries`),
  });
  return { early: digitSum(early, 'sum'), late: digitSum(late, 'late_sum') };
}

/** a + b + carryIn, or a plus the complement of b. The carry in defaults to `subtract`, which gives a - b. */
export function speculativeAdd(
  a: Signal,
  b: Signal,
  options: SpeculativeOptions & { readonly carryIn?: Signal },
): DigitSum {
  return compoundSum(a, b, options, options.carryIn ?? options.subtract).early;
}

export interface MagnitudeSum extends DigitSum {
  /** a < b in a subtraction. */
  readonly negative: Signal;
  /** a > b in a subtraction: the result is the late sum. In any other subtraction it is the complemented early one. */
  readonly incremented: Signal;
}

/** a + b or |a - b|, from one flagged tree, with no comparison before it. */
export function signMagnitudeAdd(a: Signal, b: Signal, options: SpeculativeOptions): MagnitudeSum {
  const { subtract = constant(0, 1), decimal = constant(1, 1) } = options;
  const { early, late } = compoundSum(a, b, options);
  const incremented = subtract.and(early.carries.high(1)).named('incremented');
  const complement = mux(decimal, ninesComplement(early.sum), early.sum.not()).named('complement');
  return {
    sum: mux(incremented, late.sum, mux(subtract, complement, early.sum)).named('magnitude'),
    carries: mux(incremented, late.carries, early.carries).named('magnitude_carries'),
    negative: subtract.and(late.carries.high(1).not()).named('negative'),
    incremented,
  };
}
