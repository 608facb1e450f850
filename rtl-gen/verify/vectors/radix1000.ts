/** Radix-1000 vector files. A line is `operation mode a b result flags`, the last four in hex; `--` starts a comment. */
import { FLAG_BITS, findRounding, type Radix1000Format } from '../../formats/index.js';
import { modelOf } from '../../model/index.js';
import { quoted, UsageError } from '../../support/errors.js';
import { chooseNamed } from '../../support/values.js';
import { floatCase } from '../oracles/float.js';
import { type LineReader, lacksOperation, type Vector } from './vector.js';

const LAYOUT = '"operation mode a b result flags"';
const VECTOR = /^\S+\s+\S+(\s+[0-9a-f]+){4}$/i;
const DECTEST = /->|^[a-z]+\s*:/i;

/** A line without its comment. */
export function contentOf(line: string): string {
  return line.split('--', 1)[0]?.trim() ?? '';
}

export function isRadix1000Case(line: string): boolean {
  return VECTOR.test(contentOf(line)) && !DECTEST.test(contentOf(line));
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
  const { name: operation, arity } = chooseNamed('operation', name, Object.values(modelOf(format).operations));
  const mode = findRounding(rounding);
  const flags = Number(`0x${flagDigits}`);
  if (flags >= 2 ** FLAG_BITS) throw new UsageError(`the flags ${quoted(flagDigits)} do not fit ${FLAG_BITS} bits`);
  const answered = floatCase([wordOf(a, format), wordOf(b, format)].slice(0, arity), {
    word: wordOf(result, format),
    flags,
  });
  if (!operations.includes(operation)) return lacksOperation(operation);
  return { ...answered, operation, mode, origin };
}

/** `operations` are those of the unit under test. The expected values are the file's own, not the model's. */
export function radix1000Reader(format: Radix1000Format, operations: readonly string[]): LineReader {
  return (line, place): Vector | undefined => {
    const content = contentOf(line);
    return content === '' ? undefined : convert(content, place, format, operations);
  };
}
