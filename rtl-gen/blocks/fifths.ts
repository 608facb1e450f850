/**
 * A binary number times a power of ten, as a count of fives and what is left over. Half that count is the number
 * without its last decimal digit, and five times it is one addition, so neither needs a division afterwards.
 */
import { bitsFor, type Cell, cat, mask, nameAll, rom, type Signal, scope, table } from '../hdl/index.js';
import { row, rowValue, sumRows } from './adders/row-sum.js';
import { bitsForDigits } from './binary-bcd.js';
import { fromBit, resized } from './modular.js';
import type { DspBlocks } from './multipliers/binary.js';
import { GUARD_BITS, highProduct, highProductExcess, lowProductRows, pieceBits } from './multipliers/triangles.js';
import type { Dropped } from './rounding.js';
import { shiftRight } from './shifters.js';
import { saturate } from './words.js';

/** 5 × fives + ones. */
export interface Fifths {
  readonly fives: Signal;
  /** 0 to 4. */
  readonly ones: Signal;
}

export const ONES_BITS = 3;

const SMALL_BITS = 5;

const smallResidue: Cell<'value'> = table(
  { name: 'modulo_five', gives: 'residue', about: 'value modulo five.' },
  { value: SMALL_BITS },
  ONES_BITS,
  ({ value }) => value % 5,
);

/** 16 leaves 1 when divided by 5, so a word may be cut at any nibble, and its two parts added. */
export function residueOfFive(word: Signal, name: string): Signal {
  let rest = row(word);
  for (let fold = 1; rest.value.width > SMALL_BITS; fold++) {
    const cut = 4 * Math.round(rest.value.width / 8);
    const parts = [row(rest.value.low(cut)), row(rest.value.dropLow(cut), 0, rest.max >> BigInt(cut))];
    rest = sumRows(parts, `${name}_fold${fold}`);
  }
  return smallResidue({ value: rowValue(rest, SMALL_BITS) }).named(name);
}

/** 5 × fives + ones, modulo 2^width. The ones take the two free bits below 4 × fives, and a fourth is the carry in. */
export function wholeOf({ fives, ones }: Fifths, width: number): Signal {
  const isFour = ones.high(1);
  const upToThree = ones.low(2).or(isFour.repeat(2)).meaning('up_to_three');
  return cat(resized(fives, width - 2), upToThree).add(resized(fives, width), isFour);
}

const tripled: Cell<'ones'> = table(
  { name: 'tripled', gives: 'triple', about: 'Three times a number from 0 to 4.' },
  { ones: ONES_BITS },
  4,
  ({ ones }) => (ones > 4 ? undefined : 3 * ones),
);

/**
 * value × 10^places, for up to `most` places, and zero for more. The count of fives must fit in `width` bits.
 *
 * With no places, that count is a quotient. The same multiplier finds it: a multiple of five is divided by a product with
 * the inverse of five modulo 2^width. That inverse is -0x33...3, so taking the ones off first is adding 0x33...3 for each.
 */
export function scaledUp(value: Signal, places: Signal, most: number, width: number, blocks: DspBlocks): Fifths {
  const nibbles = Math.ceil(width / 4);
  const inverse = -(mask(4 * nibbles) / 5n) & mask(width);
  const factors = Array.from({ length: most + 1 }, (_, power) => (power > 0 ? 10n ** BigInt(power) / 5n : inverse));
  const factor = rom(places, factors, width, {
    name: 'fifth_of_power',
    about: `10^address / 5, modulo 2^${width}. The first is the inverse of five.`,
  }).named('factor');
  const ones = residueOfFive(value, 'residue').gate(places.isZero().meaning('stays')).named('ones');
  const correction = tripled({ ones }).named('correction').repeat(nibbles).low(width);
  const rows = [...lowProductRows(value, factor, width, blocks, 'product'), row(correction)];
  return { fives: rowValue(sumRows(rows, 'fives'), width), ones };
}

/** How `scaledDown` multiplies by 1 / (5 × 10^places). */
export interface Reciprocals {
  /** The bits of each word. */
  readonly width: number;
  /** Five times the product is too large by less than 2^noise of its last places. */
  readonly noise: number;
  /** A word leaves out the reciprocal's leading zeros in steps of this many, and the product is shifted back. */
  readonly step: number;
  readonly entries: readonly { readonly word: bigint; readonly steps: number }[];
}

/** Spare bits in a word make the steps long, and so the shifter small. It gets at least this many. */
const LEAST_SPARE_BITS = 10;

/** For numbers of this many digits. From one place more on, less than a half is left of them, so one word serves. */
export function reciprocalsFor(digits: number, blocks: DspBlocks): Reciprocals {
  const [bits, size] = [bitsForDigits(digits), pieceBits(blocks)];
  const width = size * Math.ceil((bits + LEAST_SPARE_BITS) / size);
  const noise = bitsFor(5 * highProductExcess(bits, blocks));
  // The noise must stay below 10^-places, the least fraction that there can be. The divisor's factor of five allows two more bits.
  const step = width + GUARD_BITS - bits - noise + 2;
  const entries = Array.from({ length: 2 ** bitsFor(digits + 1) }, (_, places) => {
    const divisor = 5n * 10n ** BigInt(Math.min(places, digits + 1));
    const steps = Math.floor((bitsFor(divisor) - 1) / step);
    return { word: (1n << BigInt(width + steps * step)) / divisor, steps };
  });
  return { width, noise, step, entries };
}

const onesOf: Cell<'whole' | 'fives'> = table(
  { name: 'ones_of', gives: 'ones', about: 'A number less five times its count of fives, from the low bits of both.' },
  { whole: ONES_BITS, fives: ONES_BITS },
  ONES_BITS,
  ({ whole, fives }) => {
    const ones = (whole - 5 * fives) & (2 ** ONES_BITS - 1);
    return ones > 4 ? undefined : ones;
  },
);

/** value / 10^places, with what is dropped, for a value below 10^digits and any number of places. */
export function scaledDown(value: Signal, digits: number, places: Signal, blocks: DspBlocks): Fifths & Dropped {
  const { width, noise, step, entries } = reciprocalsFor(digits, blocks);
  const address = saturate(places, bitsFor(entries.length - 1)).named('places');
  const reciprocal = rom(
    address,
    entries.map(({ word }) => word),
    width,
    { name: 'reciprocal_of', about: `1 / (5 * 10^address), without its leading zeros in steps of ${step}.` },
  ).named('reciprocal');
  const steps = rom(
    address,
    entries.map((entry) => BigInt(entry.steps)),
    undefined,
    { name: 'reciprocal_steps', about: 'The steps of zeros that the reciprocal leaves out.' },
  ).named('steps');
  const product = highProduct(value, reciprocal, blocks, 'product');
  const point = product.width - value.width;
  const fives = scope('fives', () => shiftRight(product.dropLow(point), steps, step, value.width - 2).shifted);
  const fivefold = fromBit(product.zeroExtend(product.width + 3), 2, (upper) =>
    upper.add(product.zeroExtend(upper.width)).named('fivefold'),
  );
  // A half, and above it the low bits of the whole number.
  const { shifted, sticky } = scope('whole', () => shiftRight(fivefold.dropLow(point - 1), steps, step, 1 + ONES_BITS));
  return nameAll({
    fives,
    ones: onesOf({ whole: shifted.dropLow(1), fives: fives.low(ONES_BITS) }),
    half: shifted.bit(0),
    rest: sticky.or(
      fivefold
        .bits(point - 2, noise)
        .any()
        .meaning('has_low_fraction'),
    ),
  });
}
