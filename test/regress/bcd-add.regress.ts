import { expect, test } from 'vitest';
import { allCases, bcdAdder, TREES, variantsWith, withFaultPort, withWrongBit } from '../support/bcd-add.js';
import { expectVerified } from '../support/hardware.js';
import { regressUnit } from '../support/regression.js';

const PLAIN = ['carry-chain', 'signed-digit', 'direct', 'always-six', ...TREES];
const COMBINED = variantsWith('ling', 'sign-magnitude').map((variant) => `${variant} binary checker`);

regressUnit('bcd-add', () => ({ count: 100_000 }));

test.for([...PLAIN, ...COMBINED])('all 2-digit operands: %s', async (variant) => {
  const design = bcdAdder(variant, 2, { stages: 0 });
  const { passed } = await expectVerified(design, { sim: 'verilator', cases: allCases(design) });
  expect(passed).toBe(variant.includes('binary') ? 151_072 : 20_000);
});

// Icarus, because compiling each of these would take longer than simulating it.
test.for([7, 16, 34].flatMap((digits) => COMBINED.map((variant) => [digits, variant])))(
  'random and long-carry cases at %i digits: %s',
  async ([digits, variant]) => {
    await expectVerified(bcdAdder(variant, digits), { count: 1000 });
  },
);

test.for(['quaternary', 'kogge-stone sign-magnitude'])('every wrong bit of every 2-digit sum: %s', async (variant) => {
  const design = withFaultPort(variant, 2);
  const cases = allCases(design).flatMap((sound) => [0, 1, 2, 3, 4, 5, 6, 7].map((bit) => withWrongBit(sound, bit)));
  expect((await expectVerified(design, { sim: 'verilator', cases })).passed).toBe(160_000);
});

test.for([7, 16, 34])('bcd-add signed-digit %i, redundant', async (digits) => {
  await expectVerified(bcdAdder('signed-digit redundant', digits), { sim: 'verilator', count: 100_000 });
});
