/**
 * The operations whose exact result is some digits at some exponent, with no product and no sum. They ride on the fused
 * core if an `fpu` has one, and otherwise go straight to the step that normalises and rounds. Q is a's exponent.
 *
 * | Operation | Digits | Exponent |
 * |---|---|---|
 * | `scaleB` | a's | Q + n |
 * | `fromInteger` | the integer's | -n |
 * | `nextUp` | a's, and p more places: plus or minus one in the last | Q - p |
 * | `logB` | the result's | 0 |
 * | `quantum` | 1 | Q |
 */

import { incrementBcd } from '../../blocks/adders/bcd-chain.js';
import { isAtLeast } from '../../blocks/adders/row-sum.js';
import { complementIf, DIGIT, highestDigit } from '../../blocks/bcd.js';
import { binaryToBcd } from '../../blocks/binary-bcd.js';
import { highestSet } from '../../blocks/counters.js';
import { isNegative, negatedIf, withOffset } from '../../blocks/words.js';
import { scaleOf, wideExponent } from '../../float/ieee/exponent.js';
import { isZeroOperand, type NumericOutcome } from '../../float/ieee/nan.js';
import type { ExactBcd } from '../../float/ieee/normalise-bcd.js';
import type { Value } from '../../float/ieee/value.js';
import type { FpuOperation } from '../../formats/index.js';
import { anyOf, bitsFor, cat, constant, join, mask, mux, nameAll, type Signal, scope } from '../../hdl/index.js';
import { FROM_INTEGER, NEIGHBOURS } from './operation-groups.js';
import type { IsFpuOperation } from './operations.js';

export const SCALED: readonly FpuOperation[] = ['scaleB', ...NEIGHBOURS, 'logB', 'quantum', ...FROM_INTEGER];

type Digits = Pick<ExactBcd, 'sign' | 'digits'>;

/** The exponent of a's leading digit, without its bias. `digitsOf` gives its magnitude the caller's radix. */
export function logarithmOf(
  { coding, exponent, packed }: Value,
  digitsOf: (binary: Signal, largest: bigint) => Signal,
): Digits {
  return scope('logarithm', () => {
    const { precision, minExponent } = coding.format;
    const reaches = (_: unknown, place: number): Signal => isAtLeast(packed, place > 0 ? 10n ** BigInt(place) : 0n);
    const { place } =
      coding.form !== 'binary'
        ? highestDigit(coding.toBcd(packed))
        : highestSet(join(Array.from({ length: precision }, reaches)).named('reaches'));
    const biased = exponent.addWide(place.zeroExtend(exponent.width)).named('biased');
    const value = withOffset(biased, minExponent).named('value');
    const magnitude = negatedIf(value.low(bitsFor(-minExponent)), isNegative(value)).named('magnitude');
    return { sign: isNegative(value), digits: digitsOf(magnitude, BigInt(-minExponent)) };
  });
}

/** What these operations, and `remainder`, make of infinities and zeros. */
export function simpleOutcome(is: IsFpuOperation, { a, b }: Record<'a' | 'b', Value>): Required<NumericOutcome> {
  const divisionByZero = is('logB').and(scope('a', () => isZeroOperand(a)));
  return {
    sign: mux(is('scaleB'), a.sign, divisionByZero),
    isInfinite: is('scaleB', 'logB', 'quantum').and(a.isInfinite).or(divisionByZero),
    isInvalid: is('remainder').and(a.isInfinite.or(scope('b', () => isZeroOperand(b)))),
    divisionByZero,
    outranksQuietNan: constant(0, 1),
  };
}

/** Rounded the way that the operation points, these digits are the neighbour. An infinity needs an exponent out of range. */
function besideOf(a: Value, digits: Signal, isZero: Signal, goesDown: Signal): Digits {
  const shrinks = a.sign.xor(goesDown).and(isZero.or(a.isInfinite).not()).named('shrinks');
  // One less is the complement of one more than the complement.
  const { sum } = incrementBcd(complementIf(digits, shrinks).named('complement'), shrinks);
  const places = mux(shrinks, constant(9, DIGIT).repeat(digits.width / DIGIT), 1).named('places');
  return nameAll({
    sign: mux(isZero, goesDown, a.sign),
    digits: cat(complementIf(sum.named('more'), shrinks), places),
  });
}

/** In LUTs: on DSP blocks it would take more of them than the two halves do that the fused core is given. */
function integerIn(word: Signal, isSigned: Signal): Digits {
  const sign = isNegative(word).and(isSigned);
  const magnitude = negatedIf(word, sign).named('magnitude');
  return nameAll({ sign, digits: binaryToBcd(magnitude, String(mask(word.width)).length) });
}

/** `is` must be a constant for an operation that the design lacks, and `has` says which those are. */
export function scaledExact(
  is: IsFpuOperation,
  has: (...names: FpuOperation[]) => boolean,
  a: Value,
  words: Record<'a' | 'b', Signal>,
): ExactBcd {
  const { format, toBcd } = a.coding;
  const own = scope('a', () => toBcd(a.packed).named('digits'));
  const isZero = scope('a', () => isZeroOperand(a));
  const small = (binary: Signal, largest: bigint): Signal => binaryToBcd(binary, String(largest).length);
  const sources: readonly (readonly [readonly FpuOperation[], () => Digits])[] = [
    [['scaleB'], (): Digits => ({ sign: a.sign, digits: own })],
    [NEIGHBOURS, (): Digits => scope('neighbour', () => besideOf(a, own, isZero, is('nextDown')))],
    [['logB'], (): Digits => logarithmOf(a, small)],
    [['quantum'], (): Digits => ({ sign: constant(0, 1), digits: constant(1, DIGIT) })],
    [FROM_INTEGER, (): Digits => scope('integer', () => integerIn(words.a, is('fromInteger')))],
  ];
  const built = sources.filter(([names]) => has(...names)).map(([names, build]) => ({ names, ...build() }));
  const width = Math.max(...built.map(({ digits }) => digits.width));
  const chosen = (field: (source: Digits) => Signal): Signal =>
    anyOf(
      ...built.map((source) =>
        field(source)
          .gate(built.length > 1 ? is(...source.names) : constant(1, 1))
          .meaning(`if_${source.names[0]?.toLowerCase()}`),
      ),
    );

  const [fromInteger, steps] = [is(...FROM_INTEGER).meaning('from_integer'), is(...NEIGHBOURS).meaning('steps')];
  // The neighbour of any zero is the least number.
  const exponent = a.exponent.gate(steps.and(isZero).not()).meaning('own_exponent');
  const finite = mux(is(...FROM_INTEGER, 'logB'), -format.minExponent, wideExponent(format, exponent));
  // Overflowing in the direction of travel takes an infinity to its neighbour, or leaves it as it is.
  const base = mux(steps.and(a.isInfinite), 2 ** format.exponentBits, finite.meaning('finite_base')).named('base');
  const scale = scaleOf(format, words.b).gate(is('scaleB', ...FROM_INTEGER));
  const term = mux(
    steps,
    BigInt(-format.precision) & mask(base.width),
    scale.invertIf(fromInteger).meaning('scale_term'),
  );
  return nameAll({
    sign: chosen(({ sign }) => sign),
    digits: chosen(({ digits }) => digits.zeroExtend(width)),
    exponent: base.add(term.named('term'), fromInteger),
  });
}
