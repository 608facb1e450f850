/** Whether a word is the one that the standard prefers for its value. */
import { canonicalDeclets } from '../../blocks/dpd.js';
import type { IeeeFormat } from '../../formats/index.js';
import { mux, type Signal, scope } from '../../hdl/index.js';
import { hasTooManyDigits } from './bid-fields.js';
import { classify } from './specials.js';

/** The sign, the five bits that mark a special, and the one that makes a NaN signal. */
export const MARK_BITS = 7;

export function isCanonical(format: IeeeFormat, word: Signal): Signal {
  return scope(
    'canonical',
    'A canonical word has no redundant declet or oversized coefficient, and as a special no bit set that means nothing.',
    () => {
      const { isInfinite, isNan } = classify(word);
      const trailing = word.low(format.trailingBits);
      const unused = word.dropHigh(MARK_BITS).dropLow(format.trailingBits).any().named('has_unused');
      const hasOddDigits = (
        format.encoding === 'dpd' ? canonicalDeclets(trailing).xor(trailing).any() : hasTooManyDigits(format, word)
      ).named('has_odd_digits');
      const hasRest = word.high(MARK_BITS).bit(0).or(unused).or(trailing.any()).named('has_rest');
      return mux(isInfinite, hasRest, hasOddDigits.or(isNan.and(unused)))
        .not()
        .named('holds');
    },
  );
}
