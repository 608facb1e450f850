/** All of a division before its core: specials, exponents and normalised operands. */

import { DIGIT, leadingZeroDigits, withLeadingOne } from '../../blocks/bcd.js';
import type { Division } from '../../blocks/dividers/core.js';
import { shiftLeft } from '../../blocks/shifters.js';
import { withOffset } from '../../blocks/words.js';
import type { IeeeFormat } from '../../formats/index.js';
import { explain, nameAll, type Signal, scope } from '../../hdl/index.js';
import { unpack } from './encoding.js';
import { clampExponent, wideExponent } from './exponent.js';
import { type Classified, isZeroOperand, type NumericOutcome, withNans } from './nan.js';
import type { QuotientSide } from './quotient.js';
import type { Value } from './value.js';

/** A coefficient's digits, moved up by `shiftFor` the count of their leading zeros. */
export function shiftedDigits(
  { coding, packed }: Value,
  shiftFor: (zeros: Signal) => Signal = (zeros) => zeros,
): Record<'digits' | 'shift' | 'count' | 'allZero', Signal> {
  const digits = coding.toBcd(packed).named('digits');
  const { count, allZero } = leadingZeroDigits(digits);
  const shift = shiftFor(count.named('leading_zeros'));
  return { digits: shiftLeft(digits, shift, DIGIT), shift, count, allZero };
}

/** Shifts out a coefficient's leading zeros. Zero gets a leading one, so that no core has to cope with it. */
export function normaliseOperand(operand: Value): { digits: Signal; zeros: Signal } {
  return explain(
    'normalise',
    'Shifts out the leading zeros. Zero gets a leading one, so that the core never meets it.',
    () => {
      const { digits, count, allZero } = shiftedDigits(operand);
      return { digits: withLeadingOne(digits, allZero).named('normalised'), zeros: count };
    },
  );
}

export function quotientOutcome(a: Classified, b: Classified): NumericOutcome {
  return nameAll({
    sign: a.sign.xor(b.sign),
    isInfinite: a.isInfinite.or(b.isZero),
    isInvalid: a.isInfinite.and(b.isInfinite).or(a.isZero.and(b.isZero)),
    divisionByZero: b.isZero.and(a.isSpecial.not()),
  });
}

/** An operand with its normalised digits, and the zeros that led them. */
export type Normalised = Value & Classified & Readonly<Record<'digits' | 'zeros', Signal>>;

export function normalised(operand: Value): Normalised {
  return { ...operand, ...normaliseOperand(operand), isZero: isZeroOperand(operand) };
}

export function unpackDivision(format: IeeeFormat, wordA: Signal, wordB: Signal, mode: Signal): Division<QuotientSide> {
  const prepare = (name: string, word: Signal): Normalised => scope(name, () => normalised(unpack(format, word)));
  return divisionOf(format, prepare('a', wordA), prepare('b', wordB), mode);
}

export function divisionOf(format: IeeeFormat, a: Normalised, b: Normalised, mode: Signal): Division<QuotientSide> {
  const side = explain(
    'exponent',
    "base is the result's exponent if the quotient is below one, and wanted is the preferred exponent within the range. They wait beside the core, with the sign and the specials.",
    () => {
      const outcome = quotientOutcome(a, b);
      const { sign } = outcome;
      const difference = wideExponent(format, a.exponent).sub(wideExponent(format, b.exponent)).named('difference');
      const preferred = withOffset(difference, -format.minExponent).named('preferred');
      const scale = b.zeros.subWide(a.zeros).meaning('zeros_difference').signExtend(difference.width).named('scale');
      return nameAll({
        sign,
        base: withOffset(difference, -format.minExponent - format.precision)
          .meaning('unscaled_base')
          .add(scale),
        wanted: clampExponent(format, preferred).gate(b.isInfinite.not()),
        isZero: a.isZero.or(b.isInfinite),
        special: scope('special', () => withNans(format, [a, b], outcome)),
        mode,
      });
    },
  );
  return { dividend: a.digits, divisor: b.digits, side };
}
