import { test } from 'vitest';
import { expectVerified } from '../support/hardware.js';
import { regressUnit } from '../support/regression.js';

regressUnit('bcd-div', ({ arch }) => ({ count: 100_000, ...(arch === 'fourier' && { mapping: 'published' }) }));

test.for([7, 16, 34])('bcd-div fourier %i, lean', async (digits) => {
  await expectVerified({ unit: 'bcd-div', digits, mapping: 'lean' }, { sim: 'verilator', count: 100_000 });
});

test('bcd-div vedic 34, digit-serial', async () => {
  const options = { unit: 'bcd-div', arch: 'vedic', digits: 34, 'digit-serial': true };
  await expectVerified(options, { sim: 'verilator', count: 5000 });
});
