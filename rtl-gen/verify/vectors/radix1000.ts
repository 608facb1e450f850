/** Radix-1000 vector files. A line is `operation mode a b result flags`, the last four in hex; `--` starts a comment. */
import { FLAG_BITS, findRounding, type Radix1000Format } from '../../formats/index.js';
import { modelOf } from '../../model/index.js';
import { quoted, UsageError } from '../../support/errors.js';
import { chooseName } from '../../support/values.js';
import { floatCase } from '../oracles/float.js';
import type { Vector } from './vector.js';

const LAYOUT = '"operation mode a b result flags"';
const VECTOR = /^\S+\s+\S+(\s+[0-9a-f]+){4}$/i;
const DECTEST = /->|^[a-z]+\s*:/i;

function linesOf(text: string): { content: string; number: number }[] {
  return text
    .split('\n')
    .map((line, index) => ({ content: line.replace(/--.*/, '').trim(), number: index + 1 }))
    .filter(({ content }) => content !== '');
}

/** By its first line. */
export function isRadix1000File(text: string): boolean {
  const first = linesOf(text)[0]?.content ?? '';
  return VECTOR.test(first) && !DECTEST.test(first);
}

function wordOf(token: string, { name, width }: Radix1000Format): bigint {
  if (token.length === width / 4) return BigInt(`0x${token}`);
  throw new UsageError(`${quoted(token)} has ${token.length} hex digits, and a ${name} word has ${width / 4}`);
}

function convert(line: string, origin: string, format: Radix1000Format, operations: readonly string[]): Vector {
  if (DECTEST.test(line))
    throw new UsageError(`this is decTest, which is for IEEE formats; ${format.name} takes lines of ${LAYOUT}`);
  if (!VECTOR.test(line)) throw new UsageError(`expected ${LAYOUT}, the last four in hex, not ${quoted(line)}`);
  const [name, rounding, a = '', b = '', result = '', flagDigits] = line.split(/\s+/);
  const operation = chooseName('operation', name, Object.keys(modelOf(format).operations));
  const mode = findRounding(rounding);
  const flags = Number(`0x${flagDigits}`);
  if (flags >= 2 ** FLAG_BITS) throw new UsageError(`the flags ${quoted(flagDigits)} do not fit ${FLAG_BITS} bits`);
  const answered = floatCase([wordOf(a, format), wordOf(b, format)], { word: wordOf(result, format), flags });
  if (!operations.includes(operation)) return { skipped: `the unit has no operation ${quoted(operation)}` };
  return { ...answered, operation, mode, origin };
}

/** `operations` are those of the unit under test. The expected values are the file's own, not the model's. */
export function radix1000Vectors(
  text: string,
  file: string,
  format: Radix1000Format,
  operations: readonly string[],
): Vector[] {
  return linesOf(text).map(({ content, number }) => {
    const place = `${file}:${number}`;
    try {
      return convert(content, place, format, operations);
    } catch (cause) {
      throw cause instanceof UsageError ? new UsageError(`${place}: ${cause.message}`, { cause }) : cause;
    }
  });
}
