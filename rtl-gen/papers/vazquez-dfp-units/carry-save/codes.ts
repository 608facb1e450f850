/**
 * Vázquez's digit codes. The weights of (4221) and (5211) add up to nine, so every pattern is a digit, inversion is the
 * nine's complement, and plain full adders add digits. Doubling is a recoding to (5211) and a shift by one bit.
 */

import { DIGIT } from '../../../blocks/bcd.js';
import { type Code, recoding, type Subset } from '../../../blocks/digit-codes.js';
import {
  anyOf,
  at,
  join,
  mux,
  nameAll,
  type Planes,
  type Signal,
  slicedCell,
  slicedTable,
} from '../../../hdl/index.js';
import { fullAdder } from '../../shared/carry-save/counters.js';
import { movedUp } from '../../shared/carry-save/rows.js';

export type Recoder = (digits: Planes) => Planes;

function recoder(from: Code | Subset, to: Subset): Recoder {
  const row = slicedTable(...recoding(from, to));
  return (digit) => row({ digit });
}

export const bcdTo4221: Recoder = recoder('8421', '4221_s2');
export const bcdTo5211: Recoder = recoder('8421', '5211_s2');
export const bcdTo5421: Recoder = recoder('8421', '5421');
export const TO_BCD: Readonly<Record<Code, Recoder>> = { 4221: recoder('4221', '8421'), 5211: recoder('5211', '8421') };
export const TO_5421: Readonly<Record<Code, Recoder>> = {
  4221: recoder('4221', '5421'),
  5211: recoder('5211', '5421'),
};
const recodeS2 = recoder('4221_s2', '5211_s2');

type Four = readonly [Signal, Signal, Signal, Signal];

function inGates(name: string, about: string, equations: (digit: Four) => Planes): Recoder {
  const row = slicedCell({ name, gives: 'recoded', about }, { digit: DIGIT }, 1, ({ digit }) =>
    equations(digit as Four),
  );
  return (digit) => row({ digit });
}

type Half = Readonly<Record<'isOne' | 'isTwo' | 'isFour' | 'reachesTwo' | 'reachesThree', Signal>>;

/** The upper three bits of a (4221) digit are its half, from 0 to 4, in more than one pattern. */
function halfOf([, low, high, four]: Four): Half {
  const [either, both] = [low.or(high).named('either_two'), low.and(high).named('both_twos')];
  const { reachesTwo, reachesThree } = nameAll({ reachesTwo: four.or(both), reachesThree: four.and(either) }, 'half');
  const exactly = {
    isOne: either.and(reachesTwo.not()),
    isTwo: reachesTwo.and(reachesThree.not()),
    isFour: four.and(both),
  };
  return { reachesTwo, reachesThree, ...nameAll(exactly, 'half') };
}

const ABOUT_5211 = 'The same digit, with bit weights (5211) in place of (4221).';

/** The recoders of Figure 6.5, whose drawings we lack: these gates are factored from Table 6.2. */
const recodeS1 = inGates('recode_4221_to_5211_s1', ABOUT_5211, (digit) => {
  const [[odd], { isOne, isTwo, isFour, reachesTwo, reachesThree }] = [digit, halfOf(digit)];
  return [
    odd.xor(isTwo),
    reachesThree.or(reachesTwo.and(odd.not())),
    anyOf(isOne, isFour, isTwo.and(odd.not())),
    reachesThree.or(reachesTwo.and(odd)),
  ];
});

const enterS2 = inGates('recode_4221_to_5211_s2', ABOUT_5211, (digit) => {
  const [[odd], { isOne, isTwo, isFour, reachesTwo, reachesThree }] = [digit, halfOf(digit)];
  const isDigitFour = isTwo.and(odd.not()).named('is_four');
  return [
    odd.xor(reachesTwo).or(isFour),
    isDigitFour.or(isFour.and(odd)),
    isDigitFour.or(isOne.or(isFour.or(reachesThree.and(odd)))),
    reachesThree.or(reachesTwo.and(odd)),
  ];
});

/** Figure 6.6, one full adder: 5z3 + 2z2 + z1 + z0 = 4z3 + 2z2 + (z3 + z1 + z0). */
const spreadFive = inGates(
  'recode_5211_to_4221',
  'The same digit, with bit weights (4221) in place of (5211).',
  ([z0, z1, z2, z3]) => {
    const { sum, carry } = fullAdder(z0, z1, z3);
    return [sum, carry, z2, z3];
  },
);

const spreadFiveTable = slicedTable(
  'recode_5211_to_4221',
  { digit: DIGIT },
  DIGIT,
  ({ digit }) => (digit & 0b1100) + (digit >> 3) + ((digit >> 1) & 1) + (digit & 1),
);

/** The recoders of a tree: to each code from the other, and from (4221) to (5211-S2). */
export type Recoders = Readonly<Record<Code | 'enterS2', Recoder>>;

const IN_GATES: Recoders = { 4221: spreadFive, 5211: recodeS1, enterS2 };
const IN_TABLES: Recoders = {
  4221: (digit) => spreadFiveTable({ digit }),
  5211: recoder('4221', '5211_s1'),
  enterS2: recoder('4221', '5211_s2'),
};

/** The lean ones are tables, one LUT for each bit. */
export function recodersFor({ lean }: { readonly lean?: boolean }): Recoders {
  return lean ? IN_TABLES : IN_GATES;
}

/** The packed word shifted left by `bits`, in `length` digits. */
export function shiftBits(digits: Planes, bits: number, length: number): Planes {
  return digits.map((_, index) => {
    const places = Math.ceil((bits - index) / DIGIT);
    return at(movedUp([at(digits, index + DIGIT * places - bits)], places, length), 0);
  });
}

/** Twice a (4221-S2) number, in the same code, by the cheaper recoder. */
export function doubleS2(digits: Planes, length: number): Planes {
  return shiftBits(recodeS2(digits), 1, length);
}

/** digits × 2^count in (4221), for a count of one or more. A (5211) number gets its first doubling from wiring. */
export function doubled(digits: Planes, code: Code, count: number, length: number, recoders: Recoders): Planes {
  if (code === '5211') {
    const twice = shiftBits(digits, 1, length);
    return count === 1 ? twice : doubled(twice, '4221', count - 1, length, recoders);
  }
  let result = shiftBits(recoders[count === 1 ? '5211' : 'enterS2'](digits), 1, length);
  for (let done = 1; done < count; done++) result = doubleS2(result, length);
  return result;
}

/** Five times a (4221) number is its bits three places up, read as (5211). */
export function timesFiveAs5211(digits: Planes, length: number): Planes {
  return shiftBits(digits, DIGIT - 1, length);
}

/**
 * Takes binary nibbles to the plane order of a tree that both radices share, and back. Read in binary order, its decimal
 * digits are (2421), whose low three weights are the binary ones.
 */
export function order2421(planes: Planes): Planes {
  return [0, 1, 3, 2].map((index) => at(planes, index));
}

export function muxPlanes(select: Signal, whenSet: Planes, whenClear: Planes): Planes {
  return mux(select, join(whenSet), join(whenClear)).split(at(whenSet, 0).width);
}
