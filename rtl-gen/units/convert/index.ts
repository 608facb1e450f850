import type { FloatResult } from '../../float/flags.js';
import { ALL_FORMATS, type AnyFormat, chooseFormat, FORMATS, findAnyFormat } from '../../formats/index.js';
import { type Signal, scope } from '../../hdl/index.js';
import { UsageError } from '../../support/errors.js';
import type { FloatArchitecture, Hardware, Option, Unit } from '../architecture.js';
import { readValue } from './sources.js';
import { toIeee } from './to-ieee.js';
import { toInteger } from './to-integer.js';
import { toRadix1000 } from './to-radix1000.js';

const TO: Option<string> = {
  name: 'to',
  summary: 'the format that convert converts to',
  placeholder: 'name',
  namesModule: true,
  parse: (value): string => chooseFormat('--to', value, ALL_FORMATS).name,
};

function convert(from: AnyFormat, to: AnyFormat, word: Signal, mode: Signal): FloatResult {
  const value = scope('from', 'Reads the word as a sign, a class, BCD digits and an unbiased exponent.', () =>
    readValue(from, to, word),
  );
  return scope('to', 'Shifts and rounds those digits into the destination format, as far as it needs that.', () => {
    if (to.family === 'ieee') return toIeee(to, value, mode);
    return to.family === 'integer' ? toInteger(to, value, mode) : toRadix1000(to, value, mode);
  });
}

const throughBcd: FloatArchitecture<AnyFormat> = {
  name: 'bcd',
  summary: 'through BCD digits, with one shift and one rounding where the destination needs them',
  source: 'declet',
  formats: ALL_FORMATS,
  operations: ['convert'],
  options: [TO],
  build: (from, { option }): Hardware<'a'> => {
    const to = findAnyFormat(option(TO));
    if (from.family === 'integer' && to.family === 'integer') {
      throw new UsageError(
        `convert does not go from ${from.name} to ${to.name}; choose --to from ${FORMATS.map(({ name }) => name).join(', ')}`,
      );
    }
    return {
      operands: { a: from.width },
      rounds: true,
      datapath: ({ a, rm }): FloatResult => convert(from, to, a, rm),
    };
  },
};

export const convertUnit: Unit = {
  name: 'convert',
  summary: 'conversion between formats',
  operations: ['convert'],
  architectures: [throughBcd],
};
