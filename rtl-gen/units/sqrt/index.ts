import type { Unit } from '../architecture.js';
import { pipelinedSquareRoot } from './pipelined.js';
import { restoringRoot } from './restoring.js';

export const sqrtUnit: Unit = {
  name: 'sqrt',
  summary: 'floating-point square root',
  operations: ['sqrt'],
  architectures: [restoringRoot, pipelinedSquareRoot],
};
