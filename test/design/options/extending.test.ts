/** Architectures from outside the package, which use nothing but its entries. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cHeader } from '../../../rtl-gen/design/header/index.js';
import { resolveConfig } from '../../../rtl-gen/design/options/config.js';
import { constant, pipe } from '../../../rtl-gen/hdl/index.js';
import {
  build,
  choiceOption,
  extendUnit,
  generate,
  IEEE_FORMATS,
  integerOption,
  list,
  prove,
  switchOption,
  verify,
  writeBundle,
} from '../../../rtl-gen/index.js';
import * as blocks from '../../../rtl-gen/public-blocks.js';
import * as operators from '../../../rtl-gen/public-operators.js';
import { oracleFor } from '../../../rtl-gen/verify/oracles/index.js';
import { manualPage, runTypedExample } from '../../support/docs.js';
import { QUICK_SIMULATOR, scratch } from '../../support/environment.js';
import { expectVerified } from '../../support/hardware.js';

const { bcdToBinary, binaryToBcd, finishBcd, unpack, wideExponent, withNans } = blocks;
const described = { name: 'mine', summary: 'a test', source: 'a test', operations: ['mul'] };

/** A BID multiplier on the general steps. `change` gets its inputs, and a function from those to its outputs. */
function multiplier(change = (inputs, multiply) => multiply(inputs)) {
  const multiply = (format, { a, b, rm }) => {
    const [x, y] = [unpack(format, a), unpack(format, b)];
    const isZero = ({ packed, isSpecial }) => packed.isZero().and(isSpecial.not());
    const sign = x.sign.xor(y.sign);
    const special = withNans(format, [x, y], {
      sign,
      isInfinite: x.isInfinite.or(y.isInfinite),
      isInvalid: x.isInfinite.and(isZero(y)).or(y.isInfinite.and(isZero(x))),
    });
    const exponent = wideExponent(format, x.exponent.addWide(y.exponent)).sub(-format.minExponent);
    const digits = binaryToBcd(x.packed.mul(y.packed), 2 * format.precision);
    return finishBcd(format, { sign, exponent, digits }, special, rm);
  };
  return {
    ...described,
    formats: IEEE_FORMATS.filter(({ encoding }) => encoding === 'bid'),
    build: (format) => ({
      operands: { a: format.width, b: format.width },
      rounds: true,
      datapath: (inputs) => change(inputs, (changed) => multiply(format, changed)),
    }),
  };
}

const withMine = (architecture, options = {}) =>
  generate(
    { unit: 'mul', format: 'decimal32-bid', stages: 2, ...options },
    { units: [extendUnit('mul', architecture)] },
  );

const integerMultiplier = {
  ...described,
  digits: { min: 1, max: 2 },
  build: (digits) => ({
    operands: { a: 4 * digits, b: 4 * digits },
    rounds: false,
    datapath: ({ a, b }) => ({ result: binaryToBcd(bcdToBinary(a).mul(bcdToBinary(b)), 2 * digits) }),
  }),
};

test("the manual's program type-checks, and its architectures are pipelined, verified and measured", async () => {
  const printed = await runTypedExample('extending.md', 'console.log(JSON.stringify(checker.verilog));');
  const [adder, product, formula, priced, verilog] = printed.split('\n').map((line) => JSON.parse(line));
  expect(adder).toMatchObject({ ok: true, passed: 500, latency: 2 });
  expect(adder.luts).toBeGreaterThan(7 * 8);
  expect(adder.fmaxMHz).toBeGreaterThan(30);
  expect(product).toEqual({ ok: true, passed: 500, arch: 'in-binary' });
  expect(formula.ok).toBe(true);
  // A converter from binary finds digits of radix 10,000, and one to binary has groups of BCD digits.
  expect(verilog.match(/\w+(?=_myriad3_digit =)/g)).toEqual(['a', 'b', 'c', 'd']);
  expect(verilog).not.toMatch(/_group\d/);
  expect([formula.stages < 40, formula.dsps < 60]).toEqual([true, true]);
  expect(priced).toEqual({ ok: true, total: 5997 });
});

