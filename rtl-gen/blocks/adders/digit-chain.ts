/**
 * BCD addition with one link of the carry chain for each digit, not four. Digits are added on their own, their flags go
 * through the chain, and a second short addition corrects each. It takes a few more LUTs than `addBiased`.
 */

import { type Cell, cat, cell, type Signal, table } from '../../hdl/index.js';
import { DIGIT } from '../bcd.js';
import { carriesOfFlags } from './flag-chain.js';

export const digitSum: Cell<'a' | 'b'> = cell(
  { name: 'digit_sum', gives: 'sum', about: 'The binary sum of two digits.' },
  { a: DIGIT, b: DIGIT },
  ({ a, b }) => a.addWide(b),
);

function reaches(bound: number, name: string, about: string): Cell<'sum'> {
  return table({ name, gives: 'reaches', about }, { sum: DIGIT + 1 }, 1, ({ sum }) =>
    sum > 18 ? undefined : sum >= bound,
  );
}

export const sumGenerates: Cell<'sum'> = reaches(10, 'sum_generates', 'Whether the sum of two digits carries.');
const isAlive: Cell<'sum'> = reaches(9, 'sum_is_alive', 'Whether the sum of two digits carries if one comes in.');

export const sumModuloTen: Cell<'sum'> = table(
  { name: 'sum_modulo_ten', gives: 'digit', about: 'The last digit of the sum of two digits.' },
  { sum: DIGIT + 1 },
  DIGIT,
  ({ sum }) => (sum > 19 ? undefined : sum % 10),
);

const corrected: Cell<'sum' | 'carry_in' | 'carry_out'> = cell(
  {
    name: 'digit_corrected',
    gives: 'digit',
    about: 'sum + carry_in, less ten if it carries, which in four bits is adding six.',
  },
  { sum: DIGIT + 1, carry_in: 1, carry_out: 1 },
  ({ sum, carry_in, carry_out }) => sum.low(DIGIT).add(cat(carry_out, carry_out).padLow(1).zeroExtend(DIGIT), carry_in),
);

export function addByDigits(a: Signal, b: Signal, carryIn: Signal): { sum: Signal; carryOut: Signal } {
  const sums = digitSum({ a, b }).named('digit_sums');
  const generate = sumGenerates({ sum: sums }).named('generates');
  const alive = isAlive({ sum: sums }).named('alive');
  const carries = carriesOfFlags(generate, alive, carryIn);
  const sum = corrected({ sum: sums, carry_in: carries.dropHigh(1), carry_out: carries.dropLow(1) }).named('digits');
  return { sum, carryOut: carries.high(1) };
}
