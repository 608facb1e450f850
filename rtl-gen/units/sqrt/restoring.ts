/** Square root, between a front of its own and the back of the division shell. */
import { DIGIT } from '../../blocks/bcd.js';
import { widen } from '../../blocks/dividers/bcd-words.js';
import { type Radicand, squareRoot } from '../../blocks/dividers/square-root.js';
import { withOffset } from '../../blocks/words.js';
import type { FloatResult } from '../../float/flags.js';
import { normaliseOperand } from '../../float/ieee/division.js';
import { unpack } from '../../float/ieee/encoding.js';
import { wideExponent } from '../../float/ieee/exponent.js';
import { isZeroOperand, withNans } from '../../float/ieee/nan.js';
import type { QuotientSide } from '../../float/ieee/quotient.js';
import { IEEE_FORMATS, type IeeeFormat } from '../../formats/index.js';
import { explain, mux, nameAll, type Signal, type Stream, scope } from '../../hdl/index.js';
import type { FloatArchitecture, Hardware, Inputs } from '../architecture.js';
import { inQuotientShell } from '../div/shell.js';

function unpackRadicand(format: IeeeFormat, word: Signal, mode: Signal): Radicand<QuotientSide> {
  return explain(
    'radicand',
    'The exponent is halved. If it is odd, the digits move up one place, so that the radicand is from 1 to below 100.',
    () => {
      const a = unpack(format, word);
      const { digits, zeros } = normaliseOperand(format, a);
      const isZero = isZeroOperand(a);
      const { sign, isInfinite } = a;
      // Twice the biased exponents of the root, neither of which can leave the format's range.
      const exponent = a.exponent.zeroExtend(format.exponentBits + 1);
      const twiceWanted = withOffset(exponent, -format.minExponent).named('twice_wanted');
      const twiceBase = withOffset(exponent, -format.minExponent - format.precision - 1)
        .sub(zeros.zeroExtend(exponent.width))
        .named('twice_base');
      const side = nameAll({
        sign,
        base: wideExponent(format, twiceBase.dropLow(1)),
        wanted: twiceWanted.dropLow(1),
        isZero,
        special: scope('special', () => withNans(format, [a], { sign, isInfinite, isInvalid: sign.and(isZero.not()) })),
        mode,
      });
      return { radicand: mux(twiceBase.bit(0), digits.padLow(DIGIT), widen(digits)).named('radicand'), side };
    },
  );
}

export const restoringRoot: FloatArchitecture<IeeeFormat> = {
  name: 'restoring',
  summary: 'the longhand method on one carry chain, four cycles a digit',
  source: 'declet',
  formats: IEEE_FORMATS,
  operations: ['sqrt'],
  build: (format, { pipelining }): Hardware<'a'> => ({
    operands: { a: format.width },
    rounds: true,
    circuit: (source): Stream<FloatResult> => {
      const front = ({ a, rm }: Inputs<'a'>): Radicand<QuotientSide> => unpackRadicand(format, a, rm);
      return inQuotientShell(format, source, { front, core: squareRoot }, pipelining);
    },
  }),
};
