/** The operations that an `fpu` has only with `--ops`. */

import { expect, test } from 'vitest';
import { cHeader } from '../../rtl-gen/design/header/index.js';
import { FPU_OPERATIONS } from '../../rtl-gen/formats/index.js';
import { calculate, fromText, generate, list, simulate, toText } from '../../rtl-gen/index.js';
import { expectPassesVectors } from '../support/conformance.js';
import { DEEP_SIMULATOR, QUICK_SIMULATOR } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';
import { MORE_OPERATIONS, UNFUSED_OPERATIONS } from '../support/more-operations.js';

const COMPACT = { unit: 'fpu', arch: 'compact', format: 'decimal64', ops: 'all' };

test('only --ops gives the codes from 20 on, and a sixth bit of in_op', () => {
  const manifestOf = (ops) => generate({ ...COMPACT, format: 'decimal32', ops }).manifest;
  const [usual, all] = [manifestOf(undefined), manifestOf('ALL')];
  const opBits = ({ ports }) => ports.find(({ name }) => name === 'in_op').width;
  expect([opBits(usual), opBits(all)]).toEqual([5, 6]);
  expect(Object.keys(all.operations)).toEqual(FPU_OPERATIONS);
  expect(all.operations).toMatchObject({ sqrt: 19, remainder: 20, copy: 26, isCanonical: 31, toUnsigned: 35 });
  // A stored manifest must give the same design when there are more operations.
  expect(all.options.ops).toBe(FPU_OPERATIONS.join());
  for (const entry of list().filter(({ unit }) => unit === 'fpu'))
    expect(entry).toMatchObject({ operations: Object.keys(usual.operations), moreOperations: MORE_OPERATIONS });
});

test('the compact decimal64 FPU with all operations matches the model and passes decTest', async (context) => {
  const design = generate(COMPACT);
  await expectVerified(design, { sim: DEEP_SIMULATOR, count: 10_000 });
  await expectPassesVectors(context, design, DEEP_SIMULATOR);
});

test('the slowest remainder takes nearly the published latency, and no more', async () => {
  const design = generate(COMPACT);
  const fpu = await simulate(design, { sim: DEEP_SIMULATOR });
  const operands = ['9999999999999998E+369', '9999999999999999E-398'].map((text) => fromText('decimal64', text).word);
  const [{ word }] = await fpu.run([{ operation: 'remainder', operands }]);
  // 10^16 is 1 modulo the divisor, and 767 is 15 modulo 16.
  expect(toText('decimal64', word)).toBe('-1.000000000000000E-383');
  expect(fpu.cycles / design.manifest.latency.max).toBeGreaterThan(0.95);
});

test('the fast FPU, whose datapath the pipelined one shares, matches the model', async () => {
  const ops = ['sqrt', ...MORE_OPERATIONS].join();
  const options = { unit: 'fpu', arch: 'fast', format: 'decimal32', ops, dsp: 'on', freq: 30, tag: 3 };
  await expectVerified(options, { sim: 'builtin', count: 400 });
});

test('a pipelined FPU stops only for a remainder', async () => {
  const design = generate({ unit: 'fpu', arch: 'pipelined', format: 'decimal32', ops: 'remainder,scaleB', freq: 20 });
  const { latency, operations } = design.manifest;
  const timing = { latency: { min: latency.min, max: latency.min }, interval: 1 };
  await expectVerified(
    { ...design, manifest: { ...design.manifest, ...timing, operations: { scaleB: operations.scaleB } } },
    { count: 60 },
  );
});

test('a bus and its header carry six bits of operation', async () => {
  const design = generate({
    ...COMPACT,
    format: 'decimal32',
    ops: 'negate,fromUnsigned,sub',
    bus: 'wishbone',
    name: 'm',
  });
  expect(cHeader(design)).toContain('#define M_OP_FROM_UNSIGNED 0x21u');
  await expectVerified(design, { count: 30 });
});

test.for([
  ['remainder(10, 6)', '-2'],
  ['remainder(1E+300, 7)', '1'],
  ['nextDown(1)', '0.9999999999999999'],
  ['scaleB(1.5, -2)', '0.015'],
  ['fromInteger(-12345, 2)', '-123.45'],
  ['toInteger(-1.255, 2)', '-126', 'inexact'],
  ['toUnsigned(-1, 0)', '0', 'invalid'],
  ['isCanonical(0x7800000000000001)', 'false'],
])('calc: %s is %s', async ([expression, result, ...flags]) => {
  expect(await calculate(expression)).toMatchObject({ result, flags });
});

test('calc takes them through the link', async () => {
  const options = { format: 'decimal32', sim: QUICK_SIMULATOR, arch: 'compact' };
  const { result, sources } = await calculate('toInteger(negate(12.5), 2)', options);
  expect([result, sources[0]]).toEqual(['-1250', expect.stringContaining('fpu (compact)')]);
});

test.for(['decimal32', 'decimal32-bid'])(
  'without fma and remainder, the further operations of a %s fpu take no multiplier',
  async (format) => {
    const design = generate({ unit: 'fpu', format, ops: UNFUSED_OPERATIONS.join(), device: 'ecp5-25k', stages: 1 });
    expect(design.estimatedArea.dsps).toBe(0);
    await expectVerified(design, { sim: 'builtin', count: 3000 });
  },
);

test.for(['fromInteger', 'toInteger', 'scaleB', 'nextUp'])(
  'add and %s together cost little more than each by itself',
  (name) => {
    const lutsOf = (ops) =>
      generate({ unit: 'fpu', format: 'decimal32', ops, device: 'ecp5-85k', stages: 0 }).estimatedArea.luts;
    expect(lutsOf(`add,${name}`)).toBeLessThan(1.2 * (lutsOf('add') + lutsOf(name)));
  },
);
