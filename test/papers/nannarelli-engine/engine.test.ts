import { describe, expect, test } from 'vitest';
import { generate } from '../../../rtl-gen/index.js';
import { oracleFor } from '../../../rtl-gen/verify/oracles/index.js';
import { Random } from '../../../rtl-gen/verify/random.js';
import { nativeQuotients } from '../../support/binary.js';
import { expectQuotients, expectSurvivesResetsAndStalls } from '../../support/dividers.js';
import { expectVerified } from '../../support/hardware.js';

test.for([
  ['add', 5, 6],
  ['mul', 20, 20],
  ['div', 25, 24],
  ['divBinary', 18, 19],
])('decimal64 %s takes at most a cycle more than the published %i', async ([operation, published, documented]) => {
  const design = generate({ unit: 'engine', format: 'decimal64', mapping: 'published' });
  const [oracle, random] = [oracleFor(design.config), new Random(1)];
  const cases =
    operation === 'divBinary'
      ? nativeQuotients(64, 30)
      : Array.from({ length: 30 }, () => ({ operation, mode: 0, ...oracle.generate(random, operation, 0) }));
  const { latency } = await expectVerified(design, { cases });
  expect(latency.max).toBe(documented);
  expect(latency.max).toBeLessThanOrEqual(published + 1);
});

test.for([
  ['decimal128', 15],
  ['decimal32-bid', 60],
])('%s matches the model', async ([format, count]) => {
  await expectVerified({ unit: 'engine', format }, { count });
});

describe.for(['published', 'lean'])('the %s form', (mapping) => {
  const options = { unit: 'engine', format: 'decimal32', mapping };
  test("gets the dividers' counter-examples right", () => expectQuotients(options));
  test('survives a reset in any cycle, and a stall', (context) => expectSurvivesResetsAndStalls(context, options));
});
