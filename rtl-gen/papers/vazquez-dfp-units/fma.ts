/**
 * Vázquez's fused multiply-add, which normalises before it adds. Its frame has 3p + 4 digits under a sign digit:
 *
 * | p digits               | 2 digits | 2p digits          | 2 digits | sticky |
 * | addend, before a shift |          | carry-save product |          |        |
 *
 * The product loses up to p leading zeros, so that an addend which reaches below the frame leaves a sum with p digits
 * above the last two. An addend that belongs above the frame stays at the top and gives the frame its exponent: the
 * product is then too large for its place, but still wholly below the round digit.
 */

import type { BuildContext, FloatArchitecture } from '../../architecture/contract.js';
import { FALLBACK_MAPPING, isLean } from '../../architecture/mapping.js';
import { binaryCarries } from '../../blocks/adders/prefix.js';
import { DIGIT, digitBits, leadingZeroDigits, ninesComplement, plusSix } from '../../blocks/bcd.js';
import { highestSet } from '../../blocks/counters.js';
import type { TwoWords } from '../../blocks/multipliers/core.js';
import { shiftLeft, shiftRight } from '../../blocks/shifters.js';
import { isNegative, saturate, withOffset } from '../../blocks/words.js';
import { chooseShift, clampExponent, wideExponent } from '../../float/ieee/exponent.js';
import type { IeeeFormat } from '../../formats/index.js';
import { bitsFor, cat, constant, mapBundle, mux, nameAll, type Signal, scope } from '../../hdl/index.js';
import { type FusedSum, type FusedTerms, fmaOn, normaliseAddend } from '../shared/fma-shell.js';
import { addAndRound, type MergedTerms } from './adders/merged-round.js';
import { anticipate, compressWords } from './carry-save/anticipator.js';
import { radix10TwoWords } from './multipliers/radix10.js';
import { VAZQUEZ } from './source.js';

/** The guard and round digits of the merged step. */
const TAIL = 2;

function frameDigits({ precision }: IeeeFormat): number {
  return 3 * precision + 2 + TAIL;
}

function ninesComplementIf(word: Signal, complements: Signal): Signal {
  return mux(complements, ninesComplement(word), word);
}

/** `word` in `digits` digits, with nines on top where `nines` is set, and else zeros. */
function extended(word: Signal, nines: Signal, digits: number): Signal {
  const fill = constant(9, DIGIT).gate(nines);
  return cat(fill.repeat(digits - word.width / DIGIT), word);
}

/** The leading zeros that the product is sure to have, up to p. */
function productShift({ precision }: IeeeFormat, { x, y }: FusedTerms): Signal {
  const zerosOf = (name: string, factor: Signal): Signal => scope(name, () => leadingZeroDigits(factor).count);
  const zeros = zerosOf('x', x).addWide(zerosOf('y', y)).named('zeros');
  return mux(zeros.gt(precision), precision, zeros).low(bitsFor(precision)).named('amount');
}

/** `base` is the wide exponent of the digit above the tail. */
function alignAddend(format: IeeeFormat, terms: FusedTerms, moved: Signal): Record<'word' | 'sticky' | 'base', Signal> {
  const { factors, addendExponent, subtracts } = terms;
  const digits = frameDigits(format);
  const top = normaliseAddend(terms);
  const productBase = factors.exponent.sub(wideExponent(format, moved)).named('product_base');
  const addendBase = withOffset(addendExponent.sub(top.zeros), format.precision + TAIL - digits).named('addend_base');
  const wanted = productBase.sub(addendBase).named('wanted_shift');
  // A zero may have any exponent, so it must not decide the frame.
  const atTop = isNegative(wanted).and(top.isZero.not()).or(factors.hasZero).named('at_top');
  const amount = saturate(wanted.dropHigh(1), bitsFor(digits)).gate(atTop.not()).named('amount');
  const { shifted, sticky } = shiftRight(top.digits.padLow((digits - format.precision) * DIGIT), amount, DIGIT);
  return nameAll({
    word: ninesComplementIf(shifted.zeroExtend(shifted.width + DIGIT), subtracts),
    sticky,
    base: mux(atTop, addendBase, productBase),
  });
}

/**
 * The product's top digit is zero, so its two words carry out of the top unless both have a zero there. Extending one
 * word with nines cancels that carry.
 */
