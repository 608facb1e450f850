/** Turns decTest lines into cases. The expected values are the file's own, not the model's. */

import {
  CLASSES,
  type IeeeFormat,
  OPERATIONS,
  type OperationInfo,
  operationInfo,
  type ResultKind,
} from '../../formats/index.js';
import { decode, encode, isEncodable } from '../../model/ieee/encoding.js';
import { decimalText } from '../../model/text.js';
import { chooseName } from '../../support/values.js';
import { floatCase } from '../oracles/float.js';
import { type DecTestLine, decTestParser } from './dectest-syntax.js';
import {
  flagsOf,
  hasPrecisionOf,
  isForFormat,
  isFreeOfRange,
  modeOf,
  valueOfToken,
  wordOfToken,
} from './dectest-values.js';
import {
  checkArity,
  exactWord,
  type LineReader,
  lacksOperation,
  resultTooLarge,
  type Skipped,
  type Vector,
} from './vector.js';

/** In decTest these are not IEEE's operations of the same names. */
const OTHER_MEANINGS: readonly string[] = ['remainder', 'abs'];

/** By decTest's names, and by ours. */
const BY_NAME: ReadonlyMap<string, OperationInfo> = new Map([
  ...OPERATIONS.filter(({ name }) => !OTHER_MEANINGS.includes(name)).map(
    (info) => [info.name.toLowerCase(), info] as const,
  ),
  ...OPERATIONS.flatMap((info) => (info.decTest ? [[info.decTest, info] as const] : [])),
]);

/** These round their operand into the file's format, and keep its exponent where they can. */
const CONVERSIONS: readonly string[] = ['apply', 'canonical', 'tosci'];

/** decTest gives a class by name, and a comparison as the number -1, 0 or 1, or as a NaN. */
function codeOfToken(token: string, { name, result }: OperationInfo, format: IeeeFormat): bigint {
  if (result === 'class') return BigInt(CLASSES.indexOf(chooseName('class', token, CLASSES)));
  const value = valueOfToken(token, format);
  const answers = result === 'truth' ? ['0', '1'] : ['-1', '0', '1', 'NaN'];
  const text = value?.kind === 'nan' ? 'NaN' : value && decimalText(value);
  return BigInt(answers.indexOf(chooseName(`result of ${name}`, text ?? token, answers)));
}

function wordOfKind(token: string, kind: ResultKind, format: IeeeFormat): bigint | undefined {
  if (kind === 'decimal') return wordOfToken(token, format);
  const value = valueOfToken(token, format);
  return value && exactWord(format, kind, value);
}

/** Why the line says nothing about results in this format, if so. */
export function misfit(line: DecTestLine, format: IeeeFormat): Skipped | undefined {
  if (!hasPrecisionOf(line, format))
    return { skipped: `the precision or exponent range is not that of ${format.name}` };
  if (line.operands.includes('#')) return { skipped: 'an operand is null' };
  if (line.result === '?') return { skipped: 'the result is undefined' };
  if (!isForFormat(line, format) && !isFreeOfRange(line, format))
    return { skipped: `the result may depend on an exponent range that is not that of ${format.name}` };
  return undefined;
}

/** Why IEEE's operation does not give what decTest's does here, if so. */
function departure(line: DecTestLine, { name }: OperationInfo, format: IeeeFormat): Skipped | undefined {
  if (name === 'remainder' && line.conditions.includes('division_impossible'))
    return { skipped: "decTest limits the quotient of a remainder, and IEEE's remainder does not" };
  if (name !== 'scaleB') return undefined;
  const [a = '', n = ''] = line.operands;
  if (wordOfKind(n, 'scale', format) === undefined)
    return { skipped: "scaleB takes a 32-bit integer, and the line's scale is none" };
  if (line.conditions.includes('invalid_operation') && valueOfToken(a, format)?.kind !== 'nan')
    return { skipped: "decTest refuses a scale that is large or has an exponent, and IEEE's scaleB does not" };
  return undefined;
}

