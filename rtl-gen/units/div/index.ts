import type { Unit } from '../architecture.js';
import { skewedDivider } from '../radix1000/div.js';

export const divUnit: Unit = {
  name: 'div',
  summary: 'floating-point division',
  operations: ['div', 'divBinary'],
  architectures: [skewedDivider],
};
