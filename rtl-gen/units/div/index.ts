import type { Unit } from '../architecture.js';

export const divUnit: Unit = {
  name: 'div',
  summary: 'floating-point division',
  operations: ['div', 'divBinary'],
  architectures: [],
};
