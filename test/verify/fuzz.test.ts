/** Our parsers give a value or a UsageError for any input, and take linear time to do so. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFrame, encodeFrame } from '../../rtl-gen/host/frames.js';
import { calculate, fromText, generate, toText, UsageError } from '../../rtl-gen/index.js';
import { decimalText, parseDecimal } from '../../rtl-gen/model/text.js';
import { readText } from '../../rtl-gen/support/files.js';
import { integerIn, megahertz } from '../../rtl-gen/support/values.js';
import { benchFor } from '../../rtl-gen/verify/bench.js';
import { readerFor } from '../../rtl-gen/verify/vectors/readers.js';
import { scratchFile } from '../support/environment.js';
import { readAll, readVectors } from '../support/vectors.js';

const SEEDED = { seed: 1, numRuns: 1000 };
const [ieee, thousands] = ['decimal32', 'dfp32'].map((format) => generate({ unit: 'add', format, stages: 0 }));

async function orRefused(attempt) {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return error;
  }
}

const PIECES = [
  ...'019.eE+-*/(),#:\'" \n_xQ€',
  '->',
  '--',
  '//',
  'NaN',
  'sNaN',
  'inf',
  '32#',
  '#7c000000',
  'e99999999999',
  'constructor',
  'class',
  'dectest:',
  'rounding:',
];

/** The sample, with a few parts of it replaced. */
function damaged(sample: string) {
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(4), fc.constantFrom('', ...PIECES));
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), sample));
}

test('text: what is read prints, and reads back the same', () => {
  const property = fc.property(fc.oneof(damaged('-12.50E+3'), damaged('sNaN12')), (text) => {
    const value = parseDecimal(text);
    if (value) expect(parseDecimal(decimalText(value))).toEqual(value);
    if (value?.kind === 'finite') expect(Number(decimalText(value))).toBe(Number(text));
    else expect(text).not.toMatch(/^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i);
  });
  fc.assert(property, SEEDED);
});

test('expressions', async () => {
  const texts = damaged("-quantize(1.5e3 * (2 - 32'h22500001), divBinary(1, 3)) / compare(1, 2)");
  const property = fc.asyncProperty(
    fc.oneof(texts, damaged('-(1.5 + 2) / sqrt(3)'), damaged('divBinary(1, 3)')),
    async (text) => {
      const outcome = await orRefused(() => calculate(text, { format: 'decimal32' }));
      expect(outcome.encoding ?? outcome.message).toMatch(/^0x[\da-f]{8}$|expected|takes|has/);
    },
  );
  await fc.assert(property, SEEDED);
});

test.for([
  ['decTest', "clamp: 0\nx add 32#1.5 '2' -> #22400035 Rounded", ieee],
  ['FPgen', 'd32+ =0 x +15e-1 S -> Q i', ieee],
  ['port', '// in_op in_rm in_a in_b out_result out_flags\n0 0 22500001 22500001 22500002 00', ieee],
  ['radix-1000', 'add 0 40100000 40100000 40200000 00', thousands],
])('%s vectors: every case fits the ports', async ([, sample, design]) => {
  const bench = benchFor(design);
  let cases = 0;
  const property = fc.asyncProperty(damaged(sample), async (text) => {
    const vectors = await orRefused(() => readAll(readerFor(text.split('\n'), 'f', design, bench), text, 'f'));
    for (const { operands, expected, mode } of vectors.filter?.((vector) => vector.operands) ?? []) {
      cases++;
      for (const word of [operands.a, operands.b, expected.result]) expect(BigInt.asUintN(32, word)).toBe(word);
      expect([expected.flags >> 5n, mode >> 3]).toEqual([0n, 0]);
    }
  });
  await fc.assert(property, SEEDED);
  expect(cases).toBeGreaterThan(0);
});

test('link frames: one is found after any noise, and no flipped bit passes', () => {
  const frames = fc.record({
    kind: fc.constantFrom(0x81, 0x82, 0x84),
    sequence: fc.nat(127),
    body: fc.array(fc.nat(127), { maxLength: 60 }),
  });
  const property = fc.property(frames, fc.array(fc.nat(255)), fc.nat(), fc.nat(6), (frame, noise, at, bit) => {
    const bytes = encodeFrame(frame);
    expect(decodeFrame([...noise, ...bytes])).toEqual(frame);
    expect(decodeFrame(bytes.with(at % bytes.length, bytes[at % bytes.length] ^ (1 << bit)))).toBeUndefined();
    expect(() => decodeFrame(noise)).not.toThrow();
  });
  fc.assert(property, SEEDED);
});

test('the last of a million digits decides a tie', () => {
  const rounded = (last) => toText('decimal32', fromText('decimal32', `1.0000005${'0'.repeat(1e6)}${last}`).word);
  expect([rounded(0), rounded(1)]).toEqual(['1.000000', '1.000001']);
});

const LONG = `${'7'.repeat(1e6)}z`;
const read = (text, design = ieee) => readVectors([scratchFile('long', text)], design);

test.for([
  ['text', () => fromText('decimal64', LONG)],
  ['an option', () => integerIn('n', LONG, 0, 9)],
  ['a rate', () => megahertz('n', LONG)],
  ['an expression', () => calculate(`1 + ${LONG}`)],
  ['decTest', () => read(`x add ${LONG} 1 -> 1`)],
  ['quoted decTest', () => read(`x add '${LONG}' 1 -> 1`)],
  ['a directive', () => read(`precision: 1${' '.repeat(1e6)}z`)],
  ['FPgen', () => read(`d32+ =0 ${LONG} +1e0 -> +1e0`)],
  ['radix 1000', () => read(`add 0 ${LONG} 1 1 0`, thousands)],
  ['carriage returns', async () => fromText('decimal64', await readText(scratchFile('long', '\r'.repeat(1e6))))],
])('a million characters of %s are refused in under 2 s of work', async ([, attempt]) => {
  const before = process.cpuUsage();
  expect(await orRefused(attempt)).toBeInstanceOf(UsageError);
  expect(process.cpuUsage(before).user).toBeLessThan(2e6);
});
