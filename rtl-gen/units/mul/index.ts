import type { Unit } from '../architecture.js';
import { skewedMultiplier } from '../radix1000/mul.js';
import { reciprocalMultiplier } from './reciprocal.js';

export const mulUnit: Unit = {
  name: 'mul',
  summary: 'floating-point multiplication',
  operations: ['mul'],
  architectures: [skewedMultiplier, reciprocalMultiplier],
};
