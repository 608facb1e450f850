/** The oracle of `bcd-mul`. */
import { binaryFactor, decimalFactor } from '../stimulus/factors.js';
import { toBcdWord } from './bcd.js';
import type { Answered, Oracle } from './oracle.js';

function bcdMulCase(operation: string, a: bigint, b: bigint): Answered {
  const word = (value: bigint): bigint => (operation === 'mulBinary' ? value : toBcdWord(value));
  return { operands: { a: word(a), b: word(b) }, expected: { result: word(a * b) } };
}

export function bcdMulOracle(digits: number): Oracle {
  return {
    generate: (random, operation): Answered => {
      const factor = operation === 'mulBinary' ? binaryFactor : decimalFactor;
      return bcdMulCase(operation, factor(random, digits), factor(random, digits));
    },
    describe: (): undefined => undefined,
  };
}
