/** Formats, rounding modes, flags and operations, as data. */
import { chooseNamed } from '../support/values.js';
import { IEEE_FORMATS, type IeeeFormat } from './ieee.js';
import { INTEGER_FORMATS, type IntegerFormat } from './integers.js';
import { RADIX1000_FORMATS, type Radix1000Format } from './radix1000.js';

export * from './binary.js';
export * from './codes.js';
export * from './flags.js';
export * from './ieee.js';
export * from './integers.js';
export * from './operations.js';
export * from './radix1000.js';
export * from './rounding.js';

export type Format = IeeeFormat | Radix1000Format;

export const FORMATS: readonly Format[] = [...IEEE_FORMATS, ...RADIX1000_FORMATS];

export function findFormat(name: unknown): Format {
  return chooseNamed('format', name, FORMATS);
}

/** What `convert` takes on either side. */
export type AnyFormat = Format | IntegerFormat;

export const ALL_FORMATS: readonly AnyFormat[] = [...FORMATS, ...INTEGER_FORMATS];

export function findAnyFormat(name: unknown): AnyFormat {
  return chooseNamed('format', name, ALL_FORMATS);
}
