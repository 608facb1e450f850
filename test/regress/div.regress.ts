import { describe, test } from 'vitest';
import { DPD_FORMATS, IEEE_FORMATS } from '../../rtl-gen/formats/index.js';
import { expectDividerRegression } from '../support/dividers.js';
import { expectVerified } from '../support/hardware.js';

test.for(IEEE_FORMATS)('restoring $name', ({ name }, context) =>
  expectDividerRegression(context, { unit: 'div', arch: 'restoring', format: name }),
);

describe.for(['split-digit', 'table-free', 'newton'])('%s', (arch) => {
  test.for(DPD_FORMATS)('$name', ({ name }, context) =>
    expectDividerRegression(context, { unit: 'div', arch, format: name }),
  );
});

test.for([
  ['decimal32', { 'seed-digits': 4, 'digits-per-cycle': 2 }],
  ['decimal64', { 'seed-digits': 2, 'digits-per-cycle': 4 }],
  ['decimal64', { multiplier: 'parallel', device: 'ecp5-85k' }],
])('variant of newton: %s, %o', async ([format, own]) => {
  await expectVerified({ unit: 'div', arch: 'newton', format, ...own }, { sim: 'verilator', count: 30_000 });
});

test.for(IEEE_FORMATS)('sqrt $name', async ({ name }) => {
  await expectVerified({ unit: 'sqrt', format: name }, { sim: 'verilator', count: 100_000 });
});
