/** A floating-point design against the model and against decTest, in one simulation. */
import { expect, type TestContext } from 'vitest';
import { type DesignOptions, generate } from '../../rtl-gen/index.js';
import { vectorFiles } from './environment.js';
import { expectVerified } from './hardware.js';

/** The decTest cases of each unit's operations, less those with a null operand. There are none for decimal32. */
const USABLE = {
  add: { 64: 1645, 128: 1570 },
  mul: { 64: 464, 128: 492 },
  div: { 64: 715, 128: 686 },
  fma: { 64: 1372, 128: 1445 },
  alu: { 64: 5236, 128: 5166 },
};

export const FPU_UNITS = ['alu', 'mul', 'div', 'fma'];

/** `units` are those whose operations the design has. */
export async function expectConforms(
  context: TestContext,
  options: DesignOptions,
  count: number,
  sim = 'verilator',
  units = [options.unit],
) {
  const design = generate(options);
  const { width } = design.config.format;
  const usable = units.reduce((sum, unit) => sum + (USABLE[unit]?.[width] ?? 0), 0);
  const vectors = usable > 0 ? vectorFiles(context, 'dectest', width === 64 ? /^dd.*decTest$/ : /^dq.*decTest$/) : [];
  const report = await expectVerified(design, { sim, count, vectors });
  expect(report.passed).toBe(count + usable);
}
