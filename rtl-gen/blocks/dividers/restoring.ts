/**
 * Our divider for FPGAs: long division on carry chains, two bits of a BCD digit a cycle. One cycle tries to subtract 4
 * and 8 times the divisor, and the next 1, 2 and 3 times. The residual is never negative or redundant, so there is no
 * estimate, no conversion of the quotient and no correction at the end.
 */
import {
  cat,
  constant,
  explain,
  iterate,
  mapStream,
  mux,
  nameAll,
  Register,
  type Signal,
  scope,
} from '../../hdl/index.js';
import { DIGIT } from '../bcd.js';
import { subtractBcd, timesTen, timesTwo, widen } from './bcd-words.js';
import type { DividerCore } from './core.js';

interface State {
  readonly divisor: Signal;
  /** Below ten times the divisor. */
  readonly residual: Signal;
  readonly quotient: Signal;
  /** This cycle finds a digit's upper two bits, or its lower two. Neither is set in the first, which makes multiples. */
  readonly upper: Signal;
  readonly lower: Signal;
}

/** 4d and 8d in an upper cycle; d, 2d and 3d in a lower one. Each is made in the cycle before. */
function multiplesOf({ divisor, upper }: State): Record<'once' | 'twice' | 'thrice', Signal> {
  const wide = widen(divisor);
  const [once, twice, thrice] = ['once', 'twice', 'thrice'].map((name) => new Register(name, wide.width)) as [
    Register,
    Register,
    Register,
  ];
  const unit = mux(upper, wide, timesTwo(timesTwo(wide, 'd').named('two_d'), 'two_d')).named('unit');
  once.load(unit);
  twice.load(timesTwo(unit, 'unit'));
  thrice.load(scope('three_d', () => subtractBcd(once, wide).sum));
  return { once, twice, thrice };
}

function step<T extends State>(state: T): T {
  return explain(
    'divide',
    'Long division, two bits of a BCD digit a cycle: the upper two, then the lower two. All multiples are subtracted from the residual side by side, and the largest that fits is taken. After a lower cycle the residual moves up a digit.',
    () => {
      const { residual, upper, lower } = state;
      const multiples = scope(
        'multiple',
        'once and twice are 4 and 8 times the divisor in an upper cycle. In a lower cycle they are 1 and 2 times it, and thrice is 3 times. Each is made in the cycle before.',
        () => multiplesOf(state),
      );
      const attempt = (name: keyof typeof multiples, allowed: Signal): { left: Signal; fits: Signal } =>
        scope(name, () => {
          const { sum, carry } = subtractBcd(residual, multiples[name]);
          return nameAll({ left: sum, fits: carry.and(allowed) });
        });
      const running = upper.or(lower).named('running');
      const [once, twice, thrice] = [attempt('once', running), attempt('twice', running), attempt('thrice', lower)];
      const left = mux(
        twice.fits,
        mux(thrice.fits, thrice.left, twice.left).meaning('left_of_two_or_three'),
        mux(once.fits, once.left, residual).meaning('left_of_none_or_one'),
      );
      const bits = cat(twice.fits, mux(twice.fits, thrice.fits, once.fits).meaning('low_bit')).named('quotient_bits');
      return {
        ...state,
        residual: mux(lower, timesTen(left.named('left')), left).meaning('residual'),
        quotient: cat(state.quotient.dropHigh(bits.width), bits),
        upper: upper.not(),
        lower: upper,
      };
    },
  );
}

export function restoringCore(precision: number): DividerCore {
  const digits = precision + 2;
  return (source) => {
    const finished = iterate(source, {
      start: ({ dividend, divisor, side }) => ({
        divisor,
        residual: widen(dividend),
        quotient: constant(0, digits * DIGIT),
        upper: constant(0, 1),
        lower: constant(0, 1),
        side,
      }),
      step,
      steps: 1 + 2 * digits,
    });
    return mapStream(finished, ({ quotient, residual, side }) => ({
      digits: quotient,
      isExact: residual.isZero().named('is_exact'),
      side,
    }));
  };
}
