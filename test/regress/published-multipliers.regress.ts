import { describe, test } from 'vitest';
import { PARALLEL_CORES } from '../../rtl-gen/blocks/multipliers/index.js';
import { expectConforms } from '../support/conformance.js';
import { expectVerified } from '../support/hardware.js';
import { bcdMultiplier, PUBLISHED_MULTIPLIERS, SHIFTING_MULTIPLIERS, TREES } from '../support/multipliers.js';

/** Cases are drawn among a design's operations at random, so two take a little more than twice as many. */
const ONE_OPERATION = { sim: 'verilator', count: 50_000 };
const TWO_OPERATIONS = { sim: 'verilator', count: 102_000 };

describe.for([7, 16, 34])('bcd-mul at %i digits', (digits) => {
  test.for(PUBLISHED_MULTIPLIERS)('%s', async (arch) => {
    await expectVerified(bcdMultiplier(arch, digits, 2), arch.startsWith('booth') ? TWO_OPERATIONS : ONE_OPERATION);
  });
});

describe.for([
  [7, 8],
  [16, 17],
  [34, 35],
])('bcd-sum at %i digits of %i operands', ([digits, operands]) => {
  test.for(TREES)('%s', async (arch) => {
    await expectVerified({ unit: 'bcd-sum', arch, digits, operands, binary: true, stages: 2 }, TWO_OPERATIONS);
  });
});

describe.for(SHIFTING_MULTIPLIERS)('mul %s', (arch) => {
  // Each core goes under one of the two.
  const cores = PARALLEL_CORES.filter((_, index) => SHIFTING_MULTIPLIERS[index % 2] === arch);
  test.for(cores.map(({ name }) => name))('decimal32 on %s', (core, context) =>
    expectConforms(context, { unit: 'mul', arch, core, format: 'decimal32', stages: 2 }, 100_000),
  );

  const core = arch === 'shift-first' ? 'radix10' : 'xs3';
  test.for(['decimal64', 'decimal128', 'decimal32-bid', 'decimal64-bid', 'decimal128-bid'])(
    `%s on ${core}`,
    (format, context) => expectConforms(context, { unit: 'mul', arch, core, format, stages: 2 }, 100_000),
  );
});
