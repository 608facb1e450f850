/** Rounding and packing of an IEEE binary result. */
import { type Dropped, isInexact, modeCode, overflowsToInfinity, roundsUp } from '../../blocks/rounding.js';
import { shiftRight } from '../../blocks/shifters.js';
import { saturate } from '../../blocks/words.js';
import type { BinaryFormat } from '../../formats/index.js';
import { bitsFor, cat, constant, explain, mux, nameAll, type Signal } from '../../hdl/index.js';
import { type FloatResult, flagsWord } from '../flags.js';
import type { SpecialResult } from '../ieee/specials.js';

export interface UnroundedBinary {
  readonly sign: Signal;
  /** The biased exponent less one, and zero for a subnormal. It has at least one more bit than the format's. */
  readonly exponent: Signal;
  /** Its top bit is clear just if the result is tiny. */
  readonly significand: Signal;
  readonly dropped: Dropped;
}

export interface BinaryQuotient {
  readonly sign: Signal;
  /** One of the top two is set, unless all are zero. There are at least two more than the significand has. */
  readonly bits: Signal;
  readonly sticky: Signal;
  /** In two's complement: the biased exponent less one, if the top bit is clear. */
  readonly exponent: Signal;
  /** The caller's promise that `exponent` is negative only if all bits are zero. That spares the long shift. */
  readonly isNeverSubnormal?: boolean;
}

/** One shift to the right: by a bit if the top one is set, or as far as the least exponent demands. */
export function alignBinary({ fractionBits }: BinaryFormat, quotient: BinaryQuotient): UnroundedBinary {
  const { sign, bits, exponent } = quotient;
  const isLow = exponent.high(1).named('is_low');
  const shiftBits = bitsFor(fractionBits + 3);
  const shortfall = saturate(exponent.not().add(1).meaning('negated_exponent').dropHigh(1), shiftBits).named(
    'shortfall',
  );
  const shift = (
    quotient.isNeverSubnormal ? bits.high(1) : mux(isLow, shortfall, bits.high(1).zeroExtend(shiftBits))
  ).named('shift');
  const surplus = bits.width - fractionBits - 3;
  const { shifted, sticky } = shiftRight(bits.dropLow(surplus), shift, 1, fractionBits + 2);
  const below = surplus > 0 ? quotient.sticky.or(bits.low(surplus).any()) : quotient.sticky;
  return nameAll({
    sign,
    exponent: exponent.dropHigh(1).add(0, bits.high(1)).gate(isLow.not()),
    significand: shifted.dropLow(1),
    dropped: { half: shifted.bit(0), rest: sticky.or(below) },
  });
}

/** Modes that binary arithmetic does not have round to nearest, ties to even. */
export function binaryMode(anyMode: Signal): Signal {
  return anyMode.gate(anyMode.le(modeCode('tiesAway'))).named('mode');
}

export interface RoundedBinary {
  readonly sign: Signal;
  /** The biased exponent, with at least one more bit than the format's, above the fraction. */
  readonly rounded: Signal;
  readonly inexact: Signal;
  readonly tiny: Signal;
}

/** `mode` is a `binaryMode`. */
export function packRoundedBinary(
  { exponentBits, fractionBits }: BinaryFormat,
  value: RoundedBinary,
  special: SpecialResult,
  mode: Signal,
): FloatResult {
  const { sign, rounded } = value;
  const isNumber = special.isSpecial.not();
  const field = rounded.dropLow(fractionBits);
  const overflow = field
    .low(exponentBits)
    .all()
    .or(field.dropLow(exponentBits).any())
    .meaning('too_large')
    .and(isNumber)
    .named('overflow');
  const inexact = value.inexact.and(isNumber).meaning('number_is_inexact').or(overflow).named('inexact');
  const saturates = isNumber
    .and(overflowsToInfinity(mode, sign).meaning('rounds_to_infinity').not().meaning('rounds_to_largest'))
    .named('saturates');
  const payload = (special.payload ?? constant(0, 1)).zeroExtend(fractionBits - 1);
  const fraction = cat(special.isNan, payload).or(saturates.repeat(fractionBits));
  const replacement = cat(constant(1, 1).repeat(exponentBits - 1), saturates.not(), fraction).named('replacement');
  return nameAll({
    result: cat(
      mux(special.isSpecial, special.sign, sign).meaning('sign'),
      mux(overflow.or(special.isSpecial), replacement, rounded.low(replacement.width)),
    ),
    flags: flagsWord({
      invalid: special.invalid,
      divisionByZero: special.divisionByZero,
      overflow,
      underflow: inexact.and(value.tiny),
      inexact,
    }),
  });
}

export function roundAndPackBinary(
  format: BinaryFormat,
  { sign, exponent, significand, dropped }: UnroundedBinary,
  special: SpecialResult,
  anyMode: Signal,
): FloatResult {
  return explain(
    'round and pack binary',
    'Rounds an IEEE binary result and encodes it. Modes 5 to 7 round as mode 0.',
    () => {
      const mode = binaryMode(anyMode);
      const up = roundsUp(mode, sign, { odd: significand.bit(0), multipleOfFive: constant(0, 1) }, dropped).named('up');
      // The leading bit completes the exponent, and a carry out of the fraction raises it.
      const biased = exponent.addWide(0, significand.high(1)).named('biased');
      const rounded = cat(biased, significand.dropHigh(1)).add(0, up).named('rounded');
      const tiny = significand.high(1).not();
      return packRoundedBinary(format, { sign, rounded, inexact: isInexact(dropped), tiny }, special, mode);
    },
  );
}
