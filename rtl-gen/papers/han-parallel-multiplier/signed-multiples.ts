/**
 * The multiples of X in Han's parallel and sequential multipliers, by equations 6.12 to 6.16 of his dissertation. A digit
 * is four planes of two's complement.
 */

import { DIGIT } from '../../blocks/bcd.js';
import {
  allOf,
  anyOf,
  at,
  namePlanes,
  type Planes,
  type Signal,
  type SlicedCell,
  slicedCell,
} from '../../hdl/index.js';
import { movedUp } from '../shared/carry-save/rows.js';

type Four = readonly [Signal, Signal, Signal, Signal];

/** A digit's bits, lowest first, and their inversions. */
function bitsOf(digit: Planes): [Four, Four] {
  return [digit as Four, digit.map((plane) => plane.not()) as Planes as Four];
}

/** A digit of a multiple, lowest bit first. `far` is the upper two bits of the digit two places down. */
type Equations = (digit: Planes, below: Planes, far: Planes) => Planes;

const once: Equations = (digit, below) => {
  const [[x0, x1, x2, x3], [, nx1, nx2, nx3]] = bitsOf(digit);
  const [[, b1, b2, b3]] = bitsOf(below);
  const t = b3.or(b2.and(b1)).named('transfer');
  const carries = t.and(x0).named('carries');
  const staysHigh = x3.and(carries.not());
  return [
    t.xor(x0),
    carries.and(nx3.and(nx1).or(x2)).or(carries.not().and(nx2.and(x1).or(x3))),
    anyOf(carries.and(x1), staysHigh, x2),
    staysHigh.or(x2.and(x1)),
  ];
};

const twice: Equations = (digit, below) => {
  const [[x0, x1, x2, x3], [nx0, nx1, nx2, nx3]] = bitsOf(digit);
  const [[, b1, b2, t1]] = bitsOf(below);
  const both = nx0
    .and(allOf(t1.not(), x2, nx1).or(x3))
    .or(t1.not().and(x3))
    .named('in_both_upper_bits');
  const differs = t1.xor(x0).named('differs');
  return [
    b2.or(b1),
    allOf(nx2, nx1, differs).or(differs.not().and(x1.or(x2))),
    anyOf(x0.and(allOf(t1, nx3, nx2).or(x1)), t1.and(x1), both),
    both.or(nx2.and(x1)),
  ];
};

const thrice: Equations = (digit, below) => {
  const [[x0, x1, x2, x3], [nx0, nx1, nx2, nx3]] = bitsOf(digit);
  const [[, b1, b2, b3], [, , nb2]] = bitsOf(below);
  const [t0, t1] = [b3.or(nb2.and(b1)).named('transfer_0'), b3.or(b2).named('transfer_1')];
  const [nt0, nt1] = [t0.not(), t1.not()];
  const both = x1.and(allOf(nt0, nt1, nx2).or(nx0.and(nx2.or(nt1)))).named('in_both_upper_bits');
  const differs = t1.xor(nt0.and(x0)).named('differs');
  const ifOdd = anyOf(allOf(t0, t1, x2), nx1.and(t0.and(nx3).or(t1.and(nt0))), nt1.and(x3));
  return [
    t0.xor(x0),
    allOf(nx3, differs, nx1.or(nx2)).or(differs.not().and(x2.and(x1).or(x3))),
    anyOf(allOf(t1, x3, nx0), both, x0.and(ifOdd)),
    anyOf(x3.and(anyOf(nx0, nt0, nt1)), x2.and(nx1), both),
  ];
};

const fourfold: Equations = (digit, below) => {
  const [[x0, x1, x2, x3], [nx0, nx1, nx2, nx3]] = bitsOf(digit);
  const [[b0, b1, b2, b3], [nb0, , nb2, nb3]] = bitsOf(below);
  const t1 = b3.and(nb0).or(b2).named('transfer_1');
  const either = allOf(nx2, nx1, x0).or(x2.and(nx0)).named('is_1_4_6_or_9');
  const ifOdd = anyOf(allOf(nx3, b3, nx1.and(b0).or(nx2)), nb3.and(allOf(x2, x1, nb2).or(x3)), nx2.and(b2));
  const ifEven = anyOf(
    nx2.and(allOf(nx1, b3, b0).or(allOf(x1, nb3, nb2))),
    x2.and(anyOf(b3.and(nb0.or(x1)), nx1.and(nb3), b2)),
  );
  return [
    anyOf(allOf(nb3, nb2, b0), b3.and(nb0), b1),
    anyOf(
      t1.not().and(anyOf(x3.and(nx0), allOf(nx3, nx2, x0), x1)),
      t1.and(nx1.and(nx3.and(nx0).or(x2)).or(x3.and(x0))),
    ),
    anyOf(x3.and(t1), x0.and(ifOdd), nx0.and(ifEven)),
    anyOf(
      allOf(nx3, nx2, nx1, x0),
      allOf(x2, x1, nx0),
      nb0.and(either),
      nb3.and(allOf(x1, nb2, nx0.or(x2)).or(either)),
    ),
  ];
};

/** A transfer of two or more would overflow the next digit, so that passes ten of it, `k`, one place further. */
const fivefold: Equations = (digit, below, far) => {
  const [[w], [nw]] = bitsOf(digit);
  const [[, b1, b2, b3], [, , , nb3]] = bitsOf(below);
  const k = anyOf(...far).named('far_transfer');
  const both = b3.and(k.not().or(nw)).named('in_bits_1_and_3');
  return [b1.xor(w.xor(k)), anyOf(allOf(w, k, nb3), both, b1.and(k.or(w))), w.and(nb3.or(k.not())), both.or(b2)];
};

const LUT_LEVELS = 2;

const MULTIPLE_DIGITS: readonly SlicedCell<'digit' | 'below' | 'far'>[] = [once, twice, thrice, fourfold, fivefold].map(
  (equations, index) =>
    slicedCell(
      `signed_times_${index + 1}`,
      { digit: DIGIT, below: DIGIT, far: 2 },
      LUT_LEVELS,
      ({ digit, below, far }) => equations(digit, below, far),
    ),
);

/** factor × X in `length` digits from -8 to 7, with no carry chain. 2X and 4X stay within -6 to 6. */
export function signedMultiple(x: Planes, factor: number, length: number): Planes {
  const shifted = (places: number): Planes => movedUp(x, places, length);
  const digits = at(MULTIPLE_DIGITS, factor - 1)({ digit: shifted(0), below: shifted(1), far: shifted(2).slice(2) });
  return namePlanes(digits, `x${factor}`);
}
