/** The two ends of the divider for BID and binary numbers. Its core scales and rounds decimals itself. */
import { leadingDigit } from '../../blocks/bid/digit-counter.js';
import {
  type DualDivision,
  type DualPlan,
  type DualQuotient,
  dualRadixCore,
  hexDigits,
} from '../../blocks/dividers/dual-radix/core.js';
import { atLeastZero, withOffset } from '../../blocks/words.js';
import { alignBinary, roundAndPackBinary } from '../../float/binary/round-pack.js';
import { eitherOperand, normaliseSignificand, unpackBinaryFloat } from '../../float/binary/unpack.js';
import type { FloatResult } from '../../float/flags.js';
import { unpackBid } from '../../float/ieee/bid-fields.js';
import { quotientOutcome } from '../../float/ieee/division.js';
import { clampExponent } from '../../float/ieee/exponent.js';
import type { Operand } from '../../float/ieee/fields.js';
import { isZeroOperand, withNans } from '../../float/ieee/nan.js';
import { packResult } from '../../float/ieee/pack.js';
import type { SpecialResult } from '../../float/ieee/specials.js';
import { BID_FORMATS, binaryFormat, type IeeeFormat } from '../../formats/index.js';
import { bitsFor, constant, input, mux, muxBundle, nameAll, type Signal, type Stream, scope } from '../../hdl/index.js';
import { dspWidth, type FloatArchitecture, type Hardware, type Inputs } from '../architecture.js';
import { inShell } from './shell.js';

interface Side {
  readonly decimal: Signal;
  readonly sign: Signal;
  readonly mode: Signal;
  readonly wanted: Signal;
  readonly isZero: Signal;
  readonly special: SpecialResult;
}

/** `zeros` are the leading ones, in digits or in bits. Only a binary `value` has lost them. */
type Prepared = Operand & Readonly<Record<'isZero' | 'zeros' | 'value', Signal>>;

function prepare(format: IeeeFormat, word: Signal, decimal: Signal): Prepared {
  const binary = binaryFormat(format.width);
  const bid = scope('bid', () => unpackBid(format, word));
  const float = scope('binary', () => unpackBinaryFloat(binary, word));
  const operand = eitherOperand(decimal, bid, float);
  const { significand, zeros } = scope('binary', () => normaliseSignificand(float.packed));
  const place = leadingDigit(bid.packed).place.low(bitsFor(format.precision - 1));
  const digitZeros = constant(format.precision - 1, place.width).sub(place);
  return {
    ...operand,
    isZero: isZeroOperand(operand),
    zeros: mux(decimal, digitZeros.zeroExtend(zeros.width), zeros).named('zeros'),
    value: mux(decimal, bid.packed, significand.zeroExtend(bid.packed.width)).named('value'),
  };
}

function front(
  format: IeeeFormat,
  { a: wordA, b: wordB, rm: mode }: Inputs<'a' | 'b'>,
  decimal: Signal,
): DualDivision<Side> {
  const binary = binaryFormat(format.width);
  const [a, b] = [scope('a', () => prepare(format, wordA, decimal)), scope('b', () => prepare(format, wordB, decimal))];
  const outcome = quotientOutcome(a, b);
  const difference = a.exponent.sub(b.exponent).named('difference');
  const offset = mux(decimal, constant(2 - format.minExponent, difference.width), binary.bias - 2);
  const scale = b.zeros.subWide(a.zeros).signExtend(difference.width).named('scale');
  const preferred = withOffset(difference.low(format.exponentBits + 2), -format.minExponent).named('preferred');
  const isZero = a.isZero.or(b.isInfinite).named('is_zero');
  const zeroBits = bitsFor(format.precision - 1);
  return nameAll({
    dividend: a.value,
    divisor: b.value,
    dividendZeros: a.zeros.low(zeroBits),
    divisorZeros: b.zeros.low(zeroBits),
    exponent: difference.add(offset).add(scale),
    side: {
      decimal,
      sign: outcome.sign,
      mode,
      wanted: clampExponent(format, preferred).gate(b.isInfinite.not()),
      isZero,
      special: scope('special', () => withNans({ ...format, trailingBits: binary.fractionBits - 1 }, [a, b], outcome)),
    },
  });
}

function back(format: IeeeFormat, quotient: DualQuotient<Side>): FloatResult {
  const { coefficient, bits, inexact, exponent } = quotient;
  const { decimal, sign, mode, wanted, isZero, special } = quotient.side;
  const bid = scope('bid', () => {
    const reached = atLeastZero(exponent);
    const rounded = {
      sign,
      exponent: mux(isZero, wanted.zeroExtend(reached.width), reached).named('exponent'),
      // No quotient is near enough below a power of ten for its p digits to round up to that.
      packed: coefficient.gate(isZero.not()).named('coefficient'),
      inexact: inexact.and(isZero.not()),
      tiny: quotient.isFull.not(),
    };
    return packResult(format, rounded, { ...special, payload: special.payload?.low(format.trailingBits) }, mode);
  });
  const float = scope('binary', () => {
    const binary = binaryFormat(format.width);
    const aligned = alignBinary(binary, {
      sign,
      bits: bits.gate(isZero.not()),
      sticky: inexact.and(isZero.not()),
      exponent: exponent.gate(isZero.not()),
    });
    return roundAndPackBinary(binary, aligned, special, mode);
  });
  return muxBundle(decimal, bid, float);
}

export const dualRadixDivider: FloatArchitecture<IeeeFormat> = {
  name: 'dual-radix',
  summary: 'one binary recurrence, in radix 10 for BID and in radix 16 for binary floating point',
  source: 'González-Navarro, Nannarelli, Schulte and Tsen, "A Combined Decimal and Binary Floating-point Divider"',
  formats: BID_FORMATS,
  operations: ['div', 'divBinary'],
  build: (format, context): Hardware<'a' | 'b'> => {
    const plan: DualPlan = {
      precision: format.precision,
      significandBits: binaryFormat(format.width).fractionBits + 1,
      dspWidth: dspWidth(context),
      delays: context.pipelining.delays,
    };
    return {
      operands: { a: format.width, b: format.width },
      rounds: true,
      circuit: (source): Stream<FloatResult> =>
        inShell<Inputs<'a' | 'b'>, DualDivision<Side>, DualQuotient<Side>, FloatResult>(
          source,
          {
            front: (inputs) => front(format, inputs, context.isOperation(inputs.op, 'div').named('decimal')),
            core: (operands) => dualRadixCore(plan, operands),
            back: (quotient) => back(format, quotient),
            sample: ({ dividend, exponent, side }) => ({
              coefficient: dividend,
              bits: input('bits', 4 * hexDigits(plan.significandBits) - 1),
              inexact: side.sign,
              exponent,
              isFull: side.sign,
              side,
            }),
          },
          context.pipelining,
        ),
    };
  },
};
