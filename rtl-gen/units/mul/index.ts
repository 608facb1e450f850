import type { Unit } from '../architecture.js';
import { skewedMultiplier } from '../radix1000/mul.js';

export const mulUnit: Unit = {
  name: 'mul',
  summary: 'floating-point multiplication',
  operations: ['mul'],
  architectures: [skewedMultiplier],
};
