/** Our own divider at one operation a clock. */

import type { FloatArchitecture, Hardware } from '../../architecture/contract.js';
import type { FloatResult } from '../../float/flags.js';
import { unpackAll } from '../../float/ieee/encoding.js';
import { atPorts } from '../../float/ieee/pack.js';
import { IEEE_FORMATS, type IeeeFormat } from '../../formats/index.js';
import { divide } from '../../operators/div/index.js';

export const pipelinedDivider: FloatArchitecture<IeeeFormat> = {
  name: 'pipelined',
  preferredForStages: true,
  summary: 'one division a clock: a row of steps that each find three digits with one reciprocal',
  source: 'declet',
  formats: IEEE_FORMATS,
  operations: ['div'],
  build: (format, { budget }): Hardware<'a' | 'b'> => ({
    operands: { a: format.width, b: format.width },
    rounds: true,
    datapath: ({ rm, ...words }): FloatResult => {
      const { a, b } = unpackAll(format, { a: words.a, b: words.b }, budget);
      return atPorts(divide(a, b, rm, budget, budget.convertersForLoneDivider(format.precision)), budget);
    },
  }),
};
