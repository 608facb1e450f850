/** The model of an IEEE format. */
import {
  binaryFormat,
  type IeeeFormat,
  integerFormat,
  type OperationName,
  type RoundingMode,
  SCALE_BITS,
} from '../../formats/index.js';
import { divBinary } from '../binary.js';
import { DEFAULT_NAN, type Decimal } from '../decimal.js';
import { type Evaluation, type FormatModel, operationsOf, type Result } from '../format-model.js';
import { integerModel } from '../integers.js';
import { add, div, fma, INVALID, mul, remainder, sqrt, sub } from './arithmetic.js';
import { decode, encode, isEncodable } from './encoding.js';
import { classOf, compare, compareTotal, compareTotalMag, extreme, neighbour } from './order.js';
import {
  logB,
  quantize,
  quantum,
  roundToIntegral,
  roundToIntegralExact,
  sameQuantum,
  scaleB,
  scaled,
} from './quantum.js';
import { type Outcome, roundToFormat } from './round.js';

type Evaluator = (operands: readonly [Decimal, Decimal, Decimal], mode: RoundingMode) => Outcome;

function scaleOf(word: bigint): number {
  return Number(BigInt.asIntN(SCALE_BITS, word));
}

export function ieeeModel(format: IeeeFormat): FormatModel {
  const encoded = ({ value, flags }: Outcome): Result => ({ word: encode(format, value), flags });
  const operand = (word: bigint | undefined): Decimal => (word === undefined ? DEFAULT_NAN : decode(format, word));
  const numeric = (evaluator: Evaluator): Evaluation => ({
    evaluate: ([a, b, c], mode): Result => encoded(evaluator([operand(a), operand(b), operand(c)], mode)),
  });
  const coded = (evaluator: (a: Decimal, b: Decimal) => Result): Evaluation => ({
    evaluate: ([a, b]): Result => evaluator(operand(a), operand(b)),
  });
  const signBit = 1n << BigInt(format.width - 1);
  // On words, so that one that is not canonical stays as it is.
  const withSign = (signOf: (a: bigint, b: bigint) => bigint): Evaluation => ({
    evaluate: ([a = 0n, b = 0n]): Result => ({ word: (a & ~signBit) | (signOf(a, b) & signBit), flags: 0 }),
  });
  const conversions = (signed: boolean): Record<'from' | 'to', Evaluation> => {
    const { fromDecimal, toDecimal } = integerModel(integerFormat(format.width, signed));
    return {
      from: { evaluate: ([a = 0n, n = 0n], mode): Result => encoded(scaleB(format, toDecimal(a), -scaleOf(n), mode)) },
      to: { evaluate: ([a, n = 0n], mode): Result => fromDecimal(scaled(operand(a), scaleOf(n)), mode) },
    };
  };
  const [signed, unsigned] = [conversions(true), conversions(false)];
  return {
    fromDecimal: (value, mode): Result => {
      if (value.kind === 'finite') return encoded(roundToFormat(format, value, mode));
      return encoded(isEncodable(format, value) ? { value, flags: 0 } : INVALID);
    },
    toDecimal: operand,
    operations: operationsOf({
      add: numeric(([a, b], mode) => add(format, a, b, mode)),
      sub: numeric(([a, b], mode) => sub(format, a, b, mode)),
      mul: numeric(([a, b], mode) => mul(format, a, b, mode)),
      div: numeric(([a, b], mode) => div(format, a, b, mode)),
      divBinary: {
        evaluate: ([a = 0n, b = 0n], mode): Result => divBinary(binaryFormat(format.width), a, b, mode),
      },
      fma: numeric(([a, b, c], mode) => fma(format, a, b, c, mode)),
      sqrt: numeric(([a], mode) => sqrt(format, a, mode)),
      compare: coded((a, b) => compare(a, b, false)),
      compareSignaling: coded((a, b) => compare(a, b, true)),
      compareTotal: coded(compareTotal),
      class: coded((a) => classOf(format, a)),
      minNum: numeric(([a, b]) => extreme('least', 'quiet', a, b)),
      maxNum: numeric(([a, b]) => extreme('greatest', 'quiet', a, b)),
      minimum: numeric(([a, b]) => extreme('least', 'none', a, b)),
      maximum: numeric(([a, b]) => extreme('greatest', 'none', a, b)),
      minimumNumber: numeric(([a, b]) => extreme('least', 'all', a, b)),
      maximumNumber: numeric(([a, b]) => extreme('greatest', 'all', a, b)),
      quantize: numeric(([a, b], mode) => quantize(format, a, b, mode)),
      sameQuantum: coded((a, b) => ({ word: BigInt(sameQuantum(a, b)), flags: 0 })),
      roundToIntegral: numeric(([a], mode) => roundToIntegral(a, mode)),
      roundToIntegralExact: numeric(([a], mode) => roundToIntegralExact(a, mode)),
      remainder: numeric(([a, b]) => remainder(a, b)),
      nextUp: numeric(([a]) => neighbour(format, a, 'above')),
      nextDown: numeric(([a]) => neighbour(format, a, 'below')),
      scaleB: { evaluate: ([a, n = 0n], mode): Result => encoded(scaleB(format, operand(a), scaleOf(n), mode)) },
      logB: numeric(([a]) => logB(a)),
      quantum: numeric(([a]) => quantum(a)),
      copy: withSign((a) => a),
      negate: withSign((a) => ~a),
      abs: withSign(() => 0n),
      copySign: withSign((_, b) => b),
      compareTotalMag: coded(compareTotalMag),
      isCanonical: { evaluate: ([a]): Result => ({ word: BigInt(encode(format, operand(a)) === a), flags: 0 }) },
      fromInteger: signed.from,
      fromUnsigned: unsigned.from,
      toInteger: signed.to,
      toUnsigned: unsigned.to,
    } satisfies Record<OperationName, Evaluation>),
  };
}
