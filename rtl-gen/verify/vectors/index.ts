/** Reads vector files into cases for one design, some at a time. */
import { existsSync } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Design } from '../../design/generate.js';
import { roundingName } from '../../formats/index.js';
import { fileError, quoted, UsageError } from '../../support/errors.js';
import { readLines } from '../../support/files.js';
import type { Bench } from '../bench.js';
import type { TestCase } from '../oracles/oracle.js';
import { readerFor } from './readers.js';
import type { LineReader } from './vector.js';

/** A file's kind shows in this many lines. */
const HEAD_LINES = 1000;
// biome-ignore lint/suspicious/noControlCharactersInRegex: output that was saved from a terminal has its colours.
const COLOUR = /\x1b\[[\d;]*m/g;
const MAX_INCLUDE_DEPTH = 100;
/** A reason may quote the file, and so could make a count for every line. */
const MAX_REASONS = 200;

/** The files that a path or a pattern names. A shell may have left the pattern as it is. */
async function filesNamed(path: string): Promise<string[]> {
  const isPattern = /[*?]/.test(path) && !existsSync(path);
  const pattern = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  const matches = isPattern ? await (await import('tinyglobby')).glob(pattern, { absolute: isAbsolute(path) }) : [];
  if (matches.length > 0) return matches.sort();
  await stat(path).catch((cause: unknown) => {
    throw fileError('read', path, cause);
  });
  return [path];
}

/** The suite spells some of its own files' names in another letter case. */
async function includedFile(name: string, from: string): Promise<string | undefined> {
  const path = isAbsolute(name) ? name : join(dirname(from), name);
  const present = await readdir(dirname(path)).catch((): string[] => []);
  const wanted = /\.dectest$/i.test(path) ? basename(path) : `${basename(path)}.decTest`;
  const found = present.includes(wanted) ? wanted : present.find((file) => file.toLowerCase() === wanted.toLowerCase());
  return found && join(dirname(path), found);
}

/** Lines with their numbers, less the empty ones. The first group is long enough to show the file's kind. */
async function* numberedLines(path: string, signal?: AbortSignal): AsyncGenerator<[number, string][]> {
  let [number, isHead] = [0, true];
  let group: [number, string][] = [];
  for await (const lines of readLines(path, signal)) {
    for (const text of lines) {
      const line = text.replace(COLOUR, '');
      number++;
      if (line.trim() !== '') group.push([number, line]);
    }
    if (isHead && group.length < HEAD_LINES) continue;
    yield group;
    [group, isHead] = [[], false];
  }
  yield group;
}

export class VectorFiles {
  /** How many lines have been left out so far, by reason. */
  readonly skipped: Record<string, number> = {};
  private readonly seen = new Set<string>();

  constructor(
    private readonly design: Design,
    private readonly bench: Bench,
    private readonly signal?: AbortSignal,
  ) {}

  /** Each file is read once, however often it is named or included. */
  async *cases(paths: readonly string[]): AsyncGenerator<TestCase[]> {
    const files: string[][] = [];
    for (const path of paths) files.push(await filesNamed(path));
    for (const file of files.flat()) yield* this.casesIn(file, 0);
  }

  private skip(reason: string): void {
    const key = reason in this.skipped || Object.keys(this.skipped).length < MAX_REASONS ? reason : 'other reasons';
    this.skipped[key] = (this.skipped[key] ?? 0) + 1;
  }

  private async *casesIn(path: string, depth: number): AsyncGenerator<TestCase[]> {
    const identity = await realpath(path).catch(() => path);
    if (this.seen.has(identity)) return;
    this.seen.add(identity);
    const { rounding } = this.design.config;
    let read: LineReader | undefined;
    for await (const lines of numberedLines(path, this.signal)) {
      read ??= readerFor(
        lines.slice(0, HEAD_LINES).map(([, line]) => line),
        path,
        this.design,
        this.bench,
      );
      const cases: TestCase[] = [];
      for (const [number, line] of lines) {
        const place = `${path}:${number}`;
        const vector = readAt(place, () => read?.(line, place));
        if (!vector) continue;
        if ('include' in vector) {
          yield cases.splice(0);
          if (depth === MAX_INCLUDE_DEPTH)
            throw new UsageError(`${place}: includes are nested more than ${depth} deep`);
          const file = await includedFile(vector.include, path);
          // The suite's own list names files that it does not have.
          if (file) yield* this.casesIn(file, depth + 1);
          else this.skip(`${place} includes ${quoted(vector.include)}, and there is no such file`);
        } else if ('skipped' in vector) this.skip(vector.skipped);
        else if (rounding !== undefined && vector.mode !== rounding)
          this.skip(`the unit rounds only by ${roundingName(rounding)}`);
        else cases.push(vector);
      }
      yield cases;
    }
    readAt(path, () => read?.end?.());
  }
}

function readAt<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw cause instanceof UsageError ? new UsageError(`${place}: ${cause.message}`, { cause }) : cause;
  }
}
