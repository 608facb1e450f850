import { describe, expect, test } from 'vitest';
import { IEEE_FORMATS } from '../../rtl-gen/formats/index.js';
import { DEFAULT_NAN } from '../../rtl-gen/model/decimal.js';
import { modelOf } from '../../rtl-gen/model/index.js';
import { decimalText, parseDecimal } from '../../rtl-gen/model/text.js';
import { readText } from '../../rtl-gen/support/files.js';
import { decTestVector } from '../../rtl-gen/verify/vectors/dectest.js';
import { decTestParser } from '../../rtl-gen/verify/vectors/dectest-syntax.js';
import { flagsOf, isForFormat, modeOf, wordOfToken } from '../../rtl-gen/verify/vectors/dectest-values.js';
import { vectorFiles } from '../support/environment.js';
import { readAll } from '../support/vectors.js';

const PREFIXES = { 32: 'ds', 64: 'dd', 128: 'dq' };

/** The cases of each operation, less those with a null operand. */
const ALIKE = { compareSignaling: 562, compareTotal: 611, class: 42, minNum: 245, maxNum: 255, sameQuantum: 333 };
const MORE_ALIKE = { remainder: 520, nextUp: 83, nextDown: 83, compareTotalMag: 611 };
const USABLE = {
  64: {
    add: 1109,
    sub: 536,
    mul: 464,
    div: 715,
    fma: 1372,
    compare: 652,
    quantize: 693,
    roundToIntegralExact: 198,
    ...{ scaleB: 142, logB: 107, copy: 53, negate: 53, abs: 53, copySign: 117, isCanonical: 71, ...MORE_ALIKE },
    ...ALIKE,
  },
  128: {
    add: 1030,
    sub: 540,
    mul: 492,
    div: 686,
    fma: 1445,
    compare: 662,
    quantize: 692,
    roundToIntegralExact: 194,
    ...{ scaleB: 160, logB: 108, copy: 51, negate: 51, abs: 51, copySign: 115, isCanonical: 101, ...MORE_ALIKE },
    ...ALIKE,
  },
};

async function linesFor(context, format) {
  const files = vectorFiles(context, 'dectest', new RegExp(`^${PREFIXES[format.width]}.*decTest$`));
  const lines = await Promise.all(files.map(async (file) => readAll(decTestParser(), await readText(file), file)));
  return lines.flat().filter((line) => isForFormat(line, format));
}

describe.for(IEEE_FORMATS)('$name', (format) => {
  const model = modelOf(format);

  test('converts text and encodings', async (context) => {
    const lines = (await linesFor(context, format)).filter(
      ({ operation, operands }) => ['apply', 'tosci', 'toeng'].includes(operation) && operands[0] !== '#',
    );
    const wrong = lines.filter((line) => {
      const [operand] = line.operands;
      const value = operand.startsWith('#') ? model.toDecimal(wordOfToken(operand, format)) : parseDecimal(operand);
      const { word, flags } = model.fromDecimal(value ?? DEFAULT_NAN, modeOf(line));
      const text = decimalText(model.toDecimal(word), line.operation === 'toeng' ? 'engineering' : 'scientific');
      const matches = line.result.startsWith('#') ? word === wordOfToken(line.result, format) : text === line.result;
      return !matches || (value ? flags : 16) !== flagsOf(line);
    });
    expect(wrong.map(({ id }) => id)).toEqual([]);
    expect(lines.length).toBeGreaterThan(1000);
  });

  if (format.width > 32) {
    test('passes every case of its operations', async (context) => {
      const checked = {};
      const wrong = [];
      for (const line of await linesFor(context, format)) {
        const vector = decTestVector(line, format, Object.keys(model.operations));
        if (vector.skipped) continue;
        const { word, flags } = model.operations[vector.operation].evaluate(
          Object.values(vector.operands),
          vector.mode,
        );
        if (word !== vector.expected.result || BigInt(flags) !== vector.expected.flags) wrong.push(line.id);
        checked[vector.operation] = (checked[vector.operation] ?? 0) + 1;
      }
      expect(wrong).toEqual([]);
      expect(checked).toEqual(USABLE[format.width]);
    });
  }
});
