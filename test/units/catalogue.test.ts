/** Every architecture at its smallest size. Each unit's own test file takes its default deeper. */
import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { generate, list } from '../../rtl-gen/index.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { expectVerified } from '../support/hardware.js';
import { LINTERS, warningsOf } from '../support/lint.js';
import { SMALLEST_DESIGNS } from '../support/matrix.js';

const designs = SMALLEST_DESIGNS.map((options) => generate(options));

test.for(designs)('$manifest.unit --arch $manifest.arch matches the model', async (design) => {
  // A packet is several operations.
  const usual = design.config.unit.packets ? 80 : 300;
  // `bcd-quotient` has the cores of `div` again, and Icarus is slow on the many small tables of `fourier`.
  const { unit, arch } = design.manifest;
  await expectVerified(design, { count: unit === 'bcd-quotient' ? 10 : arch === 'fourier' ? 40 : usual });
});

describe.for(LINTERS)('%s', (linter) => {
  test('has no warning for any architecture', async (context) => {
    expect(await warningsOf(context, linter, ...designs.map(({ verilog }) => verilog))).toBe('');
  });

  test('warns of a bit that does not exist', async (context) => {
    const verilog = 'module bad (input wire [1:0] a, output wire y);\n  assign y = a[0] ^ a[1] ^ a[2];\nendmodule\n';
    expect(await warningsOf(context, linter, verilog)).toMatch(/unit0\.v:2/);
  });
});

test('every unit has a regression', () => {
  const missing = list().filter(({ unit }) => !existsSync(packagePath('test', 'regress', `${unit}.regress.ts`)));
  expect(missing).toEqual([]);
});
