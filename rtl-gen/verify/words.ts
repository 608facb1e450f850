/** The bench's data words as text. They stand apart from the bench, so that a worker loads no templates. */
import type { Field, Layout } from './bench.js';

/** Cases in one simulator run, each of which starts from power-up. The bench counts them in 16 bits. */
export const BATCH_SIZE = 8192;

export function packWord({ fields, words }: Layout, valueFor: (field: Field) => bigint | number): string {
  let word = '';
  for (const field of fields) word = valueFor(field).toString(16).padStart(field.hexDigits, '0') + word;
  return word.padStart(8 * words, '0');
}

export function fieldText(word: string, { lo, hexDigits }: Field): string {
  return word.slice(word.length - lo / 4 - hexDigits, word.length - lo / 4);
}
