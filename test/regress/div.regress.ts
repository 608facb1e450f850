import { expect, test } from 'vitest';
import { nativeQuotients } from '../support/binary.js';
import { expectQuotients, TWO_FORMS } from '../support/dividers.js';
import { expectVerified } from '../support/hardware.js';
import { entriesOf } from '../support/matrix.js';
import { regressUnit } from '../support/regression.js';

const sim = 'verilator';
const DUAL_RADIX_64 = { unit: 'div', arch: 'dual-radix', format: 'decimal64-bid', device: 'ecp5-85k' };

regressUnit('div', ({ arch, width, isBid }) => {
  // Half of its cases are binary.
  if (arch === 'dual-radix') return { count: 210_000, mapping: 'published', ...(width > 32 && { device: 'ecp5-85k' }) };
  if (arch === 'pipelined') return { count: 200_000, device: 'ecp5-85k', stages: 4 };
  if (arch === 'serial') return { count: 200_000 };
  // In BID, the others are their DPD selves between two converters.
  const count = isBid && arch !== 'restoring' ? 20_000 : 100_000;
  return { count, ...(TWO_FORMS.includes(arch) && { mapping: 'published' }) };
});

test.for(
  entriesOf('div')
    .filter(({ arch }) => arch !== 'skewed')
    .flatMap(({ arch, formats }) => formats.slice(0, 3).map((format) => [arch, format])),
)("div %s %s gets the papers' counter-examples right", ([arch, format]) =>
  expectQuotients({ unit: 'div', arch, format }),
);

test.for([
  ['newton', 'decimal32', { 'seed-digits': 4, 'digits-per-cycle': 2 }, 30_000],
  ['newton', 'decimal64', { 'seed-digits': 2, 'digits-per-cycle': 4 }, 30_000],
  ['newton', 'decimal64', { multiplier: 'parallel', device: 'ecp5-85k' }, 30_000],
  ['table-free', 'decimal32', { mapping: 'lean' }, 50_000],
  ['split-digit', 'decimal32', { mapping: 'lean' }, 50_000],
  ['radix100', 'decimal32', { mapping: 'lean' }, 50_000],
  ['newton', 'decimal32', { mapping: 'lean' }, 30_000],
  ['fourier', 'decimal32', { mapping: 'lean' }, 50_000],
  ['fourier', 'decimal64', { mapping: 'lean' }, 50_000],
  ['dual-radix', 'decimal32-bid', { mapping: 'lean' }, 100_000],
  ['dual-radix', 'decimal32-bid', { 'decimal-only': true }, 100_000],
  ['dual-radix', 'decimal64-bid', { 'decimal-only': true, device: 'ecp5-85k' }, 100_000],
  ['vedic', 'decimal32', { 'digit-serial': true }, 50_000],
  ['vedic', 'decimal64', { 'digit-serial': true }, 10_000],
])('div %s %s with %o', async ([arch, format, own, count]) => {
  await expectVerified({ unit: 'div', arch, format, ...own }, { sim, count });
});

test("divBinary agrees with JavaScript's division", async () => {
  const { passed } = await expectVerified(DUAL_RADIX_64, { sim, cases: nativeQuotients(64, 100_000) });
  expect(passed).toBe(100_000);
});
