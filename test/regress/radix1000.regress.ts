import { statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RADIX1000_FORMATS } from '../../rtl-gen/formats/index.js';
import { build } from '../../rtl-gen/index.js';
import { scratch, vectorFiles } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';

const UNITS = [
  // A third of the adder's cases are comparisons, which leaves more than 1,000,000 sums and differences.
  { unit: 'add', arch: 'skewed', stages: 8, count: 1_510_000 },
  { unit: 'add', arch: 'skewed-unbiased', stages: 8, count: 1_510_000 },
  { unit: 'mul', arch: 'skewed', device: 'ecp5-85k', count: 100_000 },
  { unit: 'div', arch: 'skewed', count: 100_000 },
];

describe.for(RADIX1000_FORMATS.map(({ name }) => name))('%s', (format) => {
  describe.for(UNITS)('$unit $arch', ({ count, ...options }) => {
    test('matches the model', async () => {
      await expectVerified({ ...options, format }, { sim: 'verilator', count });
    });

    test('passes the vectors', async (context) => {
      const vectors = vectorFiles(context, 'radix1000', new RegExp(`^${format}\\.txt$`));
      const { passed, skipReasons } = await expectVerified({ ...options, format }, { sim: 'verilator', vectors });
      expect(passed).toBeGreaterThan(90);
      for (const reason of Object.keys(skipReasons)) expect(reason).toMatch(/^the unit has no operation/);
    });
  });
});

test.for(['dfp32', 'dfp64', 'dfp128'])('100,000 %s products without DSP blocks', async (format) => {
  await expectVerified({ unit: 'mul', format }, { sim: 'verilator', count: 100_000 });
});

test('the dfp128-pow2 adder builds for hx8k-evn', async () => {
  const report = await build({ unit: 'add', format: 'dfp128-pow2' }, { board: 'hx8k-evn', out: scratch() });
  expect(statSync(report.bitstream).size).toBeGreaterThan(100_000);
});
