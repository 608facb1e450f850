/**
 * Our own adder for binary coefficients, which it never converts.
 *
 * The operand with the larger exponent is multiplied by a power of ten, and the other divided by what is left of the
 * exponent difference. No digits are counted: the leading pair of bits gives a power for which the sum has p or p + 1
 * digits, or is exact. The sum is made as a count of fives, so that half of it is the result if it is long, and five
 * times it if it is not.
 */
import { isAtLeast } from '../../blocks/adders/row-sum.js';
import { bitsForDigits } from '../../blocks/binary-bcd.js';
import { leadingZeros } from '../../blocks/counters.js';
import { type Fifths, ONES_BITS, residueOfFive, scaledDown, scaledUp, wholeOf } from '../../blocks/fifths.js';
import { resized } from '../../blocks/modular.js';
import type { DspBlocks } from '../../blocks/multipliers/binary.js';
import { type Dropped, isInexact, roundsUp } from '../../blocks/rounding.js';
import type { SpelledOperand } from '../../float/ieee/bid-fields.js';
import { wordCoding } from '../../float/ieee/coding.js';
import { finalise, type Result, type Rounded } from '../../float/ieee/finalise.js';
import { cancelledSign, sumSpecials } from '../../float/ieee/specials.js';
import type { IeeeFormat } from '../../formats/index.js';
import { bitsFor, type Cell, constant, join, mux, nameAll, rom, type Signal, scope, table } from '../../hdl/index.js';
import { type Ordered, order } from './order.js';

/**
 * For each count of leading pairs of zero bits, the places that such a coefficient can move up and stay within
 * 8 × 10^p. The least of them is a quarter of the largest, and so comes to 2 × 10^(p-1) or more. The other operand, once
 * it has moved down at all, is below 10^(p-1), so a difference still has p digits.
 */
export function roomByPairs(precision: number): number[] {
  const [limit, pairs] = [10n ** BigInt(precision), Math.ceil(bitsForDigits(precision) / 2)];
  return Array.from(
    { length: pairs },
    (_, zeros) => ((8n * limit) >> BigInt(2 * (pairs - zeros))).toString().length - 1,
  );
}

/** A sum is below 9 × 10^p, so its count of fives has this many bits, and rounding never gives it another digit. */
function fivesBits(precision: number): number {
  return bitsFor((9n * 10n ** BigInt(precision)) / 5n);
}

/** The places that the upper operand moves up, and the lower one down. */
function share(precision: number, ordered: Ordered, tooLarge: Signal, passes: Signal): Record<'up' | 'down', Signal> {
  const { upper, distance } = ordered;
  const pairs = resized(upper, 2 * Math.ceil(upper.width / 2)).split(2);
  const zeros = leadingZeros(join(pairs.map((pair) => pair.any())).named('pairs'));
  const room = rom(zeros.count.named('zero_pairs'), roomByPairs(precision).map(BigInt), bitsFor(precision + 1), {
    name: 'room_of',
    about: 'The places that a coefficient can move up, from its leading pairs of zero bits.',
  }).named('room');
  const excess = distance.subWide(room.zeroExtend(distance.width)).named('excess');
  const hasRoom = excess.high(1);
  const up = mux(hasRoom, distance.low(room.width), room).meaning('up_if_number').gate(passes.not());
  // A zero can move up by any distance, so the other operand need not move down.
  const stays = hasRoom.or(zeros.allZero).meaning('upper_moves_enough').or(tooLarge).meaning('lower_stays');
  return nameAll({
    up: up.or(tooLarge.repeat(up.width)).noted('All ones gives a factor of zero, for a coefficient that is too large.'),
    down: excess.dropHigh(1).gate(stays.not().meaning('lower_moves')),
  });
}

const addOnes: Cell<'upper' | 'lower'> = table(
  { name: 'add_ones', gives: 'sum', about: 'The sum of 0 to 4 and 0 to 5, as a carry of five above what is left.' },
  { upper: ONES_BITS, lower: ONES_BITS },
  ONES_BITS + 1,
  ({ upper, lower }) => {
    const sum = upper + lower;
    return upper > 4 || lower > 5 ? undefined : Math.floor(sum / 5) * 2 ** ONES_BITS + (sum % 5);
  },
);

