import { describe, expect, test } from 'vitest';
import { IEEE_FORMATS } from '../../rtl-gen/formats/index.js';
import { generate } from '../../rtl-gen/index.js';
import { cycleCounts, expectQuotients, expectSurvivesResetsAndStalls } from '../support/dividers.js';
import { DEEP_SIMULATOR, vectorFiles } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';

describe.for(['restoring', 'split-digit', 'table-free', 'newton'])('div --arch %s', (arch) => {
  const options = { unit: 'div', arch, format: 'decimal32' };

  test('gets the counter-examples right', () => expectQuotients(options));

  test('survives a reset in any cycle, and a stall', (context) => expectSurvivesResetsAndStalls(context, options));
});

test.for([
  ['split-digit', 20],
  ['table-free', 21],
  ['newton', 163],
])('the %s core takes no more than the published %i cycles', ([arch, published]) => {
  expect(cycleCounts({ unit: 'div', arch, format: 'decimal64' }).core).toBeLessThanOrEqual(published);
});

test.for(IEEE_FORMATS)('the $name shell adds at most 6 cycles at a clock rate that would need more', ({ name }) => {
  expect(cycleCounts({ unit: 'div', format: name, device: 'hx8k', freq: 140 }).shell).toBeLessThanOrEqual(6);
});

test.for([
  { 'seed-digits': 2, 'digits-per-cycle': 3 },
  { 'digits-per-cycle': 4 },
  { multiplier: 'parallel', device: 'ecp5-85k' },
])('newton matches the model with %o', async (own) => {
  await expectVerified({ unit: 'div', arch: 'newton', format: 'decimal32', ...own }, { count: 30 });
});

test('newton refuses digits a cycle for a parallel multiplier', () => {
  const options = { unit: 'div', arch: 'newton', format: 'decimal32', multiplier: 'parallel', 'digits-per-cycle': 2 };
  expect(() => generate(options)).toThrow('--digits-per-cycle 2 needs --multiplier sequential');
});

test('the default decimal64 divider matches the model', async () => {
  await expectVerified({ unit: 'div', format: 'decimal64' }, { sim: DEEP_SIMULATOR, count: 10_000 });
});

test('the default decimal64 divider passes decTest', async (context) => {
  const vectors = vectorFiles(context, 'dectest', /^ddDivide\.decTest$/);
  await expectVerified({ unit: 'div', format: 'decimal64' }, { sim: DEEP_SIMULATOR, vectors });
});

test.for([
  ['decimal64', 30],
  ['decimal128', 15],
  ['decimal32-bid', 40],
  ['decimal64-bid', 12],
  ['decimal128-bid', 3],
])('the default %s div and sqrt match the model', async ([format, count]) => {
  for (const unit of ['div', 'sqrt']) await expectVerified({ unit, format }, { count });
});

test('sqrt survives a reset in any cycle, and a stall', (context) =>
  expectSurvivesResetsAndStalls(context, { unit: 'sqrt', format: 'decimal32' }));
