/** Conversion between any two formats. */

import { type AnyFormat, Flag, type RoundingMode } from '../formats/index.js';
import { pow10 } from './decimal.js';
import type { Result } from './format-model.js';
import { decode, encode } from './ieee/encoding.js';
import { scaled } from './ieee/quantum.js';
import { roundToFormat } from './ieee/round.js';
import { modelOf } from './models.js';
import { convertRadix1000 } from './radix1000/convert.js';

/**
 * Between IEEE formats the exponent is the preferred one, and a NaN keeps its payload's low digits.
 * An integer counts units of 10^-scale.
 */
export function convertWord(from: AnyFormat, to: AnyFormat, word: bigint, mode: RoundingMode, scale = 0): Result {
  if (from.family === 'integer' || to.family === 'integer') {
    const places = from.family === 'integer' ? -scale : scale;
    return modelOf(to).fromDecimal(scaled(modelOf(from).toDecimal(word), places), mode);
  }
  if (from.family === 'binary' || to.family === 'binary') {
    const value = modelOf(from).toDecimal(word);
    if (value.kind !== 'nan') return modelOf(to).fromDecimal(value, mode);
    const quiet = modelOf(to).fromDecimal({ ...value, signaling: false, payload: 0n }, mode);
    return { word: quiet.word, flags: value.signaling ? Flag.invalid : 0 };
  }
  if (from.family === 'radix1000' || to.family === 'radix1000') return convertRadix1000(from, to, word, mode);
  const value = decode(from, word);
  if (value.kind === 'infinite') return { word: encode(to, value), flags: 0 };
  if (value.kind === 'nan') {
    const quiet = { ...value, signaling: false, payload: value.payload % pow10(to.precision - 1) };
    return { word: encode(to, quiet), flags: value.signaling ? Flag.invalid : 0 };
  }
  const rounded = roundToFormat(to, value, mode);
  return { word: encode(to, rounded.value), flags: rounded.flags };
}
