/**
 * Selection by truncation. With T the residual's sign digit and first two fraction digits, q is T, or T + 1 if that is
 * negative. It is split as 10 qH + qL + a compensation of 0, 10, 100 or 110 with the residual's sign, so that qH and qL
 * are at most 5 in magnitude, and only qL depends on the carry from the digits below.
 */

import { DIGIT } from '../../blocks/bcd.js';
import { anyOf, type Cell, cat, constant, join, mux, nameAll, type Signal, table } from '../../hdl/index.js';

const RADIX = 10;

/** Ten bits of which one is set, for the place's value modulo ten, and an eleventh for its carry. */
const recognise: Cell<'digit' | 'carries'> = table(
  'recognise_digit',
  { digit: DIGIT, carries: 2 },
  RADIX + 1,
  ({ digit, carries }) =>
    digit > 9 || carries > 2
      ? undefined
      : 2 ** ((digit + carries) % RADIX) + (digit + carries >= RADIX ? 2 ** RADIX : 0),
);

/** Adds one, modulo ten, to a one-hot digit. */
function rotated(oneHot: Signal): Signal {
  return cat(oneHot.dropHigh(1), oneHot.high(1));
}

function rotateIf(oneHot: Signal, when: Signal): Signal {
  return mux(when, rotated(oneHot), oneHot);
}

/** One line for each multiple, the smallest lowest. At most one is set in all. */
export interface SignedLines {
  readonly added: Signal;
  readonly subtracted: Signal;
}

/** Tables 4.4 and 4.5: the digits 1 to 4 are subtracted, and 5 to 9 stand for -5 to -1. A carry makes each one more. */
function linesOf(oneHot: Signal, carry: 0 | 1): SignedLines {
  const line = (digit: number, isPossible: boolean): Signal =>
    isPossible ? oneHot.bit(digit - carry) : constant(0, 1);
  const sizes = [1, 2, 3, 4, 5];
  return {
    added: join(sizes.map((size) => line(RADIX - size, RADIX - size - carry >= 5))),
    subtracted: join(sizes.map((size) => line(size, size - carry < 5))),
  };
}

function toBcd(oneHot: Signal): Signal {
  const digitsWith = (bit: number): Signal[] => oneHot.split(1).filter((_, digit) => (digit >> bit) & 1);
  return join([0, 1, 2, 3].map((bit) => anyOf(...digitsWith(bit))));
}

export interface Selection {
  /** The sign of the estimate, and so of the compensation. */
  readonly negative: Signal;
  /** Of 10, 100 and 110 times the divisor. */
  readonly compensation: SignedLines;
  readonly high: SignedLines;
  readonly low: Readonly<Record<'withoutCarry' | 'withCarry', SignedLines>>;
  /** The late carry, where it counts. */
  readonly carry: Signal;
  /** q modulo 100, in BCD. */
  readonly pair: Signal;
}

/** `digits` and their two-bit `carries` are the residual's top three places. */
export function selectPair(digits: Signal, carries: Signal, lateCarry: Signal): Selection {
  const places = recognise({ digit: digits, carries }).named('recognised');
  const place = (index: number): Signal => places.field(index, RADIX + 1).low(RADIX);
  const overflows = (index: number): Signal => places.field(index, RADIX + 1).high(1);
  const intoSign = overflows(1).or(place(1).bit(9).and(overflows(0)));
  const sign = rotateIf(place(2), intoSign.named('carry_into_sign')).named('predicted_sign');
  const negative = sign.high(2).any().named('negative');
  // The estimate is held between -100 and 99. It is -101 before a carry, and above 99 for a quotient that starts 9.9.
  const clamps = sign.bit(1).or(sign.bit(8)).named('clamps');
  const limit = cat(sign.bit(1), sign.bit(8).zeroExtend(RADIX - 1));
  const high = mux(clamps, limit, rotateIf(place(1), overflows(0))).named('high_digit');
  const low = mux(clamps, limit, place(0)).named('low_digit');
  // After 9, 9, 9 the digit is zero with or without a carry, and after 0, 9, 9 it is at its largest.
  const carry = lateCarry.and(clamps.or(high.bit(9).and(low.bit(9))).not()).named('counted_carry');

  const { qH, qL } = nameAll({ qH: rotateIf(high, negative), qL: rotateIf(low, negative) });
  const compensates = (digit: Signal): Signal => mux(negative, digit.low(4).any(), digit.high(5).any());
  const { hundred, ten } = nameAll({ hundred: compensates(high), ten: compensates(low) }, 'compensates');
  const wraps = low.bit(9).and(negative.or(carry)).or(low.bit(8).and(negative).and(carry));
  const compensation = cat(hundred.and(ten), hundred.and(ten.not()), ten.and(hundred.not())).named('compensation');
  return nameAll({
    negative,
    compensation: { added: compensation.gate(negative), subtracted: compensation.gate(negative.not()) },
    high: linesOf(qH, 0),
    low: { withoutCarry: linesOf(qL, 0), withCarry: linesOf(qL, 1) },
    carry,
    pair: cat(toBcd(rotateIf(high, wraps).named('pair_high')), toBcd(rotateIf(qL, carry).named('pair_low'))),
  });
}
