/** The results of a pipelined `fpu` that are not packed as a number: integers, new signs, and `isCanonical`. */

import { DIGIT, nonzeroDigits } from '../../blocks/bcd.js';
import type { DspBlocks } from '../../blocks/multipliers/binary.js';
import { convertersOn } from '../../blocks/radix-converters.js';
import { droppedDigit, isInexact, keptDigit, roundsUp } from '../../blocks/rounding.js';
import { isNegative, withOffset } from '../../blocks/words.js';
import { type FloatResult, flagsWord } from '../../float/flags.js';
import { isCanonical } from '../../float/ieee/canonical.js';
import { scaleOf, wideExponent } from '../../float/ieee/exponent.js';
import type { ExactBcd } from '../../float/ieee/normalise-bcd.js';
import { classify } from '../../float/ieee/specials.js';
import { coefficientDigits } from '../../float/ieee/value.js';
import type { IeeeFormat } from '../../formats/index.js';
import { anyOf, cat, constant, explain, mux, nameAll, type Signal, scope } from '../../hdl/index.js';
import { type Aligned, alignTo } from '../../operators/convert/align.js';
import type { Issued } from './cores.js';
import { SIGN_OPERATIONS, signedWord, TO_INTEGER, withQuietNeighbours } from './operation-groups.js';
import { type FpuInputs, type IsFpuOperation, wordsOf } from './operations.js';

/** The integer is `bits`, or if it is `invalid` the largest one, and then inverted if it `isNegated`. */
type Integer = Readonly<Record<'bits' | 'isNegated' | 'invalid' | 'inexact', Signal>>;

export const TO_BINARY: string =
  "The digits above the point become binary. One addition rounds them, and takes one off a negative number, whose inverse is then its two's complement. Out of range is invalid and saturates; a NaN gives the maximum.";

/** The fused sum has its units p + 1 digits up, and so needs no shift. */
function cutFrame({ precision }: IeeeFormat, frame: ExactBcd, places: number): Aligned {
  const point = precision + 1;
  const nonzero = nonzeroDigits(frame.digits).named('nonzero');
  const sticky = nonzero
    .low(precision)
    .any()
    .or(frame.sticky ?? 0)
    .named('sticky');
  return {
    kept: frame.digits.dropLow(point * DIGIT).low(places * DIGIT),
    dropped: droppedDigit(frame.digits.field(precision, DIGIT), sticky),
    tooLong: nonzero
      .dropLow(point + places)
      .any()
      .named('is_too_long'),
  };
}

function shiftedToUnits({ format, a, words }: Issued, places: number): Aligned {
  const scaled = wideExponent(format, a.exponent).add(scaleOf(format, words.b)).named('exponent');
  const distance = withOffset(scaled.signExtend(scaled.width + 1).not(), places - format.minExponent).named('distance');
  return alignTo(places, coefficientDigits('a', a), distance);
}

/** `frame` is the fused sum, if the design has that core. */
export function integerOf(issued: Issued, inputs: FpuInputs, frame: ExactBcd | undefined, blocks: DspBlocks): Integer {
  const { format, is } = issued;
  const { width } = format;
  const { sign, isSpecial, isNan } = scope('a', () => classify(inputs.a));
  const places = String(1n << BigInt(width)).length;
  const { kept: digits, dropped, tooLong } = frame ? cutFrame(format, frame, places) : shiftedToUnits(issued, places);
  const up = roundsUp(inputs.rm, sign, keptDigit(digits.low(DIGIT)), dropped).named('up');
  const magnitude = convertersOn(blocks).toBinary(digits).named('magnitude');
  const value = magnitude
    .zeroExtend(magnitude.width + 1)
    .add(sign.repeat(magnitude.width + 1), up)
    .named('value');

  // Only -0 leaves a negative value. Every integer format has it, and an unsigned one no other negative number.
  const isBeyond = value
    .dropLow(width)
    .any()
    .or(mux(is('toInteger'), value.bit(width - 1), sign))
    .and(isNegative(value).not())
    .named('is_beyond');
  const invalid = anyOf(isSpecial, tooLong, isBeyond).named('invalid');
  return nameAll({
    bits: value.low(width),
    isNegated: sign.and(isNan.not()),
    invalid,
    inexact: isInexact(dropped).and(invalid.not()),
  });
}

/** `packed` is the result of every other operation. `integer` is there if the design converts to integers. */
export function withUnpacked(
  format: IeeeFormat,
  is: IsFpuOperation,
  inputs: FpuInputs,
  packed: FloatResult,
  integer: Integer | undefined,
): FloatResult {
  const sentence =
    'An integer, or a with a new sign, takes the place of the packed number. Two bits choose among those, ones and zeros, so that a bit of the choice is one LUT.';
  return explain('choose result', sentence, () => {
    const { width } = format;
    const no = constant(0, 1);
    const { bits, isNegated, invalid, inexact } = integer ?? {
      bits: constant(0, width),
      isNegated: no,
      invalid: no,
      inexact: no,
    };
    const [converts, tests] = [is(...TO_INTEGER).meaning('converts'), is('isCanonical').meaning('tests')];
    const saturates = converts.and(invalid).meaning('saturates');
    const isConstant = saturates.or(tests).meaning('is_constant');
    const chosen = mux(
      isConstant,
      converts.repeat(width),
      mux(converts, bits, signedWord(is, wordsOf(inputs))),
    ).meaning('chosen');
    const unpacked = cat(
      chosen.high(1).and(saturates.and(is('toInteger')).not()),
      chosen.bits(width - 2, 1),
      chosen.bit(0).or(tests.and(isCanonical(format, inputs.a))),
    ).invertIf(converts.and(isNegated).meaning('inverts'));
    const isUnpacked = is(...SIGN_OPERATIONS, 'isCanonical', ...TO_INTEGER).meaning('is_unpacked');
    return {
      result: mux(isUnpacked, unpacked, packed.result),
      flags: mux(isUnpacked, flagsWord({ invalid, inexact }).gate(converts), withQuietNeighbours(is, packed.flags)),
    };
  });
}
