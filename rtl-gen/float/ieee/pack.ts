/** From a value, or an operator's result, to a word. */

import type { DspBudget } from '../../blocks/dsp-budget.js';
import type { IeeeFormat } from '../../formats/index.js';
import { cat, constant, mux, type Signal, scope } from '../../hdl/index.js';
import type { FloatResult } from '../flags.js';
import { canonicalCoefficient, wordCoding } from './coding.js';
import { fieldsOf } from './encoding.js';
import { largestExponent } from './exponent.js';
import { type Choice, finalise, largestCoefficient, payloadIn, type Result, type Rounded } from './finalise.js';
import type { SpecialResult } from './specials.js';
import type { Value } from './value.js';

export const PACKS: string = 'Encodes the number, or the special or the largest number that replaces it.';

/** The choice that leaves a value as it is. */
function choiceOf({ sign, isSpecial, isInfinite, isNan, exponent, packed, coding }: Value): Choice {
  const no = constant(0, 1);
  const digits = canonicalCoefficient(coding, packed);
  const special = { isSpecial, isNan, hasPayload: isNan, sign, invalid: no };
  return {
    rounded: { exponent, packed: digits },
    special,
    replaced: isSpecial,
    saturates: no,
    dropsDigits: isInfinite,
  };
}

function wordOf({ coding, sign, isSignaling }: Value, choice: Choice, budget?: DspBudget): Signal {
  const { rounded, special, replaced, saturates, dropsDigits } = choice;
  const { format } = coding;
  const own = wordCoding(format, budget);
  // A payload that is not in the word's form joins the coefficient, so that one converter serves both.
  const joins = special.payload !== undefined && (special.payloadCoding ?? own).form !== own.form;
  const payload = joins ? undefined : special.payload;
  const joined = joins ? payloadIn(coding, special) : undefined;
  const digits = joined ? mux(special.hasPayload, joined, rounded.packed).named('digits') : rounded.packed;
  const unconverted = own.form === 'binary' && !joined ? rounded.binary : undefined;
  const packed = unconverted ?? (coding.form === own.form ? digits : own.fromBcd(coding.toBcd(digits)));

  const fields = fieldsOf(format, rounded.exponent.low(format.exponentBits), packed);
  const largest = fieldsOf(format, largestExponent(format), largestCoefficient(own));
  const isNan = special.isNan.and(special.isSpecial).meaning('is_nan');
  const marker = cat(
    constant(0b1111, 4, 'SPECIAL_MARK', 'The bits after the sign of an infinity or a NaN.'),
    isNan,
    isSignaling,
  ).padLow(largest.combination.width - 6);
  const other = mux(
    saturates,
    largest.combination.asConstant('LARGEST_COMBINATION', 'The fields of the largest finite number.'),
    marker,
  ).meaning('other_combination');
  const combination = mux(replaced, other, fields.combination).named('final_combination');
  const filler = largest.trailing.asConstant('LARGEST_TRAILING').gate(saturates).meaning('largest_or_zero');
  const trailing = payload
    ? mux(replaced, filler.or(payload).meaning('other_trailing'), fields.trailing)
    : mux(dropsDigits, filler, fields.trailing);
  return cat(sign, combination, trailing.named('final_trailing')).named('result');
}

/** The canonical word. Without a budget, a BID coefficient is converted in LUTs. */
export function encode(source: Value | Result, budget?: DspBudget): Signal {
  return scope('pack', PACKS, () =>
    'choice' in source ? wordOf(source.value, source.choice, budget) : wordOf(source, choiceOf(source), budget),
  );
}

/** An operator's result as a unit's ports have it. */
export function atPorts(result: Result, budget?: DspBudget): FloatResult {
  return { result: encode(result, budget), flags: result.flags };
}

/** For a datapath whose rounded coefficient already has the form of the format's words. */
export function packResult(format: IeeeFormat, rounded: Rounded, special: SpecialResult, mode: Signal): FloatResult {
  return atPorts(finalise(wordCoding(format), rounded, special, mode));
}
