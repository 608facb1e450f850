import type { Unit } from '../architecture.js';
import { skewedMultiplier } from '../radix1000/mul.js';
import { iterativeMultiplier } from './iterative.js';
import { shiftFirstMultiplier, shiftLastMultiplier } from './prenormalised.js';
import { reciprocalMultiplier } from './reciprocal.js';
import { thousandsMultiplier } from './thousands.js';

export const mulUnit: Unit = {
  name: 'mul',
  summary: 'floating-point multiplication',
  operations: ['mul'],
  architectures: [
    thousandsMultiplier,
    iterativeMultiplier,
    skewedMultiplier,
    reciprocalMultiplier,
    shiftFirstMultiplier,
    shiftLastMultiplier,
  ],
};
