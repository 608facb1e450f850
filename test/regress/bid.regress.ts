import { test } from 'vitest';
import { BID_FORMATS } from '../../rtl-gen/formats/index.js';
import { aroundEveryTie } from '../support/bid.js';
import { expectConforms } from '../support/conformance.js';
import { expectVerified } from '../support/hardware.js';

test.for(BID_FORMATS)('add carry-chain $name', ({ name }, context) =>
  expectConforms(context, { unit: 'add', format: name }, 200_000),
);

// Products on carry chains take long to compile, so the wide ones are left to `*`.
const dspFor = (width) => (width === 32 ? 'off' : 'on');

test.for(BID_FORMATS)('add reciprocal $name', ({ name, width }, context) =>
  expectConforms(context, { unit: 'add', arch: 'reciprocal', format: name, dsp: dspFor(width) }, 200_000),
);

test.for(BID_FORMATS)('mul reciprocal $name', ({ name, width }, context) =>
  expectConforms(context, { unit: 'mul', arch: 'reciprocal', format: name, dsp: dspFor(width), stages: 4 }, 100_000),
);

test.for([7, 16, 34])('bid-round at %i digits', async (digits) => {
  await expectVerified(
    { unit: 'bid-round', digits, stages: 4 },
    { sim: 'verilator', cases: aroundEveryTie(digits), count: 100_000 },
  );
});
