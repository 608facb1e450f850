/** A floating-point design against the vector files of its format. */
import { expect, type TestContext } from 'vitest';
import { findAnyFormat } from '../../rtl-gen/formats/index.js';
import type { Design } from '../../rtl-gen/index.js';
import { needsSimulator, vectorFiles } from './environment.js';
import { expectVerified } from './hardware.js';

/** The decTest cases of each unit's operations, less those with a null operand. There are none for decimal32. */
const USABLE = {
  add: { 64: 1645, 128: 1570 },
  mul: { 64: 464, 128: 492 },
  div: { 64: 715, 128: 686 },
  fma: { 64: 1372, 128: 1445 },
  alu: { 64: 5236, 128: 5166 },
};

/** And those that `--ops all` adds: of `remainder`, and of all the others. */
const MORE_USABLE = { remainder: { 64: 520, 128: 520 }, nextUp: { 64: 1373, 128: 1414 } };

/** The units whose operations these have. */
const MADE_OF = { fpu: ['alu', 'mul', 'div', 'fma'], engine: ['add', 'mul', 'div'] };

/** An `fpu` has each group of operations whole, or not at all. */
function usableCases({ unit, operations }: Design['manifest'], width: number) {
  const has = (group: string) => (group === 'alu' ? 'quantize' : group) in operations;
  const groups = [...(MADE_OF[unit] ?? [unit]), ...Object.keys(MORE_USABLE)].filter(has);
  return groups.reduce((sum, group) => sum + ({ ...USABLE, ...MORE_USABLE }[group]?.[width] ?? 0), 0);
}

export function hasVectors({ unit, format: name }) {
  const format = name && findAnyFormat(name);
  return Boolean(format) && unit in { ...USABLE, ...MADE_OF } && (format.family !== 'ieee' || format.width > 32);
}

/** Expects that every usable case is run and passes, and gives their number. */
export async function expectPassesVectors(context: TestContext, design: Design, sim: string) {
  needsSimulator(context, sim);
  const { family, name, width } = design.config.format;
  const vectors =
    family === 'ieee'
      ? vectorFiles(context, 'dectest', width === 64 ? /^dd.*decTest$/ : /^dq.*decTest$/)
      : vectorFiles(context, 'radix1000', new RegExp(`^${name}\\.txt$`));
  const { passed, skipReasons } = await expectVerified(design, { sim, vectors });
  if (family === 'ieee') expect(passed).toBe(usableCases(design.manifest, width));
  else {
    expect(passed).toBeGreaterThan(90);
    for (const reason of Object.keys(skipReasons)) expect(reason).toMatch(/^the unit has no operation/);
  }
  return passed;
}
