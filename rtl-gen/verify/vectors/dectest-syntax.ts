/** The syntax of the General Decimal Arithmetic Testcases. */
import { findRounding } from '../../formats/index.js';
import { quoted, UsageError } from '../../support/errors.js';
import { chooseName } from '../../support/values.js';
import type { Include } from './vector.js';

export interface DecTestLine {
  readonly id: string;
  /** File and line. */
  readonly place: string;
  /** In lower case, like the conditions and the directives' names. */
  readonly operation: string;
  readonly operands: readonly string[];
  readonly result: string;
  readonly conditions: readonly string[];
  /** The directives in force, with `rounding` as a mode's code. */
  readonly settings: Readonly<Record<string, number>>;
}

const DIRECTIVE = /^([a-z]+)\s*:/i;
const DIRECTIVES = ['precision', 'rounding', 'maxexponent', 'minexponent', 'clamp', 'extended', 'version', 'dectest'];
const TOKEN_START = /\S/g;
const BARE_END = /\s|->|--|$/g;
const ARROW = Symbol('->');

function search(pattern: RegExp, line: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(line)?.index ?? -1;
}

/** By searches, since a pattern for a whole token would need a stack as deep as the token is long. */
function tokensOf(line: string): (string | typeof ARROW)[] {
  const tokens: (string | typeof ARROW)[] = [];
  for (let at = search(TOKEN_START, line, 0); at >= 0 && !line.startsWith('--', at); ) {
    const first = line.charAt(at);
    let end: number;
    if (first === '"' || first === "'") {
      // Inside a token, its quote is doubled.
      end = line.indexOf(first, at + 1) + 1;
      while (end > 0 && line[end] === first) end = line.indexOf(first, end + 1) + 1;
      if (end === 0) throw new UsageError('a quote is not closed');
      tokens.push(line.slice(at + 1, end - 1).replaceAll(first + first, first));
    } else {
      const isArrow = line.startsWith('->', at);
      end = isArrow ? at + 2 : search(BARE_END, line, at);
      tokens.push(isArrow ? ARROW : line.slice(at, end));
    }
    at = search(TOKEN_START, line, end);
  }
  return tokens;
}

function settingOf(name: string, value: string): number {
  if (name === 'rounding') return findRounding(value);
  if (!/^[+-]?\d+$/.test(value)) throw new UsageError(`${name} must be a whole number, not ${quoted(value)}`);
  return Number(value);
}

/** A parser for the lines of one file. An included file starts with no directive in force, and changes none. */
export function decTestParser(): (line: string, place: string) => DecTestLine | Include | undefined {
  let settings: Record<string, number> = {};
  return (untrimmed, place): DecTestLine | Include | undefined => {
    const line = untrimmed.trim();
    const [head, word] = DIRECTIVE.exec(line) ?? [];
    if (head) {
      const name = chooseName('directive', word, DIRECTIVES);
      const [text = ''] = line.slice(head.length).split('--', 1);
      const value = text.trim().replace(/^['"]|['"]$/g, '');
      if (name === 'dectest') return { include: value };
      if (name !== 'version') settings = { ...settings, [name]: settingOf(name, value) };
      return undefined;
    }
    const tokens = tokensOf(line);
    if (tokens.length === 0) return undefined;
    const arrow = tokens.indexOf(ARROW);
    const [id, operation, ...operands] = tokens.slice(0, Math.max(arrow, 0)).map(String);
    const [result, ...conditions] = tokens.slice(arrow + 1).map(String);
    if (!id || !operation || result === undefined || tokens.lastIndexOf(ARROW) !== arrow)
      throw new UsageError(`expected "id operation operands -> result conditions", not ${quoted(line)}`);
    return {
      id,
      place,
      operation: operation.toLowerCase(),
      operands,
      result,
      conditions: conditions.map((condition) => condition.toLowerCase()),
      settings,
    };
  };
}