const onesToAdd: Cell<'ones' | 'subtracts' | 'borrows'> = table(
  {
    name: 'ones_to_add',
    gives: 'addend',
    about:
      'The ones of the lower operand. A subtraction takes them from five, and a dropped fraction borrows one more.',
  },
  { ones: ONES_BITS, subtracts: 1, borrows: 1 },
  ONES_BITS,
  ({ ones, subtracts, borrows }) => (ones > 4 ? undefined : subtracts ? 5 - ones - borrows : ones),
);

const residueOfSum: Cell<'upper' | 'lower' | 'subtracts'> = table(
  { name: 'residue_of_sum', gives: 'residue', about: 'upper + lower, or upper - lower - 1, modulo five.' },
  { upper: ONES_BITS, lower: ONES_BITS, subtracts: 1 },
  ONES_BITS,
  ({ upper, lower, subtracts }) => (upper > 4 || lower > 4 ? undefined : (upper + (subtracts ? 4 - lower : lower)) % 5),
);

const tensDivide: Cell<'residue' | 'carry' | 'odd'> = table(
  {
    name: 'tens_divide_by_five',
    gives: 'divides',
    about: 'Whether half a count of fives is a multiple of five, from its residue before the carry, and its last bit.',
  },
  { residue: ONES_BITS, carry: 1, odd: 1 },
  1,
  ({ residue, carry, odd }) => (residue > 4 ? undefined : (residue + carry) % 5 === odd),
);

/** In two's complement. Only an exact difference can be negative, and it has at most p digits. */
interface Sum extends Fifths, Dropped {
  readonly isNegative: Signal;
  /** Its last digit but one is 0 or 5. */
  readonly tensDivide: Signal;
}

function addFifths(upper: Fifths, lower: Fifths & Dropped, subtracts: Signal): Sum {
  const addend = onesToAdd({ ones: lower.ones, subtracts, borrows: isInexact(lower).meaning('borrows') });
  const ones = addOnes({ upper: upper.ones, lower: addend.named('lower_ones') }).named('all_ones');
  const term = lower.fives.zeroExtend(upper.fives.width).invertIf(subtracts).meaning('lower_fives');
  const fives = upper.fives.addWide(term, ones.high(1)).named('all_fives');
  // The operands' residues are found while the lower one's ones are, so that rounding need not wait for the sum's.
  const residue = residueOfSum({
    upper: residueOfFive(upper.fives, 'upper_residue'),
    lower: residueOfFive(lower.fives, 'lower_residue'),
    subtracts,
  }).named('residue');
  return nameAll({
    fives: fives.dropHigh(1),
    ones: ones.dropHigh(1),
    // What is dropped from a difference is one less what was dropped from the lower operand.
    half: lower.half.xor(subtracts.and(lower.rest)),
    rest: lower.rest,
    isNegative: subtracts.and(fives.high(1).not()),
    tensDivide: tensDivide({ residue, carry: ones.high(1), odd: fives.bit(0) }),
  });
}

