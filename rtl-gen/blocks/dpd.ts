/** Densely packed decimal to and from BCD, a declet at a time. A large digit is 8 or 9, and has only its last bit free. */
import { type Cell, cat, cell, mux, type Signal } from '../hdl/index.js';
import { DIGIT } from './bcd.js';

export const DECLET = 10;

const decodeDeclet: Cell<'declet'> = cell(
  {
    name: 'dpd_decode',
    gives: 'bcd',
    about:
      "A declet's three BCD digits. A large digit is 8 or 9. Bit 3 says that one is, and bits 2:1 and 6:5 say which.",
  },
  { declet: DECLET },
  ({ declet }) => {
    const [pq, st, wx] = [declet.bits(9, 8), declet.bits(6, 5), declet.bits(2, 1)];
    const [s, t, v, w, x] = [declet.bit(6), declet.bit(5), declet.bit(3), declet.bit(2), declet.bit(1)];
    // v: some digit is large. wx then says which, or with 11 that several are, and st says which is not.
    const several = v.and(w).and(x).named('several_large');
    const hundredsLarge = v.and(w).and(x.and(s).and(t.not()).not()).named('hundreds_large');
    const tensLarge = v.and(x).and(w.and(s.not()).and(t).not()).named('tens_large');
    const unitsLarge = mux(several, s.or(t), v.and(w.not()).and(x.not())).named('units_large');
    const digit = (large: Signal, middle: Signal, last: Signal): Signal => cat(large, middle.gate(large.not()), last);
    return cat(
      digit(hundredsLarge, pq, declet.bit(7)).named('hundreds'),
      digit(tensLarge, mux(several, pq, st), declet.bit(4)).named('tens'),
      digit(unitsLarge, mux(v, mux(w, pq, st), wx), declet.bit(0)).named('units'),
    );
  },
);

const encodeDeclet: Cell<'bcd'> = cell(
  {
    name: 'dpd_encode',
    gives: 'declet',
    about: 'The canonical declet of three BCD digits. pq, st, v and wx are its bits 9:8, 6:5, 3 and 2:1.',
  },
  { bcd: 3 * DIGIT },
  ({ bcd }) => {
    const digit = (index: number): Record<'large' | 'middle' | 'last', Signal> => {
      const bits = bcd.field(index, DIGIT);
      return { large: bits.bit(3), middle: bits.bits(2, 1), last: bits.bit(0) };
    };
    const [units, tens, hundreds] = [digit(0), digit(1), digit(2)];
    // A large digit's middle bits are zero, so the fields that move into their place can be ORed in.
    const pq = hundreds.middle.or(mux(units.large, tens.middle, units.middle).gate(hundreds.large)).named('pq');
    const smallOne = cat(tens.large, hundreds.large);
    const st = mux(
      units.large.and(hundreds.large.or(tens.large)),
      smallOne,
      tens.middle.or(units.middle.gate(tens.large.and(hundreds.large.not()))),
    ).named('st');
    const v = hundreds.large.or(tens.large).or(units.large).named('v');
    const which = cat(hundreds.large.or(tens.large.and(units.large)), tens.large.or(hundreds.large.and(units.large)));
    const wx = which.or(units.middle.gate(hundreds.large.or(tens.large).not())).named('wx');
    return cat(pq, hundreds.last, st, tens.last, v, wx, units.last);
  },
);

/** Non-canonical declets decode as the standard says. */
export function dpdToBcd(declets: Signal): Signal {
  return decodeDeclet({ declet: declets }).named('decoded');
}

export function bcdToDpd(bcd: Signal): Signal {
  return encodeDeclet({ bcd });
}

/** With three large digits, pq is not used, and is zero in the canonical declet. */
const canonicalDeclet: Cell<'declet'> = cell(
  {
    name: 'dpd_canonical',
    gives: 'canonical',
    about: "With three digits of 8 or 9, a declet's top two bits are unused, and zero in its canonical form.",
  },
  { declet: DECLET },
  ({ declet }) => {
    const allLarge = cat(declet.bits(6, 5), declet.bits(3, 1)).all().named('all_large');
    return cat(declet.high(2).gate(allLarge.not()), declet.dropHigh(2));
  },
);

export function canonicalDeclets(declets: Signal): Signal {
  return canonicalDeclet({ declet: declets });
}
