/**
 * The operations that a pipelined `fpu` with a fused core recasts as a × b + c, with exponents that no word could hold.
 * h is half the format's width, and Q is a's exponent.
 *
 * | Operation | Product | Addend |
 * |---|---|---|
 * | `fromInteger` | the upper half × 2^h, at exponent -n | the lower half, at -n |
 * | `scaleB` | zero | a, at Q + n |
 * | `toInteger` | zero, which holds the frame at exponent 0 | a, at Q + n |
 * | `nextUp` | less than the least number | a |
 * | `quantum`, `logB` | zero | the result |
 * | `remainder` | -b if the multiple above is nearer, else zero | what long division left |
 */

import { bcdCode, DIGIT } from '../../blocks/bcd.js';
import { bitsForDigits } from '../../blocks/binary-bcd.js';
import type { DspBlocks } from '../../blocks/multipliers/binary.js';
import { NO_BLOCKS } from '../../blocks/multipliers/binary.js';
import { convertersOn } from '../../blocks/radix-converters.js';
import { withOffset } from '../../blocks/words.js';
import type { Coding } from '../../float/ieee/coding.js';
import { scaleOf, wideExponent } from '../../float/ieee/exponent.js';
import type { NumericOutcome } from '../../float/ieee/nan.js';
import type { Factors } from '../../float/ieee/product.js';
import type { Value } from '../../float/ieee/value.js';
import type { FpuOperation, IeeeFormat } from '../../formats/index.js';
import { anyOf, constant, mux, nameAll, type Signal, scope } from '../../hdl/index.js';
import { FROM_INTEGER, NEIGHBOURS, TO_INTEGER } from './operation-groups.js';
import { type FpuInputs, type IsFpuOperation, type Reduced, wordsOf } from './operations.js';
import { logarithmOf, simpleOutcome } from './scaled.js';

export const RECAST: readonly FpuOperation[] = [
  'remainder',
  ...NEIGHBOURS,
  'scaleB',
  'logB',
  'quantum',
  ...FROM_INTEGER,
  ...TO_INTEGER,
];

export const RECASTS: string =
  "Scaling, neighbours, logB, quantum, a remainder's last step and integer conversions become a * b + c. An integer is its upper half times a power of two, plus its lower half. A neighbour is a plus a tiny product, rounded outward.";

export type Operands = Readonly<Record<'a' | 'b' | 'c', Value>>;

/** What stands in for the operands' own signs, exponents and classes, where it `applies`. */
export interface Recasting {
  readonly applies: Signal;
  readonly productSign: Signal;
  /** Wide exponents. */
  readonly productExponent: Signal;
  readonly addendExponent: Signal;
  /** The product's exponent places the frame, though the product is zero. */
  readonly holdsFrame: Signal;
  readonly outcome: Required<NumericOutcome>;
}

/** Coefficients in the radix of the encoding: BCD, or for BID binary. */
function radixOf(
  { format, form, fromBcd }: Coding,
  blocks: DspBlocks,
): {
  readonly of: (binary: Signal, largest?: bigint) => Signal;
  readonly packed: (digits: Signal) => Signal;
} {
  if (form === 'binary')
    return { of: (binary) => binary.zeroExtend(bitsForDigits(format.precision)), packed: (digits) => digits };
  return {
    of: (binary, largest = (1n << BigInt(binary.width)) - 1n): Signal => {
      const bits = format.precision * DIGIT;
      if (binary.value !== undefined) return constant(bcdCode(binary.value), bits);
      const digits = String(largest).length;
      const isLong = binary.width > (blocks.operandBits ?? 0);
      return convertersOn(isLong ? blocks : NO_BLOCKS)
        .toBcd(binary, digits)
        .zeroExtend(bits);
    },
    packed: fromBcd,
  };
}

function exponentsOf(
  format: IeeeFormat,
  is: IsFpuOperation,
  { a, b }: Operands,
  scale: Signal,
  { subtractsB, isUnbounded }: Record<'subtractsB' | 'isUnbounded', Signal>,
): Pick<Recasting, 'productExponent' | 'addendExponent'> {
  const { precision, minExponent, exponentBits } = format;
  const wide = (value: number): Signal => withOffset(wideExponent(format, constant(0, 1)), value);
  const fromInteger = is(...FROM_INTEGER);
  const takesB = is('remainder').and(b.isSpecial.not()).and(b.exponent.lt(a.exponent)).named('b_is_lower');
  const own = wideExponent(format, mux(takesB, b.exponent, a.exponent));
  const base = mux(isUnbounded, 2 ** exponentBits, mux(is(...FROM_INTEGER, 'logB'), -minExponent, own)).named('base');
  const term = scale.gate(is('scaleB', ...FROM_INTEGER, ...TO_INTEGER)).invertIf(fromInteger);
  const addendExponent = base.add(term, fromInteger).named('addend_exponent');
  // 2^h has at most p digits, so at p below the least exponent it is less than the least number.
  const fixed = mux(is(...NEIGHBOURS), wide(-precision), wide(-minExponent));
  const free = mux(subtractsB, wideExponent(format, b.exponent), addendExponent);
  return { addendExponent, productExponent: mux(is(...NEIGHBOURS, ...TO_INTEGER), fixed, free) };
}

