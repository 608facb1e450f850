import { test } from 'vitest';
import { expectVerified } from '../support/hardware.js';

test.for(['decimal32', 'decimal64', 'decimal128'])('1,000,000 %s additions', async (format) => {
  await expectVerified({ unit: 'add', format, stages: 10 }, { sim: 'verilator', count: 1_000_000 });
});
