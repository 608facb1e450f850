import { expect, test } from 'vitest';
import { generate, verify } from '../../rtl-gen/index.js';
import { QUICK_SIMULATOR, scratch, scratchFile } from '../support/environment.js';
import { readVectors } from '../support/vectors.js';

const adder = generate({ unit: 'add', format: 'decimal32', stages: 2 });
const SAMPLE = `-- prices in €
precision: 7
maxExponent: 96
rounding: half_up
pay1 add 0.10 '0.20' -> 0.30 -- a comment
pay2 subtract 1000001 "0.5" -> 1000001 Inexact Rounded
pay3 add #a23003d0 1E+96 -> 1.000000E+96 Inexact
pay4 multiply 2 3 -> 6
pay5 add # 1 -> NaN Invalid_operation
pay6 add 1.23456789 1 -> 2.234568 Inexact
precision: 9
pay7 add 1 1 -> 2
`;
const check = (text, design = adder) =>
  verify(design, { sim: QUICK_SIMULATOR, vectors: [scratchFile('a.decTest', text)], out: scratch() });

test('what is skipped is reported with its reason', async () => {
  expect(await check(SAMPLE)).toMatchObject({
    ok: true,
    passed: 3,
    skipped: 4,
    skipReasons: {
      'the unit has no operation "multiply"': 1,
      'an operand is null': 1,
      'an operand does not fit decimal32': 1,
      'the precision or exponent range is not that of decimal32': 1,
    },
  });
});

test("the file's result counts, not the model's", async () => {
  const report = await check('wrong1 add 0.10 0.20 -> 0.3\nwrong2 add 1 1 -> 2 Inexact\nright add 1 1 -> 2');
  expect(report).toMatchObject({ ok: false, passed: 1, failed: 2 });
  expect(report.mismatches[0]).toMatchObject({
    origin: expect.stringMatching(/^wrong1 .*:1\)$/),
    actual: { result: { text: '0.30' } },
  });
});

test('a run that checked nothing is a failure', async () => {
  const fixed = generate({ unit: 'add', format: 'decimal32', stages: 2, rounding: 'toward-zero' });
  expect(await check(SAMPLE, fixed)).toMatchObject({
    ok: false,
    passed: 0,
    skipped: 7,
    problem: 'nothing was checked',
  });
});

test.for([
  ['a byte-order mark', `\ufeff${SAMPLE}`],
  ['CRLF', SAMPLE.replaceAll('\n', '\r\n')],
  ['CR', SAMPLE.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${SAMPLE}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(SAMPLE, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${SAMPLE}`, 'utf16le').swap16()],
  ['another code page', Buffer.from(SAMPLE.replace('€', '£'), 'latin1')],
  ['upper case', SAMPLE.toUpperCase()],
  ['colours', SAMPLE.replaceAll('add', '\x1b[1;31madd\x1b[0m')],
  ['tabs', SAMPLE.replaceAll(' ', '\t')],
])('a file with %s reads like a clean one', async ([, content]) => {
  const read = async (text) =>
    (await readVectors([scratchFile('a.decTest', text)], adder)).cases.map(({ origin, ...rest }) => rest);
  expect(await read(content)).toEqual(await read(SAMPLE));
});

test.for([
  ['x add 1 2 3', ':2: expected "id operation'],
  ['x add 1 -> 1', ':2: add takes 2 operands, not 1'],
  ['x add 1,5 1 -> 2.5', ':2: "1,5" is not a decimal number'],
  ['x add #123 1 -> 1', ':2: "#123" is not # and 8 hex digits'],
  ["x add '1 1 -> 2", ':2: a quote is not closed'],
  ['x add 1 1 -> 2 Inexcat', ':2: unknown condition "inexcat"'],
  ['precision: seven', ':2: precision must be a whole number'],
  ['rounding: nearly\nx add 1 1 -> 2', ':2: unknown rounding mode "nearly"'],
  ['\0\0\0', 'is not text'],
])('%j is refused with its place', async ([line, message]) => {
  await expect(check(`-- first line\n${line}`)).rejects.toThrow(message);
});
