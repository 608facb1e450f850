/** Every architecture at its smallest size. Each unit's own test file takes its default deeper. */
import { describe, test } from 'vitest';
import { generate, list } from '../../rtl-gen/index.js';
import { needsTools } from '../support/environment.js';
import { expectLintClean, expectVerified } from '../support/hardware.js';

const REQUIRED = { convert: { to: 'int32' } };

describe.for(list())('$unit --arch $arch', ({ unit, arch, formats, digits }) => {
  const size = digits ? { digits: Math.min(Math.max(digits.min, 7), digits.max) } : { format: formats[0] };
  const options = { unit, arch, ...size, ...REQUIRED[unit], tag: 4 };

  test('matches the model', async () => {
    await expectVerified(options, { count: 300 });
  });

  test('passes lint', async (context) => {
    needsTools(context, 'verilator');
    await expectLintClean(generate(options).verilog);
  });
});
