/** Makes an architecture of `bcd-mul` from a parallel core. */

import type { Hardware, IntegerArchitecture } from '../../architecture/contract.js';
import { FALLBACK_MAPPING, isLean, MAPPING } from '../../architecture/mapping.js';
import { DIGIT } from '../../blocks/bcd.js';
import { MULTIPLIER_DIGITS, type ParallelCore } from '../../blocks/multipliers/core.js';
import type { Signal } from '../../hdl/index.js';

export function parallelMultiplier(core: ParallelCore): IntegerArchitecture {
  const { name, summary, source } = core;
  return {
    name,
    summary,
    source,
    digits: MULTIPLIER_DIGITS,
    operations: core.eitherProduct ? ['mul', 'mulBinary'] : ['mul'],
    ...(core.leanForm && { options: [core.leanForm === 'fallback' ? FALLBACK_MAPPING : MAPPING] }),
    build: (digits, context): Hardware<'a' | 'b'> => ({
      operands: { a: DIGIT * digits, b: DIGIT * digits },
      rounds: false,
      datapath: ({ a, b, op }): { result: Signal } => {
        const target = { ...context, lean: isLean(context) };
        return {
          result:
            core.eitherProduct?.(a, b, context.isOperation(op, 'mul').named('decimal'), target) ??
            core.product(a, b, target),
        };
      },
    }),
  };
}
