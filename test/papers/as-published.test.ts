/** What makes a published design that design, where its results cannot show it. */
import { describe, expect, test } from 'vitest';
import { logicHash } from '../../rtl-gen/design/logic-hash.js';
import { fromText, generate } from '../../rtl-gen/index.js';
import { modelOf } from '../../rtl-gen/model/index.js';
import { floatCase } from '../../rtl-gen/verify/oracles/float.js';
import { depthOf } from '../support/depth.js';
import { expectVerified } from '../support/hardware.js';

/** The cycles that the design takes for these operands, one operation after another. */
async function latencyOf(design, operation: string, pairs: string[][]) {
  const { format } = design.config;
  const cases = pairs.map((texts) => {
    const words = texts.map((text) => fromText(format.name, text).word);
    return { operation, mode: 0, ...floatCase(words, modelOf(format).operations[operation].evaluate(words, 0)) };
  });
  return (await expectVerified(design, { cases })).latency;
}

describe('an option that defaults to the published way', () => {
  const multiplier = { unit: 'mul', arch: 'shift-last', format: 'decimal32', stages: 2 };
  const divider = { unit: 'bcd-div', arch: 'fourier', digits: 3 };

  test('has that value where it fits', () => {
    const { manifest, warnings } = generate(multiplier);
    expect([manifest.options.core, warnings]).toEqual(['radix10', []]);
  });

  test('gives way, with a warning, where only ours would fit, unless it is given', () => {
    const crowded = { ...multiplier, stages: 10, device: 'up5k' };
    const { manifest, warnings } = generate(crowded);
    expect(manifest.options.core).toBe('thousands');
    expect(warnings[0]).toMatch(/--core thousands.*might not fit up5k. Give --core radix10 --mapping published/);
    expect(generate({ ...crowded, core: 'radix10' }).manifest.options.core).toBe('radix10');
  });

  test('gives way to a clock that it would miss', () => {
    expect(generate(divider, { clockMHz: 10 }).manifest.options.mapping).toBe('published');
    expect(generate(divider, { clockMHz: 30 }).manifest.options.mapping).toBe('lean');
  });

  test('gives way if no architecture is named', () => {
    const { manifest, warnings } = generate({ ...divider, arch: undefined });
    expect([manifest.options.mapping, warnings]).toEqual(['lean', []]);
  });
});

describe('a lean form that is only a fallback', () => {
  // The hashes are the release's, so whatever fitted a device then still does.
  test.for([
    ['bcd-sum', 'area', 4, 'c2f31ce6'],
    ['bcd-sum', 'basic', 4, '5580fa36'],
    ['bcd-mul', 'radix10', 2, '3707f13b'],
    ['bcd-mul', 'booth-radix5', 3, '6dd77fa7'],
    ['bcd-mul', 'xs3', 2, 'f2d0bb99'],
  ])('%s --arch %s has the released logic in it, and other logic as published', ([unit, arch, digits, released]) => {
    const hash = (mapping) => logicHash(generate({ unit, arch, digits, stages: 0, device: 'ecp5-85k', mapping }));
    expect(['lean', 'published'].map((mapping) => hash(mapping).startsWith(released))).toEqual([true, false]);
  });

  test('is taken without an architecture only where the device is crowded', () => {
    const sum = { unit: 'bcd-sum', stages: 0, device: 'up5k' };
    expect(generate({ ...sum, digits: 2 }).manifest.options.mapping).toBe('published');
    const { manifest, warnings } = generate({ ...sum, digits: 12, operands: 26 });
    expect([manifest.options.mapping, warnings[0]]).toEqual(['lean', expect.stringMatching(/might not fit up5k/)]);
  });

  test('is taken on a crowded device even if its estimate is no smaller', () => {
    const product = { unit: 'bcd-mul', arch: 'radix10', digits: 10, device: 'up5k' };
    expect(generate(product).manifest.options.mapping).toBe('lean');
    expect(generate({ ...product, mapping: 'published' }).manifest.options.mapping).toBe('published');
  });

  test('does not decide which architecture --mapping leads to', () => {
    const archOf = (unit) => generate({ unit, digits: 2, mapping: 'lean' }).manifest.options.arch;
    expect(['bcd-sum', 'bcd-mul'].map(archOf)).toEqual(['delay', 'radix5']);
  });
});

test("a product's words reach the compound adder through their shifter, and no carry tree", () => {
  const { of, feeds } = depthOf({ unit: 'mul', arch: 'shift-last', format: 'decimal32' });
  // Only the gates that put in nines follow the shifter, whose other word has none.
  expect(of('window_a') - of('window_b_right_1')).toBeLessThanOrEqual(2);
  expect(['window_a', 'window_carry_right_1'].map((name) => feeds('window_low_carries', name))).toEqual([false, true]);
});

