/** Formats, rounding modes and flags, as data. */
import { chooseNamed } from '../support/values.js';
import { IEEE_FORMATS, type IeeeFormat } from './ieee.js';

export * from './flags.js';
export * from './ieee.js';
export * from './rounding.js';

export type Format = IeeeFormat;

export const FORMATS: readonly Format[] = IEEE_FORMATS;

export function findFormat(name: unknown): Format {
  return chooseNamed('format', name, FORMATS);
}
