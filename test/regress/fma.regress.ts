import { describe, expect, test } from 'vitest';
import { DPD_FORMATS, IEEE_FORMATS } from '../../rtl-gen/formats/index.js';
import { build } from '../../rtl-gen/index.js';
import { expectConforms } from '../support/conformance.js';
import { scratch } from '../support/environment.js';

test.for(IEEE_FORMATS)('fma thousands $name', ({ name, encoding }, context) =>
  // The two encodings share a core, so between them they cover it with and without DSP blocks.
  expectConforms(context, { unit: 'fma', format: name, dsp: encoding === 'bid' }, 200_000),
);

describe.for(['signed-digit', 'carry-save'])('fma %s', (arch) => {
  test.for(DPD_FORMATS)('$name', ({ name }, context) =>
    expectConforms(context, { unit: 'fma', arch, format: name, stages: 1 }, 200_000),
  );
});

test('the decimal64 fma builds for ulx3s-85f', async () => {
  const report = await build({ unit: 'fma', format: 'decimal64', stages: 6 }, { board: 'ulx3s-85f', out: scratch() });
  expect(report.fmaxMHz).toBeGreaterThanOrEqual(25);
});
