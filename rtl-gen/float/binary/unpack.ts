/** An IEEE binary word taken apart. */
import { leadingZeros } from '../../blocks/counters.js';
import { shiftLeft } from '../../blocks/shifters.js';
import type { BinaryFormat } from '../../formats/index.js';
import { cat, explain, muxBundle, nameAll, type Signal } from '../../hdl/index.js';
import type { Operand } from '../ieee/fields.js';

/** `packed` is the significand, whose low bits are a NaN's payload. A subnormal's exponent is one. */
export function unpackBinaryFloat({ exponentBits, fractionBits }: BinaryFormat, word: Signal): Operand {
  return explain(
    'unpack binary',
    'Splits an IEEE binary word. A subnormal has no leading one, and its exponent counts as one.',
    () => {
      const [biased, fraction] = [word.dropHigh(1).high(exponentBits), word.low(fractionBits)];
      const [isSpecial, isNormal] = [biased.all(), biased.any().named('is_normal')];
      const isNan = isSpecial.and(fraction.any());
      return nameAll({
        sign: word.high(1),
        isSpecial,
        isInfinite: isSpecial.and(isNan.not()),
        isNan,
        isSignaling: isNan.and(fraction.high(1).not()),
        exponent: biased.or(isNormal.not().zeroExtend(exponentBits)),
        packed: cat(isNormal, fraction),
      });
    },
  );
}

/** A word that was unpacked in both ways. The exponent gets two more bits than either has. */
export function eitherOperand(isDecimal: Signal, decimal: Operand, binary: Operand): Operand {
  const widened = (operand: Operand): Operand => ({
    ...operand,
    exponent: operand.exponent.zeroExtend(Math.max(decimal.exponent.width, binary.exponent.width) + 2),
    packed: operand.packed.zeroExtend(decimal.packed.width),
  });
  return nameAll(muxBundle(isDecimal, widened(decimal), widened(binary)));
}

/** Shifts a subnormal's leading zeros out. `zeros` is meaningless for a zero. */
export function normaliseSignificand(packed: Signal): { significand: Signal; zeros: Signal } {
  const zeros = leadingZeros(packed).count.named('leading_zeros');
  return { significand: shiftLeft(packed, zeros).named('significand'), zeros };
}
