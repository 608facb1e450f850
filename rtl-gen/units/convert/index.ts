import type { BuildContext, FloatArchitecture, Hardware, Unit } from '../../architecture/contract.js';
import type { Option } from '../../architecture/options.js';
import { type DeclaredPorts, FLAGS_PORT, type PortContext, type PortDeclaration } from '../../architecture/ports.js';
import type { FloatResult } from '../../float/flags.js';
import { unpack } from '../../float/ieee/encoding.js';
import { atPorts } from '../../float/ieee/pack.js';
import {
  ALL_FORMATS,
  type AnyFormat,
  checkConversion,
  chooseFormat,
  FORMATS,
  findAnyFormat,
  formatNamed,
  parseScale,
} from '../../formats/index.js';
import { HardwareError, type Signal, scope } from '../../hdl/index.js';
import { fromBinary, toBinary } from '../../operators/convert/binary.js';
import { binaryToInteger, integerToBinary } from '../../operators/convert/binary-integer.js';
import { readValue } from '../../operators/convert/sources.js';
import { roundToIeee } from '../../operators/convert/to-ieee.js';
import { roundToInteger } from '../../operators/convert/to-integer.js';
import { toRadix1000 } from '../../operators/convert/to-radix1000.js';
import { UsageError } from '../../support/errors.js';

const TO: Option<string> = {
  name: 'to',
  summary: 'for convert: the format to convert to',
  placeholder: 'name',
  choices: ALL_FORMATS.map(({ name }) => name),
  namesModule: true,
  example: 'int64',
  changesJob: true,
  parse: (value): string => chooseFormat('--to', value, ALL_FORMATS).name,
};

/** Zero is `false`, which leaves it out of the module's name and the manifest. */
const SCALE: Option<number | false> = {
  name: 'scale',
  summary: "convert's integer side counts units of 10^-n, as SQL's DECIMAL(p, n) does",
  placeholder: 'n',
  namesModule: true,
  parse: (value = false): number | false => (value !== false && parseScale(value)) || false,
};

function convert(from: AnyFormat, to: AnyFormat, word: Signal, mode: Signal, context: BuildContext): FloatResult {
  const [{ budget }, scale] = [context, context.option(SCALE) || 0];
  if (from.family === 'integer' && to.family === 'binary')
    return integerToBinary(word, { from, to, scale }, mode, budget);
  if (from.family === 'binary' && to.family === 'integer')
    return binaryToInteger(word, { from, to, scale }, mode, budget);
  if (from.family === 'ieee' && to.family === 'binary')
    return toBinary(
      scope('a', () => unpack(from, word)),
      to,
      mode,
      budget,
    );
  if (from.family === 'binary' && to.family === 'ieee') return atPorts(fromBinary(word, from, to, mode, budget));
  if (from.family === 'binary' || to.family === 'binary')
    throw new HardwareError(`${from.name} has no way to ${to.name}`);
  const value = scope('from', 'Reads the word as a sign, a class, a coefficient and an unbiased exponent.', () =>
    readValue(from, to, word, scale),
  );
  return scope('to', 'Shifts and rounds that coefficient into the destination format, as far as it needs that.', () => {
    if (to.family === 'ieee') return atPorts(roundToIeee(to, value, mode));
    return to.family === 'integer' ? roundToInteger(to, value, mode, scale) : toRadix1000(to, value, mode);
  });
}

const throughBcd: FloatArchitecture<AnyFormat> = {
  name: 'bcd',
  summary: 'through BCD digits, with one shift and one rounding; to or from binary, by a tabulated power of five',
  source: 'declet',
  formats: ALL_FORMATS,
  operations: ['convert'],
  options: [TO, SCALE],
  build: (from, context): Hardware<'a'> => {
    const to = findAnyFormat(context.option(TO));
    checkConversion(from, to, context.option(SCALE) || 0);
    if (from.family === 'integer' && to.family === 'integer') {
      throw new UsageError(
        `convert does not go from ${from.name} to ${to.name}; choose --to from ${FORMATS.map(({ name }) => name).join(', ')}`,
      );
    }
    return {
      operands: { a: from.width },
      rounds: true,
      datapath: ({ a, rm }): FloatResult => convert(from, to, a, rm, context),
    };
  },
};

function portsOf({ format: from, options }: PortContext): DeclaredPorts {
  const scale = Number(options.scale ?? 0);
  const side = (name: string, format: AnyFormat | undefined): PortDeclaration => ({
    name,
    holds: 'number',
    format,
    ...(format?.family === 'integer' && { scale }),
  });
  return { inputs: [side('a', from)], outputs: [side('result', formatNamed(options.to)), FLAGS_PORT] };
}

export const convertUnit: Unit = {
  name: 'convert',
  summary: 'conversion between formats',
  operations: ['convert'],
  ports: portsOf,
  architectures: [throughBcd],
};
