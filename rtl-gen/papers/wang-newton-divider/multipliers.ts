/** The multipliers that a Newton-Raphson divider can share. Operands and product have one integer digit. */

import { DIGIT, digitsOf } from '../../blocks/bcd.js';
import { timesFive, timesTwo, widen } from '../../blocks/dividers/bcd-words.js';
import type { CoreTarget, ParallelCore } from '../../blocks/multipliers/core.js';
import { shiftRight } from '../../blocks/shifters.js';
import { pickWord } from '../../blocks/words.js';
import {
  type Cell,
  constant,
  mapBundle,
  mux,
  type Pipelining,
  pipeline,
  Register,
  rom,
  type Signal,
  scope,
  table,
} from '../../hdl/index.js';
import { assimilate, type CarrySave, type CarrySaveAdder } from '../shared/dividers/bcd-carry-save.js';

/** All of these hold still during a product, but `begins`, which is set in its first cycle. */
export interface Factors {
  readonly multiplicand: Signal;
  readonly multiplier: Signal;
  readonly begins: Signal;
  /** The multiplier is zero after its first `lengths[phase]` digits. */
  readonly phase: Signal;
  readonly lengths: readonly number[];
}

export interface SharedProduct {
  /** Truncated to the operands' length. */
  readonly digits: Signal;
  readonly sticky: Signal;
  /** The cycles from `begins` to the product, which need only be valid for one cycle. */
  cycles(length: number): number;
}

export type SharedMultiplier = (factors: Factors) => SharedProduct;

/** The same signals, one cycle later. */
export function delayed<T>(bundle: T): T {
  return mapBundle(bundle, (signal, path) => {
    const held = new Register(path, signal.width);
    held.load(signal);
    return held;
  });
}

/** Lines for 1, 4 or 5 times the multiplicand, and for 2 or 4 times, which add up to the digit. */
const easyMultiples: Cell<'digit'> = table('easy_multiples', { digit: DIGIT }, 5, ({ digit }) => {
  const first = [0, 1, 5, 4].find((part) => [0, 2, 4].includes(digit - part));
  if (first === undefined) return undefined;
  return [first === 1, first === 4, first === 5, digit - first === 2, digit - first === 4].reduce(
    (lines, line, index) => lines + (line ? 2 ** index : 0),
    0,
  );
});

type Accumulator = CarrySave & { readonly sticky: Signal };
type Multiples = Readonly<Record<'x1' | 'x2' | 'x4' | 'x5', Signal>>;

/** Drops the last digit, which has no carry, and adds `digit` times the multiplicand. */
function accumulate(
  addCarrySave: CarrySaveAdder,
  partial: Accumulator,
  { x1, x2, x4, x5 }: Multiples,
  digit: Signal,
): Accumulator {
  const lines = easyMultiples({ digit }).named('lines');

  const shifted = {
    digits: widen(partial.digits.dropLow(DIGIT)),
    carries: partial.carries.dropLow(1).zeroExtend(partial.carries.width),
  };
  const none = constant(0, 1);
  const half = addCarrySave(shifted, pickWord(lines.low(3), [x1, x4, x5]).named('first_multiple'), none);
  const { digits, carries } = addCarrySave(half, pickWord(lines.high(2), [x2, x4]).named('second_multiple'), none);
  return { digits, carries, sticky: partial.sticky.or(partial.digits.low(DIGIT).any()) };
}

/** Carry-save, least significant digit first. A barrel shifter skips the multiplier's zeros, so a short one ends early. */
export function sequentialMultiplier(digitsPerCycle: number, addCarrySave: CarrySaveAdder): SharedMultiplier {
  return ({ multiplicand, multiplier, begins, phase, lengths }) => {
    const groups = (length: number): number => Math.ceil(length / digitsPerCycle);
    const [group, allGroups] = [digitsPerCycle * DIGIT, groups(multiplier.width / DIGIT)];
    const skipped = rom(
      phase,
      lengths.map((length) => BigInt(length && allGroups - groups(length))),
    ).named('skipped');
    const padded = multiplier.padLow(allGroups * group - multiplier.width);
    const aligned = scope('barrel', () => shiftRight(padded, skipped, group).shifted);
    const pending = new Register('pending', padded.width);
    pending.load(mux(begins, aligned, pending.dropLow(group).zeroExtend(padded.width)));

    const x1 = widen(multiplicand);
    const x2 = timesTwo(x1).named('twice');
    const multiples = { x1, ...delayed({ x2, x4: timesTwo(x2), x5: timesFive(x1) }) };
    const held = {
      digits: new Register('partial_digits', x1.width),
      carries: new Register('partial_carries', x1.width / DIGIT),
      sticky: new Register('partial_sticky', 1),
    };
    const next = digitsOf(pending.low(group)).reduce<Accumulator>(
      (partial, digit, index) => scope(`digit${index}`, () => accumulate(addCarrySave, partial, multiples, digit)),
      held,
    );
    for (const key of ['digits', 'carries', 'sticky'] as const) held[key].load(next[key].gate(begins.not()));
    const product = scope('product', () =>
      delayed({ digits: assimilate(held).sum.dropHigh(DIGIT), sticky: held.sticky }),
    );
    return { ...product, cycles: (length): number => groups(length) + 2 };
  };
}

/** A parallel core, pipelined for the clock rate. */
export function parallelMultiplier(core: ParallelCore, target: CoreTarget, pipelining: Pipelining): SharedMultiplier {
  return ({ multiplicand, multiplier }) => {
    const { outputs, stages } = pipeline(
      { x: multiplicand, y: multiplier },
      ({ x, y }) => {
        const whole = core.product(x, y, target).named('whole').dropHigh(DIGIT);
        return { digits: whole.high(x.width), sticky: whole.dropHigh(x.width).any() };
      },
      pipelining,
    );
    return { ...scope('product', () => delayed(outputs)), cycles: (): number => stages + 1 };
  };
}
