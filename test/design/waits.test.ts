/** Values that only wait, in LUT RAM. test/regress/primitives.regress.ts has whole units. */
import { expect, test } from 'vitest';
import { inPlainRegisters } from '../../rtl-gen/design/generate.js';
import { synthesiseUnit } from '../../rtl-gen/flow/synthesis.js';
import { generate, prove, verify } from '../../rtl-gen/index.js';
import { QUICK_SIMULATOR, scratch } from '../support/environment.js';
import { broken, expectVerified } from '../support/hardware.js';
import { expectLintClean } from '../support/lint.js';
import { unitOf } from '../support/toy.js';

const CORE = { unit: 'bcd-add', digits: 4, stages: 9, device: 'ecp5-25k' };
const ramsIn = ({ verilog }) => verilog.match(/ram_style = "distributed"/g)?.length ?? 0;

test('a RAM takes the place of at least three stages, and at most sixteen', () => {
  const delayLine = (stages) => unitOf({ a: 8 }, ({ a }) => ({ y: a }), { stages, interface: 'bare', waits: 'ram' });
  expect([3, 4, 17, 20, 21].map((stages) => ramsIn(delayLine(stages)))).toEqual([0, 1, 1, 1, 2]);
});

test.for([{}, { stages: 18 }, { stages: 40, tag: 8 }, { interface: 'bare' }, { reset: 'async-low', registered: true }])(
  'a pipeline with %o computes, through stalls and resets',
  async (options) => {
    const design = generate({ ...CORE, ...options });
    expect(ramsIn(design)).toBeGreaterThan(0);
    await expectVerified(design, { sim: QUICK_SIMULATOR, count: 150 });
  },
);

test('the handshake of a deep pipeline is still proved in seconds', async () => {
  const design = generate({ ...CORE, digits: 2, stages: 14, tag: 8, waits: 'ram' });
  const { claims } = await prove(design, { only: ['stream'], timeout: 20 });
  expect(claims.map(({ verdict }) => verdict)).toEqual(Array(4).fill('proved'));
});

test('the RAM may start at any address', async () => {
  const design = broken(generate(CORE), /(initial \w*ticket_s0 = )4'\w+/, "$14'd11");
  await expectVerified(design, { sim: 'builtin', count: 100 });
});

test.for([
  [/if \(\w+\) (\w+_ram\[)/, '$1'],
  [/(_ram\[ticket_s\d+)\];/, "$1 + 4'd1];"],
])('a simulation fails if %s becomes %s', async ([right, wrong]) => {
  // Only a RAM that is full loses a word by being written in a stall.
  const design = broken(generate({ ...CORE, stages: 40 }), right, wrong);
  expect((await verify(design, { sim: QUICK_SIMULATOR, count: 200, out: scratch() })).ok).toBe(false);
});

test('synthesis infers the RAM, its LUTs are counted, and the netlist computes', async (context) => {
  const design = generate(CORE);
  const { json, area } = await synthesiseUnit(design, {});
  expect(Buffer.from(json).toString()).toContain('"type": "TRELLIS_DPR16X4"');
  expect(area.ffs).toBeLessThan(0.8 * inPlainRegisters(design).estimatedArea.ffs);
  expect(Math.abs(design.estimatedArea.luts / area.luts - 1)).toBeLessThan(0.25);
  await expectVerified(design, { netlist: true, count: 100 });
  await expectLintClean(context, design.verilog);
});

test('it is the default only on an ECP5, and only where the design then takes less of it', () => {
  const waitsOf = (options) => generate({ ...CORE, ...options }).manifest.options.waits;
  expect(waitsOf({})).toBe('ram');
  const others = [
    { device: 'hx8k' },
    { device: 'generic' },
    { unit: 'add', digits: undefined, format: 'd32', stages: 5 },
  ];
  expect(others.map(waitsOf)).toEqual([undefined, undefined, undefined]);
  expect(ramsIn(generate({ ...CORE, waits: 'Registers' }))).toBe(0);
  expect(ramsIn(generate({ ...CORE, waits: 'ram', device: 'generic' }))).toBeGreaterThan(0);
});

test('the choice changes neither ports nor latency, and the manifest makes the design again', () => {
  const [inRam, plain] = [undefined, 'registers'].map((waits) => generate({ ...CORE, waits }));
  expect(plain.manifest).toEqual({ ...inRam.manifest, options: { ...inRam.manifest.options, waits: 'registers' } });
  for (const { manifest, verilog } of [inRam, plain]) expect(generate(manifest.options).verilog).toBe(verilog);
});

test.for([
  [{ waits: 'ram', device: 'up5k' }, /up5k has no LUT RAM; .* ecp5-12k/],
  [{ waits: 'flops' }, /--waits "flops"; choose from ram, registers/],
])('is refused with %o', ([options, message]) => {
  expect(() => generate({ ...CORE, ...options })).toThrow(message);
});
