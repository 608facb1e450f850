/** Every kind of unit as custom instructions, through `verify`'s stalls and resets. */
import { describe, test } from 'vitest';
import { generate } from '../../rtl-gen/index.js';
import { expectVerified } from '../support/hardware.js';
import { expectLintClean } from '../support/lint.js';

describe.for(['cfu', 'pcpi'])('%s', (bus) => {
  test.for([
    { unit: 'add', format: 'decimal128', stages: 0, reset: 'async-low' },
    { unit: 'add', format: 'dfp64', stages: 2 },
    { unit: 'sqrt', format: 'decimal128', rounding: 'toward-zero' },
    { unit: 'convert', format: 'int32', to: 'decimal128', stages: 1 },
    { unit: 'fpu', arch: 'fast', format: 'decimal32', ops: 'div,compare' },
  ])('$unit $format matches the model, and passes lint', async (options, context) => {
    await expectVerified({ ...options, bus }, { count: 40 });
    await expectLintClean(context, generate({ ...options, bus }).verilog);
  });
});
