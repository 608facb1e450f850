import { describe, test } from 'vitest';
import { IEEE_FORMATS } from '../../rtl-gen/formats/index.js';
import { generate } from '../../rtl-gen/index.js';
import { expectVerified } from '../support/hardware.js';
import { expectLintClean } from '../support/lint.js';
import { entriesOf } from '../support/matrix.js';
import { MORE_OPERATIONS, UNFUSED_OPERATIONS } from '../support/more-operations.js';
import { regressDesign } from '../support/regression.js';

for (const { arch } of entriesOf('fpu')) {
  for (const { name: format } of IEEE_FORMATS) {
    const shallow = arch !== 'compact' && { dsp: 'on', freq: 30 };
    regressDesign({ unit: 'fpu', arch, format, ops: 'all' }, { count: 225_000, ...shallow });
  }
}

// Without the fused core, they take other ways: by themselves, and beside the other cores.
for (const { name: format, width } of IEEE_FORMATS) {
  const ops = [...(width === 32 ? ['add', 'mul', 'div'] : []), ...UNFUSED_OPERATIONS].join();
  regressDesign({ unit: 'fpu', arch: 'pipelined', format, ops }, { count: 150_000, dsp: 'on', stages: 1 });
}

// `fast` and `pipelined` differ only in division and square root.
describe.for(['compact', 'pipelined'])('%s with one operation', (arch) => {
  test.for(MORE_OPERATIONS.flatMap((ops) => ['decimal32', 'decimal32-bid'].map((format) => [ops, format])))(
    '%s in %s',
    async ([ops, format], context) => {
      const design = generate({ unit: 'fpu', arch, format, ops, dsp: 'on', freq: 30 });
      await expectVerified(design, { count: 100 });
      await expectLintClean(context, design.verilog);
    },
  );
});