test.for([
  ['Block', blocks],
  ['Operator', operators],
])('the manual lists just the exported names under %s', ([heading, exported]) => {
  const rows = new RegExp(`^\\| ${heading} \\|.*?\\n\\n`, 'ms').exec(manualPage('extending.md'))[0];
  const listed = rows.match(/^\| `[^|]*/gm).flatMap((cell) => cell.match(/\w+/g));
  expect(listed.sort()).toEqual(Object.keys(exported).sort());
});

test('it works behind a bus and in a bundle, whose files name no command that would refuse it', async () => {
  const note = choiceOption('note', 'would end a comment', ['*/'], '*/');
  const design = withMine({ ...multiplier(), options: [note] }, { bus: 'wishbone', name: 'm' });
  await expectVerified(design, { count: 100 });
  const folder = scratch();
  await writeBundle(design, folder, { count: 5 });
  for (const file of ['m.v', 'm.h']) {
    const text = readFileSync(join(folder, file), 'utf8');
    const [, options] = /Made by: generate\((\{.*?\}), \{ units \}\)/.exec(text);
    expect(JSON.parse(options)).toEqual(design.manifest.options);
    expect(options).not.toContain('*/');
    expect(text).not.toContain('declet gen');
  }
});

test('build takes it as far as synthesis, from where on only its Verilog matters', async () => {
  const units = [extendUnit('bcd-mul', integerMultiplier)];
  const options = { unit: 'bcd-mul', arch: 'mine', digits: 2, stages: 1 };
  await expectVerified(generate(options, { units }));
  const step = (label) => expect.fail(`reached: ${label}`);
  const settings = { board: 'icebreaker', out: scratch(), progress: { step, detail: () => {} } };
  await expect(build(options, settings)).rejects.toThrow('unknown bcd-mul architecture "mine"');
  await expect(build(options, { ...settings, units })).rejects.toThrow(/^reached: Synthesising/);
});

test('a wrong one fails, and is told how to repeat that', async () => {
  const deaf = multiplier((inputs, multiply) => multiply({ ...inputs, rm: constant(0, 3) }));
  const report = await verify(withMine(deaf), { sim: QUICK_SIMULATOR, count: 60, seed: 3, out: scratch() });
  expect(report).toMatchObject({ ok: false, problem: null });
  expect(report.mismatches[0].rounding).not.toBe('ties-to-even');
  expect(report.repeat).toBe(`the same call with {"sim":"${QUICK_SIMULATOR}","seed":3,"count":60}`);
});

test('one that leaves out a port cannot pass', async () => {
  const flagless = withMine(multiplier((inputs, multiply) => ({ result: multiply(inputs).result })));
  await expect(verify(flagless, { sim: QUICK_SIMULATOR, count: 10 })).rejects.toThrow('lacks the port out_flags');
  await expect(writeBundle(flagless, scratch())).rejects.toThrow('lacks the port out_flags');
});

test("the unit's own architectures and the catalogue stay as they were", () => {
  const before = list();
  expect(withMine(multiplier(), { format: 'decimal32' }).verilog).toBe(
    generate({ unit: 'mul', format: 'decimal32', stages: 2 }).verilog,
  );
  expect(list()).toEqual(before);
});

test('a unit of a new kind needs an oracle', async () => {
  const units = [{ ...described, architectures: [integerMultiplier] }];
  await expect(verify(generate({ unit: 'mine', digits: 1 }, { units }))).rejects.toThrow('give the option oracle');
});

test.for([
  ['mul', 'decimal32', 'ecp5-25k'],
  ['fma', 'decimal32', 'ecp5-25k'],
  ['mul', 'decimal64', 'ecp5-25k'],
])('extending %s leaves its default for %s on %s', ([unit, format, device]) => {
  const units = [extendUnit(unit, { ...multiplier(), operations: [unit] })];
  const options = { unit, format, device };
  expect(resolveConfig(options, units).architecture.name).toBe(resolveConfig(options).architecture.name);
});

test("an option called to is convert's alone", async () => {
  const options = [choiceOption('to', 'what it is tuned to', ['speed', 'int32'], 'speed')];
  await expectVerified(withMine({ ...multiplier(), options }), { sim: QUICK_SIMULATOR, count: 30 });
  const behindBus = withMine({ ...multiplier(), options }, { to: 'int32', bus: 'cfu', name: 'm' });
  expect(cHeader(behindBus)).toContain('static inline m_t m_mul(m_t a, m_t b)');
  expect(oracleFor(behindBus.config).describe('result', 0x32800001n, 'mul')).toBe('1');
});

test.for(['waits', 'primitives'])('an option of its own may be called %s, as in release 0.2', (name) => {
  const option = integerOption(name, 'ones to add to the product', 0, 3, 0);
  const build = (_digits, context) => ({
    operands: { a: 4, b: 4 },
    datapath: ({ a, b }) => ({ product: a.mul(b).add(context.option(option)) }),
  });
  const units = [extendUnit('bcd-mul', { ...integerMultiplier, options: [option], build })];
  const make = (options) => generate(options, { units });
  const design = make({ unit: 'bcd-mul', digits: 1, device: 'ecp5-85k', stages: 16, tag: 32, [name]: 3 });
  expect(design.manifest.options[name]).toBe(3);
  expect(design.verilog).toMatch(/\+ 8'[dh]0?3\b/);
  expect(design.verilog).not.toContain('MULT18X18D');
  expect(design.verilog.includes('ram_style')).toBe(name !== 'waits');
  expect(make(design.manifest.options).verilog).toBe(design.verilog);
});

test('a pipeline of any name stands in for an iterative default that is given stages', () => {
  const iterative = {
    ...integerMultiplier,
    name: 'slow',
    build: (digits, { pipelining }) => {
      const { datapath, ...ports } = integerMultiplier.build(digits);
      return { ...ports, circuit: (source) => pipe(source, datapath, pipelining) };
    },
  };
  const units = [{ ...described, architectures: [iterative, { ...iterative, name: 'pipelined' }, integerMultiplier] }];
  expect(generate({ unit: 'mine', digits: 1 }, { units }).manifest.arch).toBe('slow');
  expect(generate({ unit: 'mine', digits: 1, stages: 2 }, { units }).manifest.arch).toBe('mine');
});

test("a unit that has only the name of one of the catalogue's does not get its oracle or its proof", async () => {
  const build = () => ({ operands: { x: 4 }, rounds: false, datapath: ({ x }) => ({ y: x.not() }) });
  const named = (name, operation, architecture) => {
    const operations = [operation];
    const unit = { ...described, name, operations, architectures: [{ ...architecture, operations }] };
    return generate(
      { unit: name, stages: 0, ...(architecture.digits ? { digits: 2 } : { format: 'decimal32-bid' }) },
      { units: [unit] },
    );
  };
  const strangers = [
    named('bcd-add', 'add', { ...integerMultiplier, build }),
    named('bcd-mul', 'gcd', integerMultiplier),
    named('add', 'add', { ...multiplier(), build }),
  ];
  for (const design of strangers) await expect(verify(design)).rejects.toThrow('give the option oracle');
  await expect(prove(strangers[0], { only: ['sum'] })).rejects.toThrow('that is for bcd-add');
  // It takes no packets, so its operation decides.
  await expectVerified(named('dot', 'mul', multiplier()), { sim: QUICK_SIMULATOR, count: 20 });
  // With the same operation on the same operands, it does the same job.
  await expectVerified(named('bcd-mul', 'mul', integerMultiplier), { sim: QUICK_SIMULATOR, count: 20 });
});

test("one with more outputs than its unit keeps the unit's registers and functions", () => {
  const more = multiplier((inputs, multiply) => ({ spare: inputs.a.low(3), ...multiply(inputs) }));
  const header = cHeader(withMine(more, { bus: 'wishbone', name: 'm' }));
  expect(header).toContain('#define M_REG_RESULT 0x40u\n#define M_REG_OUT_SPARE 0x44u');
  expect(header).toContain('static inline m_t m_mul(m_t a, m_t b)');
});

test.for([
  ['times', {}, /unknown unit "times"; choose from add/],
  ['bcd-mul', {}, /mine needs digits and no formats/],
  ['mul', { name: 'Thousands' }, /cannot be called "Thousands"; these names are taken: thousands/],
  ['mul', { name: 'my own' }, /cannot be called "my own": use letters/],
  ['mul', { operations: ['div'] }, /unknown mul operation "div"; choose from mul/],
  ['mul', { operations: [] }, /no mul operation given/],
  ['mul', { options: [switchOption('tag', '')] }, /an option of mine cannot be called "tag"/],
])('extendUnit refuses %s with %j', ([unit, fields, message]) => {
  expect(() => extendUnit(unit, { ...multiplier(), ...fields })).toThrow(message);
});
