/**
 * Conversions between binary floating point and an integer that counts units of 10^-scale. The power of ten is known, so
 * each is one product with a constant, two shifts and one rounding.
 */
import { isMultipleOfFive } from '../../blocks/modular.js';
import type { DspBlocks } from '../../blocks/multipliers/binary.js';
import { timesFixedPowerOfFive } from '../../blocks/powers-of-five.js';
import { roundsUp } from '../../blocks/rounding.js';
import { shiftRight } from '../../blocks/shifters.js';
import { isNegative, negatedIf, saturate, withOffset } from '../../blocks/words.js';
import { alignBinary, roundAndPackBinary } from '../../float/binary/round-pack.js';
import { unpackBinaryFloat } from '../../float/binary/unpack.js';
import type { FloatResult } from '../../float/flags.js';
import type { BinaryFormat, IntegerFormat } from '../../formats/index.js';
import { bitsFor, cat, constant, type Signal, scope } from '../../hdl/index.js';
import { floorLog2, powerRatio } from '../../support/fractions.js';
import { normalise } from './binary.js';
import { packInteger } from './to-integer.js';

interface Conversion<F, T> {
  readonly from: F;
  readonly to: T;
  readonly scale: number;
}

function log2OfPowerOfTen(power: number): number {
  return floorLog2(powerRatio(power, power));
}

export function integerToBinary(
  word: Signal,
  { from, to, scale }: Conversion<IntegerFormat, BinaryFormat>,
  mode: Signal,
  blocks: DspBlocks,
): FloatResult {
  const never = constant(0, 1);
  const sign = from.min < 0n ? isNegative(word) : never;
  const { factor, zeros, isZero } = normalise(negatedIf(word, sign).named('magnitude'));
  const { bits, sticky } = timesFixedPowerOfFive(factor, -scale, to.fractionBits + 3, blocks);
  const sentence = 'One shift to the right: by a bit if the product is long, or as far as a subnormal needs.';
  const unrounded = scope('align', sentence, () => {
    // Below these bounds every integer is lost in the sticky bit, and above them every one overflows.
    const [least, most] = [-to.fractionBits - 4, 2 ** to.exponentBits + from.width];
    const largest = Math.max(least, Math.min(most, log2OfPowerOfTen(-scale) + from.width + to.bias - 2));
    const unbounded = withOffset(zeros.zeroExtend(to.exponentBits + 2).not(), largest + 1).named('unbounded_exponent');
    // Zero passes for a subnormal.
    return alignBinary(to, {
      sign,
      bits,
      sticky,
      exponent: cat(isNegative(unbounded).or(isZero), unbounded.dropHigh(1)),
      isNeverSubnormal: largest >= from.width,
    });
  });
  return roundAndPackBinary(
    to,
    unrounded,
    { isSpecial: never, isNan: never, hasPayload: never, sign, invalid: never },
    mode,
  );
}

export function binaryToInteger(
  word: Signal,
  { from, to, scale }: Conversion<BinaryFormat, IntegerFormat>,
  mode: Signal,
  blocks: DspBlocks,
): FloatResult {
  const a = scope('a', () => unpackBinaryFloat(from, word));
  // The last bit is a half. One of the top two is set, so any shift to the left would leave the integer's range.
  const keptBits = to.width + 2;
  /** The biased exponent at which the product needs no shift. */
  const unshifted = from.bias + keptBits - 3 - log2OfPowerOfTen(scale);
  // A subnormal has neither top bit, which matters only if the scale is so large that it would have to go left.
  const normalised = unshifted < 1 ? normalise(a.packed) : undefined;
  const { bits, sticky } = timesFixedPowerOfFive(normalised?.factor ?? a.packed, scale, keptBits, blocks);
  return scope(
    'integer',
    'Shifts the product to the units, and rounds it. A value out of range is invalid and saturates; a NaN gives the maximum.',
    () => {
      const width = bitsFor(Math.abs(unshifted) + 2 ** from.exponentBits) + 1;
      const apparent = withOffset(a.exponent.zeroExtend(width).not(), unshifted + 1).named('distance');
      const distance = normalised ? apparent.add(normalised.zeros.zeroExtend(width)).named('true_distance') : apparent;
      const tooLong = normalised ? isNegative(distance).and(normalised.isZero.not()) : isNegative(distance);
      const { shifted, sticky: lost } = shiftRight(
        bits,
        saturate(distance.dropHigh(1), bitsFor(keptBits)).named('shift'),
      );
      const [whole, dropped] = [shifted.dropLow(1), { half: shifted.bit(0), rest: lost.or(sticky).named('sticky') }];
      const kept = { odd: whole.bit(0), multipleOfFive: isMultipleOfFive(whole) };
      const magnitude = whole.addWide(0, roundsUp(mode, a.sign, kept, dropped).named('up')).named('magnitude');
      return packInteger(to, a, { magnitude, tooLong, dropped });
    },
  );
}
