/** The stimulus for each floating-point operation. */

import { type Corners, type Format, type IeeeFormat, operationInfo } from '../../formats/index.js';
import type { Random } from '../random.js';
import { binaryQuotientOperands } from './binary-quotients.js';
import { classifiedOperands, comparedOperands, integralOperands, quantizedOperands } from './ieee-alu.js';
import { fusedOperands } from './ieee-fused.js';
import { anyWord, type Stimulus } from './ieee-operands.js';
import { productOperands } from './ieee-products.js';
import { quotientOperands, rootOperands } from './ieee-quotients.js';
import { quickToReduce, remainderOperands } from './ieee-remainders.js';
import { fromIntegerOperands, scaledOperands, toIntegerOperands } from './ieee-scaled.js';
import { encodingOperands, logarithmOperands, neighbourOperands } from './ieee-single.js';
import { sumOperands } from './ieee-sums.js';
import { radix1000Operands } from './radix1000.js';

const IEEE_AIMED: Readonly<Record<Corners, Stimulus<IeeeFormat>>> = {
  sum: sumOperands,
  product: productOperands,
  fused: fusedOperands,
  quotient: quotientOperands,
  binaryQuotient: binaryQuotientOperands,
  root: rootOperands,
  order: comparedOperands,
  class: classifiedOperands,
  quantize: quantizedOperands,
  integral: integralOperands,
  remainder: remainderOperands,
  next: neighbourOperands,
  scale: scaledOperands,
  logarithm: logarithmOperands,
  encoding: encodingOperands,
  fromInteger: fromIntegerOperands,
  toInteger: toIntegerOperands,
};

/** Mostly aimed at the operation's corners. The rest are unrelated operands, among them specials and raw bits. */
export function floatOperands(random: Random, format: Format, operation: string): bigint[] {
  if (format.family === 'radix1000') return radix1000Operands(random, format, operation);
  const { corners, arity } = operationInfo(operation);
  if (random.chance(0.85)) return IEEE_AIMED[corners](random, format);
  const words = Array.from({ length: arity }, () => anyWord(random, format));
  return corners === 'remainder' ? quickToReduce(format, words) : words;
}
