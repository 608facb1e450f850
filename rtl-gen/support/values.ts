/** Reads single values that users give, on a command line or in a file. Letter case never matters. */
import { quoted, UsageError } from './errors.js';

export function choose<T>(what: string, value: unknown, choices: readonly T[], nameOf: (choice: T) => string): T {
  const wanted =
    typeof value === 'string' || typeof value === 'number' ? String(value).trim().toLowerCase() : undefined;
  const found = choices.find((choice) => nameOf(choice).toLowerCase() === wanted);
  if (found !== undefined) return found;
  const problem = value === undefined ? `no ${what} given` : `unknown ${what} ${quoted(value)}`;
  throw new UsageError(`${problem}; choose from ${choices.map(nameOf).join(', ')}`);
}

export function chooseName<T extends string>(what: string, value: unknown, choices: readonly T[]): T {
  return choose(what, value, choices, (choice) => choice);
}

export function chooseNamed<T extends { readonly name: string }>(
  what: string,
  value: unknown,
  choices: readonly T[],
): T {
  return choose(what, value, choices, (choice) => choice.name);
}

function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && /^\s*[+-]?(\d+\.?\d*|\.\d+)(e\d+)?\s*$/i.test(value) ? Number(value) : Number.NaN;
}

export function integerIn(what: string, value: unknown, min: number, max: number): number {
  const number = toNumber(value);
  if (Number.isInteger(number) && number >= min && number <= max) return number;
  throw new UsageError(`${what} must be a whole number from ${min} to ${max}, not ${quoted(value)}`);
}

export function megahertz(what: string, value: unknown): number {
  const number = toNumber(value);
  if (number >= 0.1 && number <= 1000) return number;
  throw new UsageError(`${what} must be a number of MHz from 0.1 to 1000, not ${quoted(value)}`);
}

export function onOrOff(what: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  const text = String(value).trim().toLowerCase();
  if (text === 'on' || text === 'true') return true;
  if (text === 'off' || text === 'false') return false;
  throw new UsageError(`${what} must be on or off, not ${quoted(value)}`);
}

/** A command as it can be pasted into a POSIX shell. */
export function shellCommand(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');
}
