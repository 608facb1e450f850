/** The one place where users' files are read and outputs are written. */
import { mkdir, mkdtemp, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fileError, quoted, UsageError } from './errors.js';

export type FileSet = Readonly<Record<string, string | Uint8Array>>;

/** A file that ships with the package. Sources and compiled code are equally deep below its root. */
export function packagePath(...segments: string[]): string {
  return join(fileURLToPath(new URL('../..', import.meta.url)), ...segments);
}

/** Our files are mostly ASCII, so UTF-16 without a mark shows by where its zero bytes are. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/**
 * A text file in UTF-8 or UTF-16, without its byte-order mark and with `\n` for every line end. Bytes of another
 * code page become U+FFFD: harmless in a comment, and refused by the parser anywhere else.
 */
export async function readText(path: string): Promise<string> {
  const bytes = await readFile(path).catch((cause: unknown) => {
    throw fileError('read', path, cause);
  });
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes('\0')) throw new UsageError(`cannot read ${quoted(path)}: it is not text in UTF-8 or UTF-16`);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS editors end a file with Ctrl-Z.
  return text.replace(/\r+\n|\r/g, '\n').replace(/^\uFEFF+|\x1a$/gm, '');
}

/** Writes all of `files` into `directory`, or none: they are staged beside their places, then renamed into them. */
export async function writeFiles(directory: string, files: FileSet): Promise<string[]> {
  const names = Object.keys(files);
  for (const path of names.map((name) => join(directory, name))) {
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory()) throw fileError('write', path, { code: 'EISDIR' });
  }
  let staging: string | undefined;
  try {
    await mkdir(directory, { recursive: true });
    staging = await mkdtemp(join(directory, '.declet-'));
    for (const [name, content] of Object.entries(files)) await writeFile(join(staging, name), content);
    for (const name of names) await rename(join(staging, name), join(directory, name));
  } catch (cause) {
    throw fileError('write to', directory, cause);
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
  return names.map((name) => join(directory, name));
}
