import { describe, expect, test } from 'vitest';
import { BID_FORMATS, DPD_FORMATS } from '../../rtl-gen/formats/index.js';
import { nativeQuotients } from '../support/binary.js';
import { expectConforms } from '../support/conformance.js';
import { COUNTER_EXAMPLES, expectQuotients } from '../support/dividers.js';
import { expectVerified } from '../support/hardware.js';

const sim = 'verilator';

describe.for(['radix100', 'fourier', 'vedic'])('%s', (arch) => {
  test.for(DPD_FORMATS)('$name', async ({ name }, context) => {
    const options = { unit: 'div', arch, format: name };
    await expectConforms(context, options, 100_000);
    await expectQuotients(options, COUNTER_EXAMPLES, { sim });
  });
});

describe.for(['fourier', 'vedic'])('%s bcd-div', (arch) => {
  test.for([7, 16, 34])('%i digits', async (digits) => {
    await expectVerified({ unit: 'bcd-div', arch, digits }, { sim, count: 100_000 });
  });
});

test.for([
  ['div', { format: 'decimal32' }, 50_000],
  ['div', { format: 'decimal64' }, 10_000],
  ['bcd-div', { digits: 34 }, 5000],
])('vedic, digit-serial %s %o', async ([unit, size, count]) => {
  await expectVerified({ unit, arch: 'vedic', 'digit-serial': true, ...size }, { sim, count });
});

describe('dual-radix', () => {
  // Half of the cases are binary. Products on carry chains take long to compile, so the wide ones are left to `*`.
  const optionsFor = (width) => ({
    unit: 'div',
    arch: 'dual-radix',
    format: `decimal${width}-bid`,
    ...(width > 32 && { device: 'ecp5-85k' }),
  });

  test.for(BID_FORMATS)('$name', async ({ width }, context) => {
    await expectConforms(context, optionsFor(width), 210_000);
    await expectQuotients(optionsFor(width), COUNTER_EXAMPLES, { sim });
  });

  test("agrees with JavaScript's division", async () => {
    const { passed } = await expectVerified(optionsFor(64), { sim, cases: nativeQuotients(64, 100_000) });
    expect(passed).toBe(100_000);
  });
});
