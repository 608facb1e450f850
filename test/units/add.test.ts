import { expect, test } from 'vitest';
import { DEEP_SIMULATOR, vectorFiles } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';

test.for(['decimal32', 'decimal64', 'decimal128'])('the default %s adder matches the model', async (format) => {
  await expectVerified({ unit: 'add', format, stages: 10 }, { sim: DEEP_SIMULATOR, count: 40_000 });
});

test.for([
  ['decimal64', /^dd.*decTest$/, 1645],
  ['decimal128', /^dq.*decTest$/, 1570],
])('the default %s adder passes decTest', async ([format, pattern, usable], context) => {
  const vectors = vectorFiles(context, 'dectest', pattern);
  const report = await expectVerified({ unit: 'add', format, stages: 10 }, { sim: DEEP_SIMULATOR, vectors });
  expect(report.passed).toBe(usable);
  expect(report.skipReasons['an operand is null']).toBe(4);
});
