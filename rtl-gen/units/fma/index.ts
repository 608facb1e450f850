import type { Unit } from '../architecture.js';
import { thousandsFma } from './thousands.js';

export const fmaUnit: Unit = {
  name: 'fma',
  summary: 'fused multiply-add, a * b + c',
  operations: ['fma'],
  architectures: [thousandsFma],
};
