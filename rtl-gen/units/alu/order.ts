/** Comparisons, classes, and the choice of min and max, from what the adder finds when it subtracts magnitudes. */
import { CLASSES, Relation } from '../../formats/index.js';
import { at, bitsFor, type Cell, cat, mux, nameAll, type Signal, table } from '../../hdl/index.js';
import type { Alignment, Sum } from '../add/datapath.js';
import { type OperandClass, type SpecialResult, takesSecondNan } from '../ieee/specials.js';
import type { IsOperation } from './operations.js';

export const CODE_BITS: number = bitsFor(CLASSES.length - 1);

export interface Order {
  /** a comes before b in the total order. Meaningless if they are identical. */
  readonly precedes: Signal;
  readonly identical: Signal;
  /** As numbers. Meaningless with a NaN. */
  readonly equal: Signal;
}

/** The total order of magnitudes: 0 finite, 1 infinite, 2 signalling NaN, 3 quiet NaN. */
function rankOf({ isSpecial, isNan, isSignaling }: OperandClass): Signal {
  return cat(isNan, isSpecial.and(isSignaling.not()));
}

const ranksBelow: Cell<'a' | 'b'> = table('ranks_below', { a: 2, b: 2 }, 1, ({ a, b }) => a < b);

/** What subtracting the magnitudes finds. For two NaNs, the difference must be that of their payloads. */
export interface Difference {
  /** a's is the smaller, or they are equal and a has the lower exponent, as the total order has it. */
  readonly isSmaller: Signal;
  readonly cancels: Signal;
  readonly sameExponent: Signal;
  /** Either operand is zero. It matters only if they cancel. */
  readonly hasZero: Signal;
}

export function differenceOf({ isNegative, cancels, alignment }: Sum): Difference {
  const { bIsHigher, sameExponent, upperIsZero } = alignment;
  return { isSmaller: isNegative.xor(bIsHigher), cancels, sameExponent, hasZero: upperIsZero };
}

export function orderOf(a: OperandClass, b: OperandClass, difference: Difference): Order {
  const { cancels, sameExponent, hasZero } = difference;
  const ranks = nameAll({ a: rankOf(a), b: rankOf(b) }, 'rank');
  const sameRank = ranks.a.eq(ranks.b).named('same_rank');
  const signsDiffer = a.sign.xor(b.sign).named('signs_differ');
  const isSmaller = mux(sameRank, difference.isSmaller, ranksBelow(ranks)).named('is_smaller');
  const sameValue = sameRank.and(signsDiffer.not()).and(cancels.or(a.isInfinite)).named('same_value');
  const bothZero = a.isSpecial.or(b.isSpecial).not().and(hasZero).and(cancels).named('both_zero');
  return nameAll({
    precedes: a.sign.xor(isSmaller.and(signsDiffer.not())),
    identical: sameValue.and(sameExponent.or(a.isSpecial)),
    equal: sameValue.or(bothZero),
  });
}

const relation: Cell<'unordered' | 'equal' | 'precedes'> = table(
  'relation',
  { unordered: 1, equal: 1, precedes: 1 },
  2,
  ({ unordered, equal, precedes }) => {
    if (unordered) return Relation.unordered;
    if (equal) return Relation.equal;
    return precedes ? Relation.less : Relation.greater;
  },
);

export function relationCode(is: IsOperation, hasNan: Signal, { precedes, identical, equal }: Order): Signal {
  const isTotal = is('compareTotal');
  return relation({ unordered: hasNan.and(isTotal.not()), equal: mux(isTotal, identical, equal), precedes }).named(
    'relation',
  );
}

const classes: Cell<'sign' | 'rank' | 'isZero' | 'isNormal'> = table(
  'operand_class',
  { sign: 1, rank: 2, isZero: 1, isNormal: 1 },
  CODE_BITS,
  ({ sign, rank, isZero, isNormal }) => {
    const prefix = sign ? '-' : '+';
    const nonzero = isNormal ? 'Normal' : 'Subnormal';
    const names = [`${prefix}${isZero ? 'Zero' : nonzero}`, `${prefix}Infinity`, 'sNaN', 'NaN'] as const;
    return CLASSES.indexOf(at(names, rank));
  },
);

/** With `a` aligned to the smallest exponent: it is normal if it runs out of leading zeros on the way. */
export function classCode(
  a: OperandClass,
  { upperIsZero, fillsRoom }: Pick<Alignment, 'upperIsZero' | 'fillsRoom'>,
): Signal {
  return classes({ sign: a.sign, rank: rankOf(a), isZero: upperIsZero, isNormal: fillsRoom }).named('class_code');
}

export function haveSameQuantum(
  a: OperandClass,
  b: OperandClass,
  { sameExponent }: Pick<Alignment, 'sameExponent'>,
): Signal {
  const bothSpecial = a.isSpecial.and(b.isSpecial);
  return mux(a.isSpecial.or(b.isSpecial), bothSpecial.and(a.isNan.xor(b.isNan).not()), sameExponent).named(
    'same_quantum',
  );
}

/** Which operand a min or max operation gives, and what to make of it if it is special. */
export function chooseExtreme(
  is: IsOperation,
  a: OperandClass,
  b: OperandClass,
  { precedes }: Pick<Order, 'precedes'>,
): { takesB: Signal; special: SpecialResult } {
  const hasNan = a.isNan.or(b.isNan);
  const invalid = a.isSignaling.or(b.isSignaling);
  const isNan = a.isNan
    .and(b.isNan)
    .or(hasNan.and(is('minimum', 'maximum')))
    .or(invalid.and(is('minNum', 'maxNum')))
    .named('gives_nan');
  const byOrder = precedes.xor(is('minNum', 'minimum', 'minimumNumber'));
  const takesB = mux(hasNan, mux(isNan, takesSecondNan(a, b), a.isNan), byOrder).named('takes_b');
  const special = {
    isSpecial: mux(takesB, b.isSpecial, a.isSpecial),
    isNan,
    hasPayload: isNan,
    sign: mux(takesB, b.sign, a.sign),
    invalid,
  };
  return { takesB, special };
}

/** A code starts as a positive infinity, which has only four bits set. */
export function withCode(infinity: Signal, givesCode: Signal, code: Signal): Signal {
  const top = 5;
  return cat(
    infinity.high(top).gate(givesCode.not()),
    infinity.dropHigh(top).dropLow(CODE_BITS),
    infinity.low(CODE_BITS).or(code),
  );
}
