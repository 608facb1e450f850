/** Our own multiplier: the exact product from the `thousands` core, then one shift and one rounding. */
import { thousandsCore } from '../../blocks/multipliers/thousands.js';
import type { FloatResult } from '../../float/flags.js';
import { coefficientDigits } from '../../float/ieee/encoding.js';
import { finishBcd } from '../../float/ieee/normalise-bcd.js';
import { type Factors, productSpecials, unpackFactors } from '../../float/ieee/product.js';
import { IEEE_FORMATS, type IeeeFormat } from '../../formats/index.js';
import { type Signal, scope } from '../../hdl/index.js';
import type { FloatArchitecture, Hardware, Target } from '../architecture.js';

/** All 2p digits of the product of two unpacked factors. */
export function exactProduct(format: IeeeFormat, { a, b }: Factors, target: Target): Signal {
  const x = coefficientDigits(format, 'a', a);
  const y = coefficientDigits(format, 'b', b);
  return scope('core', 'The exact product of the coefficients, with twice their digits.', () =>
    thousandsCore.product(x, y, target).named('product'),
  );
}

export function multiplyIeee(
  format: IeeeFormat,
  wordA: Signal,
  wordB: Signal,
  mode: Signal,
  target: Target,
): FloatResult {
  const factors = unpackFactors(format, wordA, wordB);
  const { sign, exponent } = factors;
  return finishBcd(
    format,
    { sign, exponent, digits: exactProduct(format, factors, target) },
    productSpecials(format, factors),
    mode,
  );
}

export const thousandsMultiplier: FloatArchitecture<IeeeFormat> = {
  name: 'thousands',
  summary: 'the exact product in radix 1000, on DSP blocks or carry chains, then one shift and one rounding',
  source: 'declet',
  formats: IEEE_FORMATS,
  operations: ['mul'],
  build: (format, context): Hardware<'a' | 'b'> => ({
    operands: { a: format.width, b: format.width },
    rounds: true,
    datapath: ({ a, b, rm }): FloatResult => multiplyIeee(format, a, b, rm, context),
  }),
};
