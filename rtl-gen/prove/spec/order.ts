/** Comparisons (IEEE 754-2019, 5.11), the total order (5.10), classes (5.7.2), and minimum and maximum (9.6). */
import { CLASSES, type IeeeFormat, Relation } from '../../formats/index.js';
import { align } from './align.js';
import { type Bit, NO } from './bit.js';
import { choose, firstOf } from './choose.js';
import { type Datum, isZero, leadingExponent, type Outcome, outcome, unlessNan } from './datum.js';
import type { Digits } from './digits.js';
import { Int } from './int.js';

/** If neither is set, the two are equal. */
interface Order {
  readonly less: Bit;
  readonly greater: Bit;
}

const EQUAL: Order = { less: NO, greater: NO };

function ofBits(a: Bit, b: Bit): Order {
  return { less: a.not.and(b), greater: a.and(b.not) };
}

function ofInts(a: Int, b: Int): Order {
  return { less: a.isBelow(b), greater: a.isAbove(b) };
}

function ofDigits(a: Digits, b: Digits): Order {
  return { less: a.minus(b).borrows, greater: b.minus(a).borrows };
}

/** The first that is not a tie decides. */
function inTurn(...orders: Order[]): Order {
  return firstOf(
    orders.map((order) => [order.less.or(order.greater), order]),
    EQUAL,
  );
}

function reversedIf(when: Bit, { less, greater }: Order): Order {
  return choose(when, { less: greater, greater: less }, { less, greater });
}

/** Of two data that are not NaNs. */
function ofMagnitudes(a: Datum, b: Datum): Order {
  const { upper, lower, swapped } = align(a, b, 0);
  const ofNumbers = reversedIf(swapped, ofDigits(upper.coefficient, lower.coefficient));
  return choose(a.isInfinite.or(b.isInfinite), ofBits(a.isInfinite, b.isInfinite), ofNumbers);
}

/** Numbers, by value and then by exponent, come before signalling NaNs and then quiet ones, both by payload. */
function totalOfMagnitudes(a: Datum, b: Datum): Order {
  const ofNans = inTurn(ofBits(a.isSignaling.not, b.isSignaling.not), ofDigits(a.coefficient, b.coefficient));
  const ofNumbers = inTurn(ofMagnitudes(a, b), choose(a.isInfinite, EQUAL, ofInts(a.exponent, b.exponent)));
  return inTurn(ofBits(a.isNan, b.isNan), choose(a.isNan, ofNans, ofNumbers));
}

function withSigns(a: Datum, b: Datum, ofMagnitude: Order): Order {
  return inTurn(ofBits(a.negative.not, b.negative.not), reversedIf(a.negative, ofMagnitude));
}

function relation({ less, greater }: Order): Int {
  return choose(less, Int.of(Relation.less), choose(greater, Int.of(Relation.greater), Int.of(Relation.equal)));
}

/** A quiet NaN is invalid only in a comparison that `signals`. */
export function compare(a: Datum, b: Datum, signals: Bit): Outcome<Int> {
  const order = choose(isZero(a).and(isZero(b)), EQUAL, withSigns(a, b, ofMagnitudes(a, b)));
  const unordered = outcome(Int.of(Relation.unordered), { invalid: signals.or(a.isSignaling).or(b.isSignaling) });
  return choose(a.isNan.or(b.isNan), unordered, outcome(relation(order)));
}

export function compareTotal(a: Datum, b: Datum): Int {
  return relation(withSigns(a, b, totalOfMagnitudes(a, b)));
}

export function compareTotalMag(a: Datum, b: Datum): Int {
  return relation(totalOfMagnitudes(a, b));
}

export function classOf({ emax }: IeeeFormat, a: Datum): Int {
  const code = (name: (typeof CLASSES)[number]): Int => Int.of(CLASSES.indexOf(name));
  const signed = (name: 'Infinity' | 'Zero' | 'Subnormal' | 'Normal'): Int =>
    choose(a.negative, code(`-${name}`), code(`+${name}`));
  return firstOf(
    [
      [a.isSignaling, code('sNaN')],
      [a.isNan, code('NaN')],
      [a.isInfinite, signed('Infinity')],
      [isZero(a), signed('Zero')],
      [leadingExponent(a).isBelow(1 - emax), signed('Subnormal')],
    ],
    signed('Normal'),
  );
}

/** The operand that is on the `wanted` side in the total order. A NaN that `givesWay` loses to a number. */
export function extreme(wanted: keyof Order, givesWay: (operand: Datum) => Bit, a: Datum, b: Datum): Outcome {
  const ofNumbers = choose(withSigns(a, b, totalOfMagnitudes(a, b))[wanted], a, b);
  const { value, flags } = unlessNan([a, b], outcome(ofNumbers));
  const rules = [
    [givesWay(a).and(b.isNan.not), b],
    [givesWay(b).and(a.isNan.not), a],
  ] as const;
  return { value: firstOf(rules, value), flags };
}
