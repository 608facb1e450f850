import { test } from 'vitest';
import { aroundEveryTie } from '../support/bid.js';
import { expectVerified } from '../support/hardware.js';
import { regressUnit } from '../support/regression.js';

regressUnit('bid-round', () => ({ count: 100_000, stages: 4 }));

test.for([7, 16, 34])('bid-round reciprocal %i, around every tie', async (digits) => {
  await expectVerified({ unit: 'bid-round', digits, stages: 4 }, { sim: 'verilator', cases: aroundEveryTie(digits) });
});
