/** The stimulus for each floating-point operation. */

import type { Format, IeeeFormat } from '../../formats/index.js';
import type { Random } from '../random.js';
import { binaryQuotientOperands } from './binary-quotients.js';
import { classifiedOperands, comparedOperands, integralOperands, quantizedOperands } from './ieee-alu.js';
import { fusedOperands } from './ieee-fused.js';
import { anyWord, type Stimulus } from './ieee-operands.js';
import { productOperands } from './ieee-products.js';
import { quotientOperands, rootOperands } from './ieee-quotients.js';
import { sumOperands } from './ieee-sums.js';
import { radix1000Operands } from './radix1000.js';

const IEEE_AIMED: Readonly<Record<string, Stimulus<IeeeFormat>>> = {
  add: sumOperands,
  sub: sumOperands,
  mul: productOperands,
  div: quotientOperands,
  divBinary: binaryQuotientOperands,
  sqrt: rootOperands,
  fma: fusedOperands,
  compare: comparedOperands,
  compareSignaling: comparedOperands,
  compareTotal: comparedOperands,
  minNum: comparedOperands,
  maxNum: comparedOperands,
  minimum: comparedOperands,
  maximum: comparedOperands,
  minimumNumber: comparedOperands,
  maximumNumber: comparedOperands,
  sameQuantum: comparedOperands,
  class: classifiedOperands,
  quantize: quantizedOperands,
  roundToIntegral: integralOperands,
  roundToIntegralExact: integralOperands,
};

/** Mostly aimed at the operation's corners. The rest are unrelated operands, among them specials and raw bits. */
export function floatOperands(random: Random, format: Format, operation: string, arity: number): bigint[] {
  if (format.family === 'radix1000') return radix1000Operands(random, format, operation);
  const aimed = IEEE_AIMED[operation];
  return aimed && random.chance(0.85)
    ? aimed(random, format)
    : Array.from({ length: arity }, () => anyWord(random, format));
}
