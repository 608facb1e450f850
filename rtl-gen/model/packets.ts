/** The results of the units that take packets. */
import { Flag, type IeeeFormat, MAX_TERMS, Rounding, type RoundingMode } from '../formats/index.js';
import { DEFAULT_NAN, type Decimal, type Finite, finite, infinity, isZero, pow10 } from './decimal.js';
import type { Result } from './format-model.js';
import { modelOf } from './models.js';
import { parseDecimal } from './text.js';

/** At the least of the terms' exponents. */
function exactTotal(terms: readonly Finite[], mode: RoundingMode): Finite {
  const exponent = terms.reduce((least, term) => Math.min(least, term.exponent), Number.POSITIVE_INFINITY);
  let total = 0n;
  for (const term of terms)
    total += (term.negative ? -term.coefficient : term.coefficient) * pow10(term.exponent - exponent);
  if (total !== 0n) return finite(total < 0n, total < 0n ? -total : total, exponent);
  const signs = new Set(terms.map(({ negative }) => negative));
  return finite(signs.size === 1 ? signs.has(true) : mode === Rounding.towardNegative, 0n, exponent);
}

/** Zero times infinity is a signalling NaN here, since that has the same effect on a total. */
function product(factors: readonly Decimal[]): Decimal {
  const nans = factors.filter((factor) => factor.kind === 'nan');
  if (nans.length > 0) return { ...DEFAULT_NAN, signaling: nans.some(({ signaling }) => signaling) };
  const negative = factors.filter((factor) => factor.negative).length % 2 === 1;
  if (!factors.every((factor) => factor.kind === 'finite'))
    return factors.some(isZero) ? { ...DEFAULT_NAN, signaling: true } : infinity(negative);
  return factors.reduce((a, b) => finite(negative, a.coefficient * b.coefficient, a.exponent + b.exponent));
}

/** The total of one or more terms, rounded once. Each is the product of its words: one for `sum`, and two for `dot`. */
export function totalOf(
  format: IeeeFormat,
  packet: readonly (readonly bigint[])[],
  mode: RoundingMode,
  maxTerms: number = MAX_TERMS,
): Result {
  const { fromDecimal, toDecimal } = modelOf(format);
  const terms = packet.map((words) => product(words.map(toDecimal)));
  const infinities = new Set(terms.flatMap((term) => (term.kind === 'infinite' ? [term.negative] : [])));
  const nans = terms.filter((term) => term.kind === 'nan');
  const isInvalid = infinities.size > 1 || nans.some(({ signaling }) => signaling) || terms.length > maxTerms;
  if (isInvalid || nans.length > 0) return { ...fromDecimal(DEFAULT_NAN, mode), flags: isInvalid ? Flag.invalid : 0 };
  if (infinities.size > 0) return fromDecimal(infinity(infinities.has(true)), mode);
  return fromDecimal(exactTotal(terms as Finite[], mode), mode);
}

/** What `fromText` gives, but NaN and invalid where that throws. */
export function parsedText(format: IeeeFormat, text: string, mode: RoundingMode): Result {
  const value = parseDecimal(text);
  const result = modelOf(format).fromDecimal(value ?? DEFAULT_NAN, mode);
  return value ? result : { ...result, flags: Flag.invalid };
}
