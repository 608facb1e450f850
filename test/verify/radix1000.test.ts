import { describe, expect, test } from 'vitest';
import { bandOfTop, Flag, findFormat } from '../../rtl-gen/formats/index.js';
import { generate, UsageError } from '../../rtl-gen/index.js';
import { modelOf } from '../../rtl-gen/model/index.js';
import { decode, digitsOf, encode } from '../../rtl-gen/model/radix1000/encoding.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { floatOperands } from '../../rtl-gen/verify/stimulus/index.js';
import { scratchFile } from '../support/environment.js';
import { readVectors } from '../support/vectors.js';

/** Whether one case is in each corner. */
function cornersOf(format, operation, words) {
  const run = (mode) => modelOf(format).operations[operation].evaluate(words, mode);
  const [down, up] = [run(1), run(6)];
  const [a, b, low, high] = [...words, down.word, up.word].map((word) => decode(format, word));
  const top = (value) => (value.kind === 'finite' ? digitsOf(format, value.fraction).at(-1) : undefined);
  const tie = run(4).word !== run(5).word;
  // Where all bands have the same number of digits, no quotient comes within a step of a power of ten from below.
  const crossesEdges = operation !== 'div' || format.name !== 'dfp32';
  const corners = {
    unnormalisedOperand: top(a) === 0 && a.fraction > 0n && low.kind === 'finite',
    nonCanonicalOperand: a.kind === 'finite' && !isCanonical(format, a, words[0]),
    invalidDigit: a.kind === 'invalid' || b.kind === 'invalid',
    nan: a.kind === 'nan',
    infinity: b.kind === 'infinite',
    overflow: down.flags & Flag.overflow,
    underflow: down.flags & Flag.underflow,
    ...(crossesEdges && { carryOutOfTop: top(low) === 999 && top(high) === 1 }),
    ...(operation === 'add' && { cancellation: top(a) > 0 && top(b) > 0 && down.word === 0n && !down.flags }),
    ...(operation === 'div' && { divisionByZero: down.flags & Flag.divisionByZero }),
  };
  for (const band of format.bands) {
    corners[`tie at step ${band.step}`] = tie && top(low) >= 0 && bandOfTop(format, top(low)) === band;
    if (crossesEdges && band.firstTop > 0)
      corners[`rounding up to ${band.firstTop}`] = top(low) === band.firstTop - 1 && top(high) === band.firstTop;
  }
  return corners;
}

function isCanonical(format, value, word) {
  const digits = digitsOf(format, value.fraction);
  return digits[0] % bandOfTop(format, digits.at(-1)).step === 0 && encode(format, value) === word;
}

describe.for(['dfp32', 'dfp64-two', 'dfp128-pow2'].map(findFormat))('the stimulus for $name', (format) => {
  test.for(['add', 'mul', 'div'])('reaches the corners of %s', (operation) => {
    const random = new Random(1);
    const hits = {};
    for (let index = 0; index < 6000; index++) {
      const corners = cornersOf(format, operation, floatOperands(random, format, operation));
      for (const [corner, isHit] of Object.entries(corners)) hits[corner] = (hits[corner] ?? 0) + (isHit ? 1 : 0);
    }
    for (const [corner, count] of Object.entries(hits)) expect.soft(count, corner).toBeGreaterThanOrEqual(3);
  });
});

describe('radix-1000 vector files', () => {
  const ONE_PLUS_ONE = 'add 0 40100000 40100000 40200000 00';
  const read = (text, format = 'dfp32') =>
    readVectors([scratchFile('cases.txt', text)], generate({ unit: 'add', format, stages: 0 }));

  test("give the file's own answers, and skip other units' operations", async () => {
    const { cases, skipped } = await read(
      `-- sums\r\n\r\n${ONE_PLUS_ONE} -- 1 + 1 -> 2\r\nSUB\tfloor 00000000 00000000 DEADBEEF 1f\r\n${ONE_PLUS_ONE.replace('add', 'mul')}`,
    );
    expect(cases).toMatchObject([
      { operation: 'add', mode: 0, operands: { a: 0x40100000n }, expected: { result: 0x40200000n, flags: 0n } },
      { operation: 'sub', mode: 2, expected: { result: 0xdeadbeefn, flags: 31n } },
    ]);
    expect(cases[1].origin).toMatch(/cases\.txt:4$/);
    expect(skipped).toEqual({ 'the unit has no operation "mul"': 1 });
  });

  test.for([
    [ONE_PLUS_ONE, 'decimal32', 'holds radix-1000 vectors, and decimal32 takes decTest files'],
    [ONE_PLUS_ONE, 'dfp64', 'cases.txt:1: "40100000" has 8 hex digits, and a dfp64 word has 16'],
    ['precision: 7', 'dfp32', 'cases.txt:1: this is decTest, which is for IEEE formats'],
    ['\nsum1 add 1 1 -> 2', 'dfp32', 'cases.txt:2: this is decTest'],
    ['add 0 40100000 40100000 40200000', 'dfp32', 'expected "operation mode a b result flags"'],
    [ONE_PLUS_ONE.replace('402', '40g'), 'dfp32', 'the last four in hex'],
    [ONE_PLUS_ONE.replace('add', 'pow'), 'dfp32', 'unknown operation "pow"; choose from add, sub'],
    [ONE_PLUS_ONE.replace(' 0 ', ' 8 '), 'dfp32', 'unknown rounding mode "8"'],
    [ONE_PLUS_ONE.replace(/00$/, '20'), 'dfp32', 'the flags "20" do not fit'],
  ])('refuse %j for %s', async ([text, format, message]) => {
    const error = await read(text, format).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toContain(message);
  });
});