/** A NaN operand keeps its place, sign and payload, so that it comes out as for any other operation. */
export function recast(
  format: IeeeFormat,
  is: IsFpuOperation,
  operands: Operands,
  inputs: FpuInputs,
  blocks: DspBlocks,
): { operands: Operands; recasting: Recasting } {
  const { a, b, c } = operands;
  const [words, radix, half] = [wordsOf(inputs), radixOf(a.coding, blocks), format.width / 2];
  const one = radix.of(constant(1, 1));
  const { rest, isAbove }: Reduced = inputs.reduced ?? { rest: one.and(0), isAbove: constant(0, 1) };
  const applies = is(...RECAST).named('applies');
  const fromInteger = is(...FROM_INTEGER).named('from_integer');
  const reduces = is('remainder').and(b.isSpecial.not()).named('reduces');
  const subtractsB = reduces.and(isAbove).named('subtracts_b');
  // Overflowing in the direction of travel takes an infinity to its neighbour, or leaves it as it is.
  const isUnbounded = is(...NEIGHBOURS)
    .and(a.isInfinite)
    .named('is_unbounded');

  // In two's complement only the upper half has a sign.
  const isBelowZero = is('fromInteger').and(a.sign).named('is_below_zero');
  const isOnce = is(...NEIGHBOURS)
    .or(subtractsB)
    .named('is_once');
  const multiplier = scope('upper', () => {
    if (fromInteger.value === 0n) return one.gate(isOnce);
    const inverted = words.a.high(half).invertIf(isBelowZero).gate(fromInteger).named('inverted');
    return radix.of(inverted.add(0, isBelowZero.or(isOnce)).named('half'));
  });
  const lower = scope('lower', () => radix.of(words.a.low(half)));
  const logarithm = logarithmOf(a, radix.of);

  const givesOne = is('quantum').or(isUnbounded).named('gives_one');
  const made = anyOf(
    lower.gate(fromInteger),
    logarithm.digits.gate(is('logB')),
    rest.gate(reduces),
    one.gate(givesOne),
  ).named('made');
  const isMade = anyOf(is(...FROM_INTEGER, 'logB'), reduces, givesOne).named('is_made');
  const replacesA = applies.and(a.isNan.not()).or(fromInteger).named('replaces_a');
  const replacesB = applies.and(is('remainder').not()).named('replaces_b');
  const sign = mux(is('logB'), logarithm.sign, a.sign.and(is('quantum', ...FROM_INTEGER).not())).named('sign');
  const power = radix.packed(radix.of(constant(1n << BigInt(half), half + 1)));
  return {
    operands: nameAll({
      a: {
        ...a,
        isSpecial: a.isSpecial.and(applies.not()),
        packed: mux(replacesA, radix.packed(multiplier), a.packed),
      },
      b: { ...b, packed: mux(replacesB, power, b.packed) },
      c: {
        ...c,
        sign: mux(applies, sign, c.sign),
        packed: mux(applies, a.packed.gate(isMade.not()), c.packed).meaning('passed').or(radix.packed(made)),
      },
    }),
    recasting: nameAll({
      applies,
      productSign: mux(is(...NEIGHBOURS), is('nextDown'), sign.xor(subtractsB).or(isBelowZero)),
      ...exponentsOf(format, is, operands, scaleOf(format, words.b), { subtractsB, isUnbounded }),
      holdsFrame: is(...TO_INTEGER),
      outcome: simpleOutcome(is, operands),
    }),
  };
}

export function recastFactors(
  factors: Factors,
  { applies, productSign, productExponent, holdsFrame }: Recasting,
): Factors {
  const { sign, exponent, hasZero } = nameAll(
    {
      sign: mux(applies, productSign, factors.sign),
      exponent: mux(applies, productExponent, factors.exponent),
      hasZero: factors.hasZero.and(holdsFrame.not()),
    },
    'recast_product',
  );
  return { ...factors, sign, exponent, hasZero };
}
