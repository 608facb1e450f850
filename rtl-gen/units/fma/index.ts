import type { Unit } from '../architecture.js';
import { carrySaveFma } from './carry-save.js';
import { signedDigitFma } from './signed-digit.js';
import { thousandsFma } from './thousands.js';

export const fmaUnit: Unit = {
  name: 'fma',
  summary: 'fused multiply-add, a * b + c',
  operations: ['fma'],
  architectures: [thousandsFma, signedDigitFma, carrySaveFma],
};