/** `exponent` is that of the sum's last digit. `sign` is the upper operand's, which is right for every inexact sum. */
function round(precision: number, sum: Sum, sign: Signal, exponent: Signal, mode: Signal): Omit<Rounded, 'sign'> {
  const { fives, ones, isNegative } = sum;
  const [width, fivesOfLimit] = [bitsForDigits(precision), 10n ** BigInt(precision) / 5n];
  const isLong = isAtLeast(fives, fivesOfLimit).and(isNegative.not()).named('is_long');
  const tens = fives.dropLow(1);
  const [hasOnes, hasFraction] = [ones.any().named('has_ones'), isInexact(sum).named('has_fraction')];
  const longDropped = { half: fives.bit(0), rest: hasOnes.or(hasFraction).meaning('long_rest') };
  const longUp = scope('long', () => {
    const kept = { odd: tens.bit(0), multipleOfFive: sum.tensDivide };
    return roundsUp(mode, sign, kept, longDropped).named('up');
  });
  const shortUp = scope('short', () => {
    const kept = { odd: fives.bit(0).xor(ones.bit(0)).meaning('is_odd'), multipleOfFive: hasOnes.not() };
    return roundsUp(mode, sign, kept, sum).named('up');
  });
  // 99...9 + 1 has a digit too many. Its tens plus one are the result, at the next exponent.
  const isAllNines = fives
    .eq(constant(fivesOfLimit - 1n, fives.width, 'FIVES_OF_ALL_NINES', 'The count of fives in 99...9.'))
    .and(ones.high(1))
    .named('is_all_nines');
  const takesTens = isLong.or(isAllNines.and(shortUp)).named('takes_tens');
  const whole = wholeOf(sum, width).named('whole');
  const kept = mux(takesTens, resized(tens, width), whole.invertIf(isNegative).meaning('magnitude')).named('kept');
  // Inverting a negative sum leaves it one short.
  const up = mux(isLong, longUp, shortUp.or(isNegative)).named('up');
  return nameAll({
    packed: kept.add(0, up),
    exponent: exponent.add(0, takesTens),
    inexact: mux(isLong, isInexact(longDropped), hasFraction),
  });
}

/** a + b, or a - b where `negateB` is set. Their coefficients come as spelled, so that alignment need not wait for their check. */
export function addBinary(
  format: IeeeFormat,
  { a, b }: Readonly<Record<'a' | 'b', SpelledOperand>>,
  mode: Signal,
  negateB: Signal,
  blocks: DspBlocks,
): Result {
  const { precision } = format;
  const { special, fromB, signB, subtracts } = scope('special', () => sumSpecials(a, b, negateB));
  const passes = special.isSpecial;
  const ordered = order({ a, b: { ...b, sign: signB }, passes, passesB: fromB }, (packed) => packed);
  const { up, down } = scope(
    'places',
    'The upper operand moves up as far as its leading pair of bits shows room for, and the lower one down by the rest of the distance. The sum then has the digits of the format or one more, unless it is exact.',
    () => share(precision, ordered, mux(ordered.swap, b.tooLarge, a.tooLarge).named('is_too_large'), passes),
  );
  const upper = scope(
    'upper',
    'The low half of a product with a fifth of a power of ten gives the upper operand as a count of fives. If it does not move, the factor is the inverse of five, and the correction takes off the ones that are left over.',
    () => scaledUp(ordered.upper, up, precision, fivesBits(precision), blocks),
  );
  const lower = scope(
    'lower',
    'The high half of a product with a reciprocal gives the lower operand as a count of fives. Five times that product shows the ones left over, and what is dropped below them.',
    () => {
      const isLeftOut = mux(ordered.swap, a.tooLarge, b.tooLarge)
        .meaning('is_too_large')
        .or(passes)
        .named('is_left_out');
      return scaledDown(ordered.lower.gate(isLeftOut.not()).named('coefficient'), precision, down, blocks);
    },
  );
  const sum = scope('sum', 'Adds or subtracts the ones, and with their carry the fives.', () =>
    addFifths(upper, lower, subtracts),
  );
  const rounded = scope(
    'round',
    'A sum with a digit too many keeps its tens, which are half its fives. Any other is five times its fives, plus its ones. One is added if the mode, the sign and the dropped part ask for it.',
    () => round(precision, sum, ordered.upperSign, ordered.lowerExponent.add(down).named('least_exponent'), mode),
  );
  const sign = scope('sign', 'An exact zero from opposite signs is +0, or -0 when rounding toward -infinity.', () => {
    const cancels = subtracts.and(join([sum.ones, sum.fives]).isZero()).named('cancels');
    return mux(cancels, cancelledSign(mode), ordered.upperSign.xor(sum.isNegative).meaning('of_sum')).named('result');
  });
  return finalise(wordCoding(format), { ...rounded, sign }, special, mode);
}
