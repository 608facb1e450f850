import type { Unit } from '../architecture.js';
import { skewedAdder } from '../radix1000/add.js';
import { carryChainAdder } from './carry-chain.js';

export const addUnit: Unit = {
  name: 'add',
  summary: 'floating-point addition and subtraction',
  operations: ['add', 'sub', 'compare'],
  architectures: [carryChainAdder, skewedAdder],
};
