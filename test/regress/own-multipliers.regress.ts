import { describe, expect, test } from 'vitest';
import { IEEE_FORMATS } from '../../rtl-gen/formats/index.js';
import { build } from '../../rtl-gen/index.js';
import { expectConforms } from '../support/conformance.js';
import { scratch } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';

describe.for(['thousands', 'iterative'])('mul %s', (arch) => {
  test.for(IEEE_FORMATS)('$name', ({ name, encoding }, context) =>
    // The two encodings share a core, so between them they cover it with and without DSP blocks.
    expectConforms(context, { unit: 'mul', arch, format: name, dsp: encoding === 'bid' }, 100_000),
  );
});

describe.for(['thousands', 'carry-chain'])('bcd-mul %s', (arch) => {
  test.for([7, 16, 34])('%i digits', async (digits) => {
    await expectVerified(
      { unit: 'bcd-mul', arch, digits, stages: 2, dsp: arch === 'thousands' },
      { sim: 'verilator', count: 50_000 },
    );
  });
});

test('the iterative decimal64 multiplier builds for the iCEBreaker', async () => {
  const report = await build(
    { unit: 'mul', arch: 'iterative', format: 'decimal64' },
    { board: 'icebreaker', out: scratch() },
  );
  expect(report.fmaxMHz).toBeGreaterThanOrEqual(12);
});
