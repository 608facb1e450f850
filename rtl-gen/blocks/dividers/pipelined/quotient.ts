/**
 * Long division in radix 1000 with binary remainders, laid out as one feed-forward circuit. Each digit is the
 * remainder's leading bits times a reciprocal that is too small, so a remainder is always above zero, and it stays below
 * twice the divisor. The last step also finds whether it reaches the divisor, which makes the quotient exact.
 */

import { bitsFor, cat, explain, type Signal, scope } from '../../../hdl/index.js';
import { DIGIT } from '../../bcd.js';
import { bitsForDigits } from '../../binary-bcd.js';
import { type LargeDigit, largeDigitBits, settleDigits } from '../../large-digits.js';
import { fromBit, lessProduct, plusShifted, resized, timesPowerOfTen } from '../../modular.js';
import type { DspBlocks } from '../../multipliers/binary.js';
import type { RadixConverters } from '../../radix-converters.js';
import { CONVERTERS_IN_LUTS } from '../../radix-converters.js';
import type { Division, Quotient } from '../core.js';
import { LEAST_LEADING, SEED_BITS, type SeedTable, seedOf, seedTable } from './seed.js';
import { chooseDigit } from './steps.js';

const PLACES = 3;

export interface QuotientPlan {
  /** The seed is just below 1000 × 2^point / divisor. */
  readonly table: SeedTable;
  readonly point: number;
  readonly remainderBits: number;
  readonly steps: number;
}

export function quotientPlan(precision: number): QuotientPlan {
  // The divisor is its five leading digits times 10^(p - 5), and each step multiplies by 1000.
  const [above, below] = [1000n, 10n ** BigInt(precision - 5)];
  const point = bitsFor(((BigInt(LEAST_LEADING) * below) << BigInt(SEED_BITS)) / above) - 1;
  return {
    table: seedTable('reciprocal', Number(above << BigInt(point)) / Number(below)),
    point,
    // No remainder reaches 1.6 times the largest divisor, which at seven and sixteen digits saves a bit.
    remainderBits: bitsFor(16n * 10n ** BigInt(precision - 1)),
    steps: Math.ceil((precision + 2) / PLACES),
  };
}

/** 1000 × remainder + 100 × digit, modulo 2^width. That is 1024 less 24 times, and the digit's share fits below the 1024. */
function broughtDown(remainder: Signal, digit: Signal, width: number): Signal {
  const share = timesPowerOfTen(digit, 2, 10, 'last_digit');
  const triple = plusShifted(remainder, 1, width - 3, 'remainder_times_3');
  return fromBit(resized(cat(remainder, share), width), 3, (upper) => upper.sub(triple).named('brought_down'));
}

/**
 * 1000 × remainder - divisor, for the last step. It is found while the digit is chosen, so that no comparison need follow
 * that step. `width` has a bit for the sign.
 */
function lessDivisor(remainder: Signal, divisor: Signal, width: number): Signal {
  return timesPowerOfTen(remainder, PLACES, width, 'remainder').sub(divisor.zeroExtend(width)).named('less_divisor');
}

/** `converters` turn the operands into binary. */
export function pipelinedQuotient<S>(
  division: Division<S>,
  blocks: DspBlocks,
  converters: RadixConverters = CONVERTERS_IN_LUTS,
): Quotient<S> {
  const { table, point, remainderBits, steps } = quotientPlan(division.divisor.width / DIGIT);
  const sentence = converters.isOnBlocks
    ? 'Each group of digits is multiplied by its power of ten.'
    : 'What each digit is worth comes from a table.';
  const toBinary = (name: string, bcd: Signal): Signal =>
    scope(name, () => explain('to binary', sentence, () => converters.toBinary(bcd)));
  const divisor = toBinary('divisor', division.divisor);
  const seed = seedOf(table, toBinary('leading', division.divisor.high(table.leadingDigits * DIGIT)), blocks);

  // Without its last digit the dividend is below the divisor. The first step brings that digit down.
  let remainder = toBinary('dividend', division.dividend.dropLow(DIGIT));
  const scaledFor = (step: number): Signal => {
    if (step === 1) return broughtDown(remainder, division.dividend.low(DIGIT), remainderBits);
    if (step === steps) return lessDivisor(remainder, divisor, remainderBits + 1);
    return timesPowerOfTen(remainder, PLACES, remainderBits, 'remainder');
  };
  const digits: LargeDigit[] = [];
  for (let step = 1; step <= steps; step++) {
    const sentence =
      "Three digits of the quotient, from the remainder's leading bits times the seed. That multiple of the divisor is taken from 1000 times the remainder.";
    scope(`step${step}`, sentence, () => {
      const width = step === 1 ? bitsForDigits(PLACES) : largeDigitBits(PLACES);
      const value = chooseDigit(remainder, { seed, point }, width, blocks);
      remainder = lessProduct(scaledFor(step), value, divisor, blocks);
      digits.push({ value, places: PLACES });
    });
  }
  const { isShort, isExact } = scope(
    'check',
    'The last step took the divisor off once more. If that left no less than zero, the quotient is one short.',
    () => ({ isShort: remainder.high(1).not().named('is_short'), isExact: remainder.isZero().named('is_exact') }),
  );
  return { digits: settleDigits(digits, isShort), isExact, side: division.side };
}
