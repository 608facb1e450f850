import type { Unit } from '../architecture.js';
import { skewedDivider } from '../radix1000/div.js';
import { restoringDivider } from './restoring.js';

export const divUnit: Unit = {
  name: 'div',
  summary: 'floating-point division',
  operations: ['div', 'divBinary'],
  architectures: [restoringDivider, skewedDivider],
};
