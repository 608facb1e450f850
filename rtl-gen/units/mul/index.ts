import type { Unit } from '../architecture.js';

export const mulUnit: Unit = {
  name: 'mul',
  summary: 'floating-point multiplication',
  operations: ['mul'],
  architectures: [],
};
