/** Digits of radix 100, 1000 or 10,000 that were estimated, and so may each be a radix too large. */

import { at, bitsFor, type Cell, cat, constant, join, type Signal, scope, table } from '../hdl/index.js';
import { carriesOfFlags } from './adders/flag-chain.js';
import { DIGIT } from './bcd.js';
import { bitsForDigits } from './binary-bcd.js';
import { resized } from './modular.js';
import { divideByTen, thousandsToBcd } from './radix1000/to-bcd.js';

/** A digit of radix 10^places. It may be as large as twice the radix less two, so it carries at most one. */
export interface LargeDigit {
  readonly value: Signal;
  readonly places: number;
}

export function largeDigitBits(places: number): number {
  return bitsForDigits(places) + 1;
}

function carryTable(places: number): Cell<'digit'> {
  const radix = 10 ** places;
  return table(
    {
      name: `carries_at_${radix}`,
      gives: 'carries',
      about: `Bit 1: the digit is ${radix} or more, and carries. Bit 0: it is ${radix - 1} or more, and carries if one comes in.`,
    },
    { digit: largeDigitBits(places) },
    2,
    ({ digit }) => (digit >= radix ? 3 : Number(digit === radix - 1)),
  );
}

const CARRY_TABLES: readonly Cell<'digit'>[] = [2, 3].map(carryTable);

/** 10,000 is 625 × 16, so the low four bits matter only if they are all set. */
const myriadFlags: Cell<'sixteens'> = table(
  {
    name: 'sixteens_at_10000',
    gives: 'flags',
    about: 'Of a digit without its low four bits. Bit 1: the digit is 10,000 or more. Bit 0: it is 9,984 or more.',
  },
  { sixteens: largeDigitBits(4) - 4 },
  2,
  ({ sixteens }) => (sixteens >= 1250 ? undefined : sixteens >= 625 ? 3 : Number(sixteens === 624)),
);

/** Bit 1: the digit carries. Bit 0: it does if one comes in. */
function carryFlags({ value, places }: LargeDigit, name: string): Signal {
  const digit = resized(value, largeDigitBits(places));
  if (places < 4) return at(CARRY_TABLES, places - 2)({ digit }).named(name);
  const flags = myriadFlags({ sixteens: digit.dropLow(4) }).named(name);
  const endsInOnes = digit.low(4).all().meaning(`${name}_ends_in_ones`);
  return cat(flags.bit(1), flags.bit(1).or(flags.bit(0).and(endsInOnes)).named(`${name}_alive`));
}

/** Exact digits, least significant first. Those of four places come before all others. */
function toBcd(digits: readonly LargeDigit[]): Signal {
  const myriads = digits.filter(({ places }) => places === 4).map(({ value }) => value);
  const tenths = myriads.length > 0 ? divideByTen(myriads, 'last') : [];
  const thousands = digits.map(({ value }, index) => resized(tenths[index]?.quotient ?? value, bitsFor(999)));
  const bcd = thousandsToBcd(join(thousands)).split(3 * DIGIT);
  return join(
    digits.map(({ places }, index) =>
      places === 4 ? cat(at(bcd, index), at(tenths, index).remainder) : at(bcd, index).low(places * DIGIT),
    ),
  );
}

/** The BCD form of large digits, most significant first, plus `carryIn`. The first must not carry. */
export function settleDigits(digits: readonly LargeDigit[], carryIn?: Signal): Signal {
  const sentence =
    'A digit that was one too small made the next one too large. One chain over their flags finds all carries, and long divisions by ten give BCD.';
  return scope('settle', sentence, () => {
    const rising = digits.toReversed();
    const flags = rising.slice(0, -1).map((digit, index) => carryFlags(digit, `flags${index}`));
    const [generates, alive] = [1, 0].map((bit) => join(flags.map((flag) => flag.bit(bit)))) as [Signal, Signal];
    const carries = carriesOfFlags(generates, alive, carryIn, 'propagates');
    const settled = rising.map(({ value, places }, index) => {
      const width = bitsForDigits(places);
      const lessRadix = constant(2 ** width - 10 ** places, width);
      const correction = index < flags.length ? lessRadix.gate(carries.bit(index + 1)).meaning(`wrap${index}`) : 0;
      return { value: resized(value, width).add(correction, carries.bit(index)).named(`digit${index}`), places };
    });
    return toBcd(settled).named('digits');
  });
}
