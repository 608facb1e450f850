/** What the two published fused multiply-adds share: BCD operands on the way in, and the packing on the way out. */

import type { BuildContext, FloatArchitecture, Hardware } from '../../architecture/contract.js';
import { DIGIT, leadingZeroDigits, withLeadingOne } from '../../blocks/bcd.js';
import { shiftLeft } from '../../blocks/shifters.js';
import type { FloatResult } from '../../float/flags.js';
import { unpackAll } from '../../float/ieee/encoding.js';
import { type FusedOperands, fusedOf } from '../../float/ieee/fused.js';
import { packBcd, type RoundedBcd } from '../../float/ieee/round-bcd.js';
import { cancelledSign } from '../../float/ieee/specials.js';
import { coefficientDigits } from '../../float/ieee/value.js';
import { IEEE_FORMATS, type IeeeFormat } from '../../formats/index.js';
import { mux, nameAll, type Signal, scope } from '../../hdl/index.js';

/** x × y + z, with the coefficients in BCD. */
export type FusedTerms = FusedOperands & Readonly<Record<'x' | 'y' | 'z', Signal>>;

export interface FusedSum extends RoundedBcd {
  /** The coefficient was rounded up to 10^p. It is all zeros, and the exponent has yet to follow. */
  readonly rollsOver: Signal;
  /** Before rounding. */
  readonly isZero: Signal;
}

/** The addend without its leading zeros, and as a wide exponent how many they were. */
export function normaliseAddend({ z, distance }: FusedTerms): Record<'digits' | 'zeros' | 'isZero', Signal> {
  return scope('without_zeros', () => {
    const { count, allZero } = leadingZeroDigits(z);
    return nameAll({ digits: shiftLeft(z, count, DIGIT), zeros: count.zeroExtend(distance.width), isZero: allZero });
  });
}

export function fmaOn(
  datapath: (format: IeeeFormat, terms: FusedTerms, mode: Signal, context: BuildContext) => FusedSum,
  description: Pick<FloatArchitecture, 'name' | 'summary' | 'source' | 'options'>,
): FloatArchitecture<IeeeFormat> {
  const build = (format: IeeeFormat, context: BuildContext): Hardware<'a' | 'b' | 'c'> => ({
    operands: { a: format.width, b: format.width, c: format.width },
    rounds: true,
    datapath: ({ a, b, c, rm }): FloatResult => {
      const operands = fusedOf(unpackAll(format, { a, b, c }));
      const x = coefficientDigits('x', operands.factors.a);
      const y = coefficientDigits('y', operands.factors.b);
      const z = coefficientDigits('z', operands.c);
      const { rollsOver, isZero, ...sum } = datapath(format, { ...operands, x, y, z }, rm, context);
      const coefficient = withLeadingOne(sum.coefficient, rollsOver);
      const final = {
        sign: mux(operands.subtracts.and(isZero), cancelledSign(rm), sum.sign),
        exponent: sum.exponent.add(0, rollsOver),
        coefficient,
      };
      return packBcd(format, { ...sum, ...nameAll(final, 'final') }, operands.special, rm);
    },
  });
  return { ...description, formats: IEEE_FORMATS, operations: ['fma'], build };
}
