import { test } from 'vitest';
import { generate } from '../../rtl-gen/index.js';
import { expectPassesVectors } from '../support/conformance.js';
import { DEEP_SIMULATOR } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';

test.for(['decimal32', 'decimal64', 'decimal128'])('the default %s adder matches the model', async (format) => {
  await expectVerified({ unit: 'add', format, stages: 10 }, { sim: DEEP_SIMULATOR, count: 40_000 });
});

test.for(['decimal64', 'decimal128'])('the default %s adder passes decTest', (format, context) =>
  expectPassesVectors(context, generate({ unit: 'add', format, stages: 10 }), DEEP_SIMULATOR),
);
