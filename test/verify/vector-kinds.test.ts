/** Each kind of vector file. A case that is read rightly has the model's answer, which the files give by themselves. */
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { staleBundleFiles } from '../../rtl-gen/bundle/stale.js';
import { compute, convert, generate, writeBundle } from '../../rtl-gen/index.js';
import { readLines, readText } from '../../rtl-gen/support/files.js';
import { scratch, scratchFile, vectorFiles } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';
import { readVectors } from '../support/vectors.js';

const fpu = generate({ unit: 'fpu', arch: 'compact', format: 'decimal32' });
const adder = generate({ unit: 'add', format: 'decimal32-bid', stages: 2 });

function expectRight(cases, { manifest: { format, options } }) {
  for (const { operation, operands, mode, expected, origin } of cases) {
    const { word, flags } = options.to
      ? convert(format, options.to, operands.a, mode)
      : compute(format, operation, Object.values(operands), mode);
    expect({ result: word, flags: BigInt(flags) }, origin).toEqual(expected);
  }
}

/** The lines that became cases. */
async function usedLines(text, design = fpu) {
  const { cases } = await readVectors([scratchFile('cases.txt', text)], design);
  expectRight(cases, design);
  return cases.map(({ origin }) => Number(/:(\d+)\)?$/.exec(origin)[1]));
}

test('decTest with another exponent range, and with prefixes', async () => {
  const text = `precision: 7
maxExponent: 999
minExponent: -9
clamp: 0
used add 32#1.25 64#2 -> 3.25
used divide 1 3 -> 0.3333333 Inexact Rounded
used compare 1 2 -> -1
used class -1 -> -Normal
wide multiply 1E+90 1E+9 -> 1E+99
clamps multiply 1E+90 1E+3 -> 1E+93
tiny divide 1E-8 300 -> 3.3333E-11 Inexact Underflow Subnormal Rounded
narrow class 1E-20 -> +Subnormal
long add 32#1.23456789 0 -> 1.234568 Inexact Rounded
other remainder 5 3 -> 2`;
  expect(await usedLines(text)).toEqual([5, 6, 7, 8]);
  const top = 'open quantize 8.5E+96 1E+96 -> 8E+96 Inexact\nheld quantize 8.5E+96 32#1E+96 -> 8.500000E+96';
  expect(await usedLines(top)).toEqual([2]);
});

test('decTest conversions run on convert, in both directions', async () => {
  const text = `precision: 7
a apply #A23003D0 -> -7.50
b apply 1E+96 -> #47f00000 Clamped
c toSci 1.23456789 -> 1.234568 Inexact Rounded
d apply sNaN -> sNaN
e toSci 1..2 -> NaN Conversion_syntax`;
  const converter = (format, to) => generate({ unit: 'convert', format, to, stages: 0 });
  expect(await usedLines(text, converter('decimal64', 'decimal32-bid'))).toEqual([2, 3, 4]);
  expect(await usedLines(text, converter('decimal32', 'decimal64'))).toEqual([2, 3]);
});

test("convert passes the suite's conversions", async (context) => {
  const vectors = vectorFiles(context, 'dectest', /^ds.*decTest$/);
  const design = { unit: 'convert', format: 'decimal64', to: 'decimal32', stages: 2 };
  expect((await expectVerified(design, { vectors })).passed).toBeGreaterThan(800);
});

test('a file runs once, however it is included or named, and with its own directives', async () => {
  const folder = scratch();
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write('all.decTest', 'rounding: floor\ndectest: PART\ndectest: absent\nlast divide 2 3 -> 0.6666666 Inexact');
  write('Part.decTest', 'dectest: all\ninner divide 2 3 -> 0.6666667 Inexact\nrounding: up');
  const { cases, skipped } = await readVectors([join(folder, '*ll.decTest'), join(folder, '*.decTest')], fpu);
  expect(cases.map(({ origin, mode }) => [origin.split(' ')[0], mode])).toEqual([
    ['inner', 0],
    ['last', 2],
  ]);
  expect(Object.keys(skipped)).toEqual([expect.stringMatching(/all.decTest:3 includes "absent", and there is no/)]);
});

