import { test } from 'vitest';
import { expectVerified } from '../support/hardware.js';
import { regressUnit } from '../support/regression.js';

regressUnit('engine', ({ isBid }) => ({ count: isBid ? 50_000 : 200_000, mapping: 'published' }));

test.for(['decimal32', 'decimal64'])('engine %s in its lean form', async (format) => {
  await expectVerified({ unit: 'engine', format, mapping: 'lean' }, { sim: 'verilator', count: 100_000 });
});
