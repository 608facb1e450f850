import type { Unit } from '../../architecture/contract.js';
import { floatPorts } from '../../architecture/ports.js';
import { skewedAdder } from '../../papers/mudawar-radix1000/add.js';
import { thompsonAdder } from '../../papers/thompson-adder/add.js';
import { reciprocalAdder } from '../../papers/tsen-bid-adder/add.js';
import { mergedAdder } from '../../papers/vazquez-dfp-units/add.js';
import { injectionAdder } from '../../papers/wang-injection-adder/add.js';
import { binaryAdder, staysBinary } from './binary.js';
import { carryChainAdder } from './carry-chain.js';
import { unbiasedAdder } from './radix1000.js';

export const addUnit: Unit = {
  name: 'add',
  summary: 'floating-point addition and subtraction',
  operations: ['add', 'sub', 'compare'],
  ports: () => floatPorts(2),
  architectures: [
    carryChainAdder,
    injectionAdder,
    mergedAdder('direct', 'a compound adder, with a rounding condition for each mode beside it'),
    mergedAdder('injection', 'a compound adder, with rounding by injection beside it'),
    unbiasedAdder,
    skewedAdder,
    reciprocalAdder,
    thompsonAdder,
    binaryAdder,
  ],
  preferred: (target, format, mhz) => (format?.family === 'ieee' && staysBinary(target, mhz) ? [binaryAdder] : []),
};