function placeProduct(format: IeeeFormat, product: TwoWords, amount: Signal): TwoWords {
  const { a, b } = mapBundle(product, (word, name) =>
    scope(name, () => shiftLeft(word, amount, DIGIT).padLow(TAIL * DIGIT)),
  );
  const wraps = a.high(DIGIT).or(b.high(DIGIT)).any().named('wraps');
  const digits = frameDigits(format) + 1;
  return nameAll({ a: extended(a, wraps, digits), b: b.zeroExtend(digits * DIGIT) });
}

/**
 * The p + 2 digits of both words from `shift` up, and the carry into them, such that they add up to the magnitude.
 * A negative sum goes without its hot one, and is then the nine's complement of its magnitude.
 */
function normalise(
  { precision }: IeeeFormat,
  { a, b }: TwoWords,
  { shift, hotOne, negative }: Record<'shift' | 'hotOne' | 'negative', Signal>,
): Pick<MergedTerms, 'a' | 'b' | 'carryIn'> {
  const { early, late } = scope('lookahead', () => binaryCarries(a, plusSix(b), { topology: 'quaternary' }));
  const intoDigits = (bits: Signal): Signal => digitBits(bits.zeroExtend(a.width + DIGIT), 0);
  const carries = mux(hotOne.and(negative.not()), intoDigits(late), intoDigits(early)).named('carries');
  const reach = 2 ** shift.width;
  const windowOf = (name: string, word: Signal, nines: Signal): Signal =>
    scope(name, () => {
      const long = extended(word, nines, reach + precision + TAIL);
      return ninesComplementIf(shiftRight(long, shift, DIGIT, (precision + TAIL) * DIGIT).shifted, negative);
    });
  // A subnormal's window reaches above the frame, where the words and their carry must add up to the sign's digits.
  const carryOut = carries.high(1);
  return nameAll({
    a: windowOf('a', a, carryOut.or(negative)),
    b: windowOf('b', b, carryOut.and(negative)),
    carryIn: scope('carry', () => shiftRight(carries.signExtend(reach), shift, 1, 1).shifted).xor(negative),
  });
}

function datapath(format: IeeeFormat, terms: FusedTerms, mode: Signal, context: BuildContext): FusedSum {
  const lean = isLean(context);
  const { x, y, factors, subtracts, preferred } = terms;
  const moved = scope('product_shift', () => productShift(format, terms));
  const addend = scope('align', () => alignAddend(format, terms, moved));
  const twoWords = scope('multiplier', () => radix10TwoWords(x, y, lean, 1));
  const product = scope('product_shift', () => placeProduct(format, twoWords, moved));
  // What the addend has below the frame takes the hot one, and leaves a positive fraction.
  const hotOne = subtracts.and(addend.sticky.not()).named('hot_one');
  const words = [product.a, product.b, addend.word] as const;
  const unsigned = mapBundle({ ...product, addend: addend.word }, (word) => word.dropHigh(DIGIT));
  const merged = scope('three_to_two', () => compressWords([unsigned.a, unsigned.b, unsigned.addend], lean));
  const { marks, negative, isZero } = scope('anticipator', () => anticipate(words, hotOne));
  const { shift, exponent } = scope('anticipator', () => {
    const top = highestSet(marks.dropLow(format.precision + TAIL - 1));
    return chooseShift(format, { base: addend.base, preferred }, top, bitsFor(marks.width));
  });
  const window = scope('normalise', () => normalise(format, merged, { shift, hotOne, negative }));
  const sticky = scope('sticky', () => shiftRight(marks, shift).sticky.or(addend.sticky).named('any'));
  const sign = factors.sign.xor(negative).named('sum_sign');
  // The merged step makes up for an anticipation that was one too high, unless the exponent may go no lower.
  const keepsUpper = exponent.eq(clampExponent(format, preferred).zeroExtend(exponent.width)).named('keeps_upper');
  const sum = scope('merged', () => addAndRound('direct', { ...window, sticky, keepsUpper, sign, mode, lean }));
  return {
    sign,
    exponent: mux(sum.isLong, exponent, exponent.sub(1)).named('sum_exponent'),
    coefficient: sum.coefficient,
    rollsOver: sum.rollsOver,
    inexact: sum.inexact,
    tiny: exponent.isZero().and(sum.hadLeadingDigit.not()).named('tiny'),
    isZero,
  };
}

export const carrySaveFma: FloatArchitecture<IeeeFormat> = fmaOn(datapath, {
  name: 'carry-save',
  summary: 'the addend joins the carry-save product, and normalisation comes before one merged add-and-round',
  source: VAZQUEZ,
  options: [FALLBACK_MAPPING],
});