test("the speculative adder's six for a sum goes to one operand, beside the complement of the other", () => {
  const { feeds } = depthOf({ unit: 'bcd-add', arch: 'kogge-stone', digits: 2 });
  const reached = (control) => ['speculated_x', 'speculated_y'].map((operand) => feeds(control, operand));
  expect([reached('adds_six'), reached('drops_six')]).toEqual([
    [true, false],
    [false, true],
  ]);
});

test("the merged adders' shift amounts are as early as those of injection", () => {
  const [merged, injection] = ['merged-injection', 'injection'].map((arch) =>
    depthOf({ unit: 'add', arch, format: 'decimal64' }),
  );
  expect(merged.of('place_left_steps')).toBeLessThanOrEqual(injection.of('align_left'));
  // One multiplexer more, which stands for the row of them that injection has behind its shifter.
  expect(merged.of('place_right_steps')).toBeLessThanOrEqual(injection.of('align_right') + 2);
});

test.for([
  [16, 2],
  [32, 0],
])(
  'the delay and mixed trees of %i operands are at least %i levels shallower than the area tree',
  ([operands, gain]) => {
    const [area, ...timed] = ['area', 'delay', 'mixed'].map((arch) => {
      const { of } = depthOf({ unit: 'bcd-sum', arch, digits: 4, operands });
      return Math.max(of('sum_word'), of('carry_word'));
    });
    for (const depth of timed) expect(depth).toBeLessThanOrEqual(area - gain);
  },
);

test.for([7, 9, 12])('the mixed tree of %i operands has a counter', (operands) => {
  expect(generate({ unit: 'bcd-sum', arch: 'mixed', digits: 1, operands, stages: 0 }).verilog).toMatch(
    /counter_\d_\d_5211/,
  );
});

test('table-free stops at an exact quotient, but not before its preferred exponent', async () => {
  const design = generate({ unit: 'div', arch: 'table-free', format: 'decimal32' });
  const { min, max } = design.manifest.latency;
  const cycles = async (...pair: string[]) => (await latencyOf(design, 'div', [pair, pair, pair, pair])).max;
  expect([await cycles('8', '2'), await cycles('8000', '2'), await cycles('1', '3')]).toEqual([min, min + 3, max]);
});

describe('the BID adder', () => {
  const design = generate({ unit: 'add', arch: 'reciprocal', format: 'decimal32-bid', dsp: 'on' });
  const alone = async (...pair: string[]) => (await latencyOf(design, 'add', [pair, pair, pair, pair])).min;

  test('takes the published 3 cycles in case 2, and 7 in cases 1 and 3', async () => {
    expect([await alone('1.25', '2.50'), await alone('1234567E2', '89'), await alone('1234567E5', '7654321')]).toEqual([
      3, 7, 7,
    ]);
  });

  test('keeps up with a sum of equal exponents in every cycle', async () => {
    const pairs = Array.from({ length: 200 }, (_, index) => [`${index}.25`, '2.50']);
    expect(await latencyOf(design, 'add', pairs)).toEqual({ min: 3, max: 3 });
  });
});

test.for([
  { unit: 'add', arch: 'reciprocal', format: 'decimal32-bid', dsp: 'on', mapping: 'lean' },
  { unit: 'div', arch: 'dual-radix', format: 'decimal32-bid', 'decimal-only': true, mapping: 'lean' },
  { unit: 'bcd-quotient', arch: 'table-free', digits: 7, mapping: 'lean' },
  { unit: 'bcd-quotient', arch: 'radix100', digits: 7, mapping: 'lean' },
  { unit: 'bcd-quotient', arch: 'split-digit', digits: 7, mapping: 'lean' },
  { unit: 'bcd-quotient', arch: 'newton', digits: 7, mapping: 'lean' },
  { unit: 'bcd-sum', arch: 'mixed', digits: 2, operands: 17, mapping: 'lean' },
  { unit: 'bcd-mul', arch: 'radix5', digits: 3, mapping: 'lean' },
  { unit: 'bcd-mul', arch: 'booth-radix5', digits: 2, mapping: 'lean' },
  { unit: 'bcd-add', arch: 'signed-digit', digits: 5, redundant: true },
])('%j matches the model', async (options) => {
  await expectVerified(options, { count: 60 });
});

test('dual-radix without its binary half has no in_op', () => {
  const { ports, operations } = generate({ unit: 'div', format: 'decimal32-bid', 'decimal-only': true }).manifest;
  expect([ports.some(({ name }) => name === 'in_op'), operations]).toEqual([false, { div: 0 }]);
});
