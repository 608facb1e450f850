/** The syntax of the General Decimal Arithmetic Testcases. */
import { quoted, UsageError } from '../../support/errors.js';

export interface DecTestLine {
  readonly id: string;
  /** File and line. */
  readonly place: string;
  /** In lower case, like the conditions and the directives. */
  readonly operation: string;
  readonly operands: readonly string[];
  readonly result: string;
  readonly conditions: readonly string[];
  /** The directives in force. */
  readonly settings: Readonly<Record<string, string>>;
}

const TOKEN = /\s*(?:--.*|'((?:[^']|'')*)'|"((?:[^"]|"")*)"|(->|(?:(?!->|--)[^\s'"])(?:(?!->|--)\S)*)|(\S))/gy;
const DIRECTIVE = /^\s*([a-z]+)\s*:\s*['"]?(.*?)['"]?\s*(?:--.*)?$/i;
const DIRECTIVES: readonly string[] = [
  'precision',
  'rounding',
  'maxexponent',
  'minexponent',
  'clamp',
  'extended',
  'version',
];
const ARROW = Symbol('->');

function tokensOf(line: string, place: string): (string | typeof ARROW)[] {
  return [...line.matchAll(TOKEN)].flatMap(([, single, double, bare, stray]): (string | typeof ARROW)[] => {
    if (stray) throw new UsageError(`${place}: a quote is not closed`);
    const token = bare === '->' ? ARROW : (bare ?? single?.replaceAll("''", "'") ?? double?.replaceAll('""', '"'));
    return token === undefined ? [] : [token];
  });
}

export function parseDecTest(text: string, file: string): DecTestLine[] {
  let settings: Record<string, string> = {};
  return text.split('\n').flatMap((line, index) => {
    const place = `${file}:${index + 1}`;
    const [, name, value = ''] = DIRECTIVE.exec(line.toLowerCase()) ?? [];
    if (name) {
      if (name === 'dectest')
        throw new UsageError(`${place}: the dectest directive is not followed; name each file after --vectors`);
      if (!DIRECTIVES.includes(name))
        throw new UsageError(`${place}: unknown directive ${quoted(name)}; choose from ${DIRECTIVES.join(', ')}`);
      if (name !== 'rounding' && name !== 'version' && !/^[+-]?\d+$/.test(value)) {
        throw new UsageError(`${place}: ${name} must be a whole number, not ${quoted(value)}`);
      }
      settings = { ...settings, [name]: value };
      return [];
    }
    const tokens = tokensOf(line, place);
    if (tokens.length === 0) return [];
    const arrow = tokens.indexOf(ARROW);
    const [id, operation, ...operands] = tokens.slice(0, Math.max(arrow, 0)).map(String);
    const [result, ...conditions] = tokens.slice(arrow + 1).map(String);
    if (!id || !operation || result === undefined || tokens.lastIndexOf(ARROW) !== arrow) {
      throw new UsageError(
        `${place}: expected "id operation operands -> result conditions", not ${quoted(line.trim())}`,
      );
    }
    return [
      {
        id,
        place,
        operation: operation.toLowerCase(),
        operands,
        result,
        conditions: conditions.map((word) => word.toLowerCase()),
        settings,
      },
    ];
  });
}