test('FPgen', async () => {
  const text = `Title: d32 sums, a + b
d32+ =0 +15e-1 +2e0 -> +35e-1
D32/ H> x +2E0 +3E0 -> +6666667E-7 X
d32*- 0 +2e0 +3e0 +1e0 -> +5e0
d32V > -INF -> Q i
d32* < S +1e0 -> Q i
d32* =0 o +9e90 +9e90 -> +81e36 o
d32+ =0 i S Q -> # i
d64+ =0 +1e0 +1e0 -> +2e0
b32+ =0 +1.000000P0 +1.000000P0 -> +1.000000P1`;
  expect(await usedLines(text)).toEqual([2, 3, 4, 5, 6]);
  const divider = generate({ unit: 'div', arch: 'dual-radix', format: 'decimal32-bid' });
  const binary = 'b32/ =0 +1.400000P1 -1.000000P1 -> -1.400000P0\nb32/ 0 +0.000001P-126 +1.000000P1 -> +Zero xu';
  expect(await usedLines(binary, divider)).toEqual([1, 2]);
});

const HEADING = '// in_op in_rm in_a in_b out_result out_flags';

test.for([
  ['d32+ =0 +1e0 +1e0 -> +2e0\nd32+ ~ +1e0 +1e0 -> +2e0', ':2: unknown rounding mode "~"'],
  ['\nd32+ =0 +1e0 +1e0 +2e0', ':2: expected "d64+ mode'],
  ['d32+ =0 +1e0 -> +2e0', ':1: d32+ takes 2 operands, not 1'],
  ['d32+ =0 +1e0 +1e0 -> +2e0 q', ':1: the flags "q"'],
  [`${HEADING}\n0 0 1 1 2 0`, ':2: "1" has 1 hex digit, and in_a has 8'],
  [`${HEADING}\n0 8 32800001 32800001 32800002 0`, ':2: "8" does not fit the 3 bits of in_rm'],
  [HEADING.replace(' in_rm', ''), ':1: there is no column for the port in_rm'],
  ['0 0 32800001 32800001 32800002 00', `must start with "${HEADING}"`],
])('%j is refused', async ([text, message]) => {
  await expect(usedLines(text, adder)).rejects.toThrow(message);
});

test("a bundle's vectors verify its unit, and are found stale beside another", async () => {
  const folder = scratch();
  const options = { ...adder.manifest.options, name: 'mine', tag: 3 };
  const vectors = (await writeBundle(generate(options), folder, { count: 40 })).filter((file) => file.endsWith('.txt'));
  expect((await expectVerified(options, { vectors })).passed).toBe(40);
  const stale = async (changes) =>
    (await staleBundleFiles(generate({ ...options, ...changes }), folder)).map((file) => basename(file));
  expect(await stale({})).toEqual([]);
  expect(await stale({ stages: 3 })).toEqual(['mine.tb.v']);
  expect(await stale({ format: 'decimal32' })).toEqual(['mine.vectors.txt', 'mine.core']);
});

test.for([
  ...['sum', 'dot', 'parse', 'print'].map((unit) => [{ unit }, { format: 'decimal32-bid' }]),
  [{ unit: 'convert', to: 'int32', scale: 2, stages: 0 }, { scale: 3 }],
])('the vectors in a bundle of %j are stale only beside %j', async ([own, other]) => {
  const [folder, options] = [scratch(), { ...own, format: 'decimal32', name: 'mine' }];
  const design = generate(options);
  await writeBundle(design, folder, { count: 20 });
  expect(await staleBundleFiles(design, folder)).toEqual([]);
  expect(await staleBundleFiles(generate({ ...options, ...other }), folder)).toContain(
    join(folder, 'mine.vectors.txt'),
  );
});

test('lines come whole, wherever a piece of the file ends', async () => {
  const text = Array.from(
    { length: 40_000 },
    (_, index) => `${'€'.repeat(index % 3)}${['\r\n', '\r', '\r\r\n'][index % 3]}`,
  ).join('');
  for (const shift of ['', 'a', 'ab', 'abc']) {
    const path = scratchFile('long.txt', shift + text);
    const groups = [];
    for await (const lines of readLines(path)) groups.push(lines);
    expect(groups.length).toBeGreaterThan(2);
    expect(groups.flat().join('\n') === (await readText(path))).toBe(true);
  }
});
