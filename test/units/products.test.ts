/** The default `mul` and `fma` at all sizes. The catalogue's test has their products on carry chains at the smallest. */
import { describe, expect, test } from 'vitest';
import { DPD_FORMATS } from '../../rtl-gen/formats/index.js';
import { generate } from '../../rtl-gen/index.js';
import { expectPassesVectors } from '../support/conformance.js';
import { DEEP_SIMULATOR } from '../support/environment.js';
import { countFmaCorners } from '../support/fma-corners.js';
import { expectVerified } from '../support/hardware.js';

describe.for(['mul', 'fma'])('the default %s', (unit) => {
  const decimal64 = { unit, format: 'decimal64', device: 'ecp5-85k', stages: 3 };

  test('takes one operation a clock, and matches the model at decimal64', async () => {
    const design = generate(decimal64);
    expect(design.manifest.interval).toBe(1);
    await expectVerified(design, { sim: DEEP_SIMULATOR, count: 20_000 });
  });

  test('passes decTest', (context) => expectPassesVectors(context, generate(decimal64), DEEP_SIMULATOR));

  test.for([
    ['decimal32-bid', 'up5k', 300],
    ['decimal128', 'ecp5-85k', 100],
  ])('matches the model at %s for %s', async ([format, device, count]) => {
    await expectVerified({ unit, format, device, stages: 2 }, { count });
  });
});

test.for(DPD_FORMATS)('$name fused sums reach their corners', (format) => {
  const hits = Object.entries(countFmaCorners(format, 4000));
  expect(hits).toHaveLength(9);
  for (const [corner, count] of hits) expect(count, corner).toBeGreaterThanOrEqual(10);
});
