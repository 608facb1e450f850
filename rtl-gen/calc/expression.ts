/**
 * The expressions of `calc`:
 *
 *     sum     = product { ("+" | "-") product }
 *     product = factor { ("*" | "/") factor }
 *     factor  = ("+" | "-") factor | number | "(" sum ")" | function "(" sum { "," sum } ")"
 */
import { OPERATIONS, type OperationInfo } from '../formats/index.js';
import { parseDecimal } from '../model/text.js';
import { quoted, UsageError } from '../support/errors.js';

/** An expression is a list of these, each of which takes its operands from a stack and leaves its result there. */
export type Instruction =
  | { readonly kind: 'number'; readonly text: string }
  | { readonly kind: 'negate' }
  | { readonly kind: 'operation'; readonly name: string; readonly arity: number };

/** Operators, loosest first. */
const LEVELS: readonly (readonly string[])[] = [
  ['+', '-'],
  ['*', '/'],
];
/** The operations on numbers that have no operator, by their names in lower case. */
const FUNCTIONS: ReadonlyMap<string, OperationInfo> = new Map(
  OPERATIONS.filter(({ operator, result }) => !operator && result === 'decimal').map((info) => [
    info.name.toLowerCase(),
    info,
  ]),
);
/** As they come when pasted from a document. */
const TYPOGRAPHIC: Readonly<Record<string, string>> = { '\u2212': '-', '\u00D7': '*', '\u00F7': '/' };
const TOKEN = /[\d.]+e[+-]\d+[\w.]*|[\w.]+|\S/giu;
const MAX_DEPTH = 500;

class Parser {
  private readonly tokens: { readonly text: string; readonly index: number }[];
  private position = 0;
  private readonly program: Instruction[] = [];

  constructor(private readonly source: string) {
    const plain = source.replace(/\P{ASCII}/gu, (character) => TYPOGRAPHIC[character] ?? character);
    this.tokens = [...plain.matchAll(TOKEN)].map(({ 0: text, index }) => ({ text, index }));
  }

  parse(): Instruction[] {
    this.binary(0, 0);
    if (this.next) throw this.expected('an operator');
    return this.program;
  }

  private get next(): string {
    return this.tokens[this.position]?.text ?? '';
  }

  private expected(what: string): UsageError {
    const token = this.tokens[this.position];
    const place = token ? `at character ${token.index + 1}, not ${quoted(token.text)}` : 'at the end';
    return new UsageError(`in ${quoted(this.source)}: expected ${what} ${place}`);
  }

  private take(symbol: string, why = ''): void {
    if (this.next !== symbol) throw this.expected(`"${symbol}"${why}`);
    this.position++;
  }

  private binary(level: number, depth: number): void {
    const operators = LEVELS[level];
    if (!operators) {
      this.factor(depth);
      return;
    }
    this.binary(level + 1, depth);
    while (operators.includes(this.next)) {
      const { name = '', arity = 0 } = OPERATIONS.find(({ operator }) => operator === this.next) ?? {};
      this.position++;
      this.binary(level + 1, depth);
      this.program.push({ kind: 'operation', name, arity });
    }
  }

  private factor(depth: number): void {
    if (depth > MAX_DEPTH) throw new UsageError(`${quoted(this.source)} is nested more than ${MAX_DEPTH} deep`);
    let negative = false;
    for (; this.next === '-' || this.next === '+'; this.position++) negative = negative !== (this.next === '-');
    const word = this.next.toLowerCase();
    if (parseDecimal(word)) {
      // A number is rounded with its sign, which matters in the directed modes.
      this.program.push({ kind: 'number', text: `${negative ? '-' : ''}${word}` });
      this.position++;
      return;
    }
    const { name = '', arity } = FUNCTIONS.get(word) ?? {};
    if (arity) this.position++;
    else if (word !== '(') throw this.expected('a number, "(" or a function such as sqrt');
    const why = arity ? ` (${name} takes ${arity} ${arity === 1 ? 'operand' : 'operands'})` : '';
    for (let operand = 0; operand < (arity ?? 1); operand++) {
      this.take(operand === 0 ? '(' : ',', why);
      this.binary(0, depth + 1);
    }
    this.take(')', why);
    if (arity) this.program.push({ kind: 'operation', name, arity });
    if (negative) this.program.push({ kind: 'negate' });
  }
}

export function parseExpression(source: string): Instruction[] {
  return new Parser(source).parse();
}
