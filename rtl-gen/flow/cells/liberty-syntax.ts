/** The syntax of Liberty files: groups within groups, and their attributes. */
import { quoted, UsageError } from '../../support/errors.js';

export interface Group {
  readonly kind: string;
  readonly name: string;
  readonly line: number;
  /** A list's values are joined by commas. */
  readonly attributes: Map<string, string>;
  readonly groups: Group[];
}

interface Token {
  readonly text: string;
  readonly isMark: boolean;
  readonly line: number;
}

/** Blanks and comments, a string, a mark, or a word, in which a colon may stand between brackets. */
const TOKEN =
  /(\s+|\\[ \t]*\n|\/\*[\s\S]*?\*\/|\/\/.*)|"([^"]*)"|([(){}:;,])|((?:\[[^\]\n]*\]|[^\s(){}:;,"\\/]|\/(?![*/])|\\(?=\S))+)/y;

function* tokensOf(text: string, fail: (line: number, problem: string) => never): Generator<Token, undefined> {
  const pattern = new RegExp(TOKEN);
  let line = 1;
  while (pattern.lastIndex < text.length) {
    const [all, blank, string, mark, word] = pattern.exec(text) ?? fail(line, 'a string or a comment has no end');
    if (blank === undefined) yield { text: string ?? mark ?? word ?? '', isMark: mark !== undefined, line };
    for (let at = all.indexOf('\n'); at >= 0; at = all.indexOf('\n', at + 1)) line++;
  }
}

/** The file's `library` group. Messages call the file `path`. */
export function parseLiberty(text: string, path: string): Group {
  const fail = (line: number, problem: string): never => {
    throw new UsageError(`${path}:${line}: ${problem}`);
  };
  const tokens = tokensOf(text, fail);
  let next = tokens.next().value;
  if (next?.text !== 'library')
    throw new UsageError(
      `${quoted(path)} is not a Liberty file: ${next ? `it starts with ${quoted(next.text)}, not with "library"` : 'it is empty'}`,
    );
  const file: Group = { kind: 'file', name: path, line: 1, attributes: new Map(), groups: [] };
  const open = [file];
  const innermost = (): Group => open.at(-1) ?? file;
  const take = (): Token => {
    const { kind, name, line } = innermost();
    const token = next ?? fail(line, `the file ends inside ${kind} (${name}); it may have been cut short`);
    next = tokens.next().value;
    return token;
  };
  const skips = (mark: string): boolean => Boolean(next?.isMark && next.text === mark && take());
  const unexpected = ({ line, text }: Token, wanted: string): never =>
    fail(line, `expected ${wanted}, but found ${quoted(text)}`);
  const word = (wanted: string): Token => {
    const token = take();
    return token.isMark ? unexpected(token, wanted) : token;
  };

  while (next || open.length > 1) {
    if (skips(';')) continue;
    if (open.length > 1 && skips('}')) {
      open.pop();
      continue;
    }
    const { text: key, line } = word('an attribute or a group');
    if (skips(':')) {
      const first = word(`a value for ${key}`);
      const words = [first.text];
      // A value may be an expression, and its semicolon may be missing.
      while (next && !next.isMark && next.line === first.line) words.push(take().text);
      innermost().attributes.set(key, words.join(' '));
      continue;
    }
    if (!skips('(')) unexpected(take(), `":" or "(" after ${quoted(key)}`);
    const values: string[] = [];
    while (!skips(')')) if (!skips(',')) values.push(word(`")" to end ${key}`).text);
    if (skips('{')) {
      const group: Group = { kind: key, name: values.join(','), line, attributes: new Map(), groups: [] };
      innermost().groups.push(group);
      open.push(group);
    } else innermost().attributes.set(key, values.join(','));
  }
  const [library, second] = file.groups;
  if (second) fail(second.line, `${second.kind} (${second.name}) is outside the library; give one library in a file`);
  return library ?? fail(1, 'the library has no cells');
}
