/** Our own architectures of `fma`: the exact sum, on either core for the product. */

import type { FloatArchitecture, Hardware } from '../../architecture/contract.js';
import type { FloatResult } from '../../float/flags.js';
import { unpackAll } from '../../float/ieee/encoding.js';
import { atPorts } from '../../float/ieee/pack.js';
import { IEEE_FORMATS, type IeeeFormat } from '../../formats/index.js';
import { fusedMultiplyAdd } from '../../operators/fma/index.js';
import { MYRIADS, type ProductCore, THOUSANDS } from '../../operators/mul/exact-product.js';

function fmaOnProduct(core: ProductCore): FloatArchitecture<IeeeFormat> {
  return {
    name: core.name,
    summary: `${core.summary}, and one wide BCD addition whose carries run over a flag for each digit`,
    source: 'declet',
    formats: IEEE_FORMATS,
    operations: ['fma'],
    build: (format, context): Hardware<'a' | 'b' | 'c'> => ({
      operands: { a: format.width, b: format.width, c: format.width },
      rounds: true,
      datapath: ({ rm, ...words }): FloatResult => {
        const budget = core.spends(context.budget);
        const { a, b, c } = unpackAll(format, { a: words.a, b: words.b, c: words.c }, budget);
        return atPorts(fusedMultiplyAdd(a, b, c, rm, budget, core), budget);
      },
    }),
  };
}

export const thousandsFma: FloatArchitecture<IeeeFormat> = fmaOnProduct(THOUSANDS);

export const myriadsFma: FloatArchitecture<IeeeFormat> = fmaOnProduct(MYRIADS);
