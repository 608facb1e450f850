/** A floating-point datum (IEEE 754-2019, 3.3), the flags (7), and what NaN operands give (6.2). */
import { Flag, type FlagName } from '../../formats/index.js';
import { any, type Bit, NO, type Word, YES } from './bit.js';
import { firstOf } from './choose.js';
import { Digits } from './digits.js';
import { Int } from './int.js';

/** ± coefficient × 10^exponent. */
export interface Finite {
  readonly negative: Bit;
  readonly coefficient: Digits;
  readonly exponent: Int;
}

/** A NaN's coefficient is its payload, and an infinity's is zero. The exponent of either means nothing. */
export interface Datum extends Finite {
  readonly isInfinite: Bit;
  readonly isNan: Bit;
  readonly isSignaling: Bit;
}

export type Flags = Readonly<Record<FlagName, Bit>>;

export function flagsWord(flags: Flags): Word {
  const names = (Object.keys(Flag) as FlagName[]).sort((one, other) => Flag[one] - Flag[other]);
  return names.map((name) => flags[name]);
}

export interface Outcome<T = Datum> {
  readonly value: T;
  readonly flags: Flags;
}

export function outcome<T>(value: T, raised: Partial<Flags> = {}): Outcome<T> {
  const clear = Object.fromEntries(Object.keys(Flag).map((name) => [name, NO])) as Flags;
  return { value, flags: { ...clear, ...raised } };
}

export function finite(negative: Bit, coefficient: Digits, exponent: Int | number): Datum {
  return { negative, coefficient, exponent: Int.of(exponent), isInfinite: NO, isNan: NO, isSignaling: NO };
}

export function infinity(negative: Bit): Datum {
  return { ...finite(negative, Digits.of(0n), 0), isInfinite: YES };
}

export const INVALID: Outcome = outcome({ ...finite(NO, Digits.of(0n), 0), isNan: YES }, { invalid: YES });

export function isFiniteNumber({ isInfinite, isNan }: Datum): Bit {
  return isInfinite.or(isNan).not;
}

export function isZero(datum: Datum): Bit {
  return isFiniteNumber(datum).and(datum.coefficient.isZero);
}

/** The exponent of the leading digit of a number that is not zero. */
export function leadingExponent({ coefficient, exponent }: Finite): Int {
  return exponent.plus(coefficient.significant).minus(1);
}

/** The first signalling NaN among the operands, else the first quiet one, made quiet. With no NaN, `otherwise`. */
export function unlessNan(operands: readonly Datum[], otherwise: Outcome): Outcome {
  const invalid = any(operands.map(({ isSignaling }) => isSignaling));
  const quiet = (nan: Datum): Outcome => outcome({ ...nan, isSignaling: NO }, { invalid });
  return firstOf(
    [
      ...operands.map((operand) => [operand.isSignaling, quiet(operand)] as const),
      ...operands.map((operand) => [operand.isNan, quiet(operand)] as const),
    ],
    otherwise,
  );
}