function resultOf(line: DecTestLine, info: OperationInfo, [a]: bigint[], format: IeeeFormat): bigint | undefined {
  // `canonical` gives the canonical word, which is the operand just if that is canonical.
  if (line.operation === 'canonical') return BigInt(wordOfToken(line.result, format) === a);
  return info.givesCode ? codeOfToken(line.result, info, format) : wordOfKind(line.result, info.result, format);
}

function caseOf(
  line: DecTestLine,
  operation: string,
  operands: bigint[],
  word: bigint | undefined,
  to: IeeeFormat,
): Vector {
  if (word === undefined) throw resultTooLarge(line.result, to);
  return {
    ...floatCase(operands, { word, flags: flagsOf(line) }),
    operation,
    mode: modeOf(line),
    origin: `${line.id} (${line.place})`,
  };
}

/** `operations` are those of the unit under test, by our names. */
export function decTestVector(line: DecTestLine, format: IeeeFormat, operations: readonly string[]): Vector {
  if (OTHER_MEANINGS.includes(line.operation) && operations.includes(line.operation))
    return {
      skipped: `decTest's ${line.operation} is not IEEE's, which it calls ${operationInfo(line.operation).decTest}`,
    };
  const info = BY_NAME.get(line.operation);
  if (!info || !operations.includes(info.name)) return lacksOperation(line.operation);
  const skipped = misfit(line, format);
  if (skipped) return skipped;
  checkArity(line.operation, info, line.operands.length);
  const departs = departure(line, info, format);
  if (departs) return departs;
  const operands = info.operands.map((kind, index) => wordOfKind(line.operands[index] ?? '', kind, format));
  if (!operands.every((word) => word !== undefined)) return { skipped: `an operand does not fit ${format.name}` };
  // Clamping changes the exponent that is asked for, and a file that does not say `clamp: 1` may not mean that.
  const quantum =
    info.corners === 'quantize' && line.settings.clamp !== 1 && valueOfToken(line.operands[1] ?? '', format);
  if (quantum && !isEncodable(format, quantum))
    return { skipped: 'the result depends on whether an operand is clamped' };
  return caseOf(line, info.name, operands, resultOf(line, info, operands, format), format);
}

/** A line for the destination's format is a rounding. One for a narrower source says which value a word holds. */
export function conversionVector(line: DecTestLine, from: IeeeFormat, to: IeeeFormat): Vector {
  if (!CONVERSIONS.includes(line.operation)) return lacksOperation(line.operation);
  const widens = from.width < to.width;
  const format = widens && !hasPrecisionOf(line, to) ? from : to;
  const skipped = misfit(line, format);
  if (skipped) return skipped;
  if (line.conditions.includes('conversion_syntax')) return { skipped: 'an operand is no number' };
  checkArity(line.operation, { arity: 1 }, line.operands.length);
  const [token = ''] = line.operands;
  const [value, operand] = [valueOfToken(token, from), wordOfToken(token, from)];
  // A narrower source that clamped the operand would change the wider result's exponent.
  if (!value || operand === undefined || (format !== from && widens && !isEncodable(from, value)))
    return { skipped: `an operand does not fit ${from.name}` };
  if (value.kind === 'nan' && value.signaling) return { skipped: 'convert makes a signalling NaN quiet' };
  const word = wordOfToken(line.result, format);
  return caseOf(
    line,
    'convert',
    [operand],
    word === undefined || format === to ? word : encode(to, decode(from, word)),
    to,
  );
}

/** `to` is the destination, if the unit converts between IEEE formats. */
export function decTestReader(format: IeeeFormat, operations: readonly string[], to?: IeeeFormat): LineReader {
  const parse = decTestParser();
  return (text, place): ReturnType<LineReader> => {
    const line = parse(text, place);
    if (!line || 'include' in line) return line;
    return to ? conversionVector(line, format, to) : decTestVector(line, format, operations);
  };
}
