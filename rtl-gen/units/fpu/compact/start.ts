/** The compact FPU's first state: operands in their registers, and all that needs no iteration. */
import { DIGIT } from '../../../blocks/bcd.js';
import { isNegative, withOffset } from '../../../blocks/words.js';
import { coefficientDigits, unpack } from '../../../float/ieee/encoding.js';
import { clampExponent, wideExponent } from '../../../float/ieee/exponent.js';
import type { Operand } from '../../../float/ieee/fields.js';
import { isZeroOperand, withNans } from '../../../float/ieee/nan.js';
import type { SpecialResult } from '../../../float/ieee/specials.js';
import type { IeeeFormat } from '../../../formats/index.js';
import { anyOf, bitsFor, cat, constant, mux, nameAll, type Signal, scope } from '../../../hdl/index.js';
import { CODED, EXTREMES, TO_INTEGRAL } from '../../alu/operations.js';
import { chooseExtreme } from '../../alu/order.js';
import { type FpuInputs, type IsFpuOperation, wordsOf } from '../operations.js';
import { type Machine, ORDERINGS, PINNED, SPARE_DIGITS, type State, SUMS } from './machine.js';

interface Operands {
  readonly a: Operand;
  readonly b: Operand;
  readonly c: Operand;
  readonly zeroA: Signal;
  readonly zeroB: Signal;
}

/** The sign of A at the start, and whether B or the addend has the opposite one. */
function signsOf(is: IsFpuOperation, { a, b, c }: Operands): { sign: Signal; subtracts: Signal } {
  const sign = a.sign.xor(b.sign.and(is('mul', 'div', 'fma')));
  const other = mux(is('fma'), c.sign, b.sign.xor(is('sub')));
  return nameAll({
    sign,
    subtracts: sign
      .xor(other)
      .and(is('add', 'sub', 'fma'))
      .or(is(...ORDERINGS)),
  });
}

/** The result where it is an infinity or a NaN. A comparison has none, and a min or max only a NaN. */
function specialsOf(
  format: IeeeFormat,
  is: IsFpuOperation,
  operands: Operands,
  { sign, subtracts }: ReturnType<typeof signsOf>,
): SpecialResult {
  const { a, b, c, zeroA, zeroB } = operands;
  const extremeIsNan = chooseExtreme(is, a, b, { precedes: sign }).special.isNan;
  const takesNans = is(...CODED)
    .or(is(...EXTREMES).and(extremeIsNan.not()))
    .not()
    .named('takes_nans');
  const used = (operand: Operand, isUsed: Signal): Operand => ({
    ...operand,
    isNan: operand.isNan.and(isUsed),
    isSignaling: operand.isSignaling.and(isUsed),
  });

  const firstIsInfinite = a.isInfinite
    .or(b.isInfinite.and(is('mul', 'fma')))
    .or(zeroB.and(is('div')))
    .named('first_is_infinite');
  const addendIsInfinite = b.isInfinite
    .and(is('add', 'sub'))
    .or(c.isInfinite.and(is('fma')))
    .named('addend_is_infinite');
  const zeroTimesInfinity = is('mul', 'fma')
    .and(a.isInfinite.and(zeroB).or(b.isInfinite.and(zeroA)))
    .named('zero_times_infinity');
  const isInvalid = anyOf(
    zeroTimesInfinity,
    firstIsInfinite.and(addendIsInfinite).and(subtracts),
    is('div').and(a.isInfinite.and(b.isInfinite).or(zeroA.and(zeroB))),
    is('sqrt').and(a.sign).and(zeroA.not()),
    is('quantize').and(a.isInfinite.xor(b.isInfinite)),
  ).named('undefined');
  const nans = [
    used(a, takesNans),
    used(b, takesNans.and(is('sqrt', ...TO_INTEGRAL).not())),
    ...(is('fma').value === 0n ? [] : [used(c, is('fma'))]),
  ];
  return withNans(format, nans, {
    sign: sign.xor(subtracts.and(firstIsInfinite.not())),
    isInfinite: firstIsInfinite.or(addendIsInfinite).and(is(...ORDERINGS, 'class', 'sameQuantum').not()),
    isInvalid,
    divisionByZero: is('div').and(zeroB).and(a.isSpecial.not()),
    outranksQuietNan: zeroTimesInfinity,
  });
}

function exponentsOf(
  format: IeeeFormat,
  is: IsFpuOperation,
  { a, b, c }: Operands,
): Record<'exponent' | 'exponentB' | 'target' | 'bIsHigher' | 'sameExponent' | 'rootIsOdd', Signal> {
  const { precision, minExponent } = format;
  const bias = constant(-minExponent, format.exponentBits);
  const wide = (value: Signal): Signal => wideExponent(format, value);
  const offset = (value: number, when: Signal): Signal => withOffset(wide(constant(0, 1)), value).gate(when);
  // The preferred exponent of a product or a quotient. For a root it is twice that, and for the rest it is a's.
  const term = wide(b.exponent.gate(is('mul', 'fma', 'div'))).invertIf(is('div'));
  const rebias = offset(minExponent, is('mul', 'fma')).or(offset(-minExponent, is('div', 'sqrt')));
  const sum = wide(a.exponent).add(term, is('div')).add(rebias).named('exponent_sum');
  const preferred = mux(is('sqrt'), sum.dropLow(1).zeroExtend(sum.width), sum).named('preferred');
  // Q has p + 1 digits, of which a root takes two at a time. When the first is taken alone, the root starts a digit higher.
  const isOdd = sum.bit(0);
  const rootIsOdd = isOdd.xor((precision + 1) % 2).named('root_is_odd');
  const lead = offset(precision + 1, is('div')).or(offset(Math.ceil((precision + 1) / 2) - 1, is('sqrt')));
  const exponent = preferred.add(
    lead,
    is('sqrt')
      .and(isOdd)
      .and(precision % 2),
  );

  const exponentB = wide(mux(is('fma'), c.exponent, mux(is(...TO_INTEGRAL), bias, b.exponent))).named('exponent_b');
  const difference = preferred.sub(exponentB).named('difference');
  const bIsHigher = isNegative(difference);
  const takesB = anyOf(is('add', 'sub', 'fma').and(bIsHigher.not()), is(...TO_INTEGRAL).and(bIsHigher), is('quantize'));
  const toLowest = is('class').or(is('div').and(b.isInfinite));
  const target = clampExponent(format, mux(takesB, exponentB, preferred)).gate(toLowest.not());
  return nameAll({ exponent, exponentB, target, bIsHigher, sameExponent: difference.isZero(), rootIsOdd });
}

/** Two NaNs are ordered by their payloads, so all else that looks like a number's fields is cleared. */
function forTotalOrder({ trailingBits }: IeeeFormat, operand: Operand, areNans: Signal): Operand {
  const { exponent, packed } = operand;
  return {
    ...operand,
    exponent: exponent.gate(areNans.not()),
    packed: cat(packed.dropLow(trailingBits).gate(areNans.not()), packed.low(trailingBits)),
  };
}

export function start({ format, operandDigits, operations, isOperation }: Machine, inputs: FpuInputs): State {
  const { precision } = format;
  const is = isOperation(inputs.op);
  const words = wordsOf(inputs);
  const [first, second, c] = (['a', 'b', 'c'] as const).map((name) =>
    scope(name, () => unpack(format, words[name])),
  ) as [Operand, Operand, Operand];
  const areNans = is('compareTotal').and(first.isSpecial).named('orders_specials');
  const [a, b] = [forTotalOrder(format, first, areNans), forTotalOrder(format, second, areNans)];
  const operands = { a, b, c, zeroA: scope('a', () => isZeroOperand(a)), zeroB: scope('b', () => isZeroOperand(b)) };
  const { sign, subtracts } = signsOf(is, operands);
  const special = scope('special', () => specialsOf(format, is, operands, { sign, subtracts }));
  const { exponent, exponentB, rootIsOdd, ...exponents } = scope('first', () => exponentsOf(format, is, operands));

  const [digitsA, width] = [coefficientDigits(format, 'a', a), (operandDigits + SPARE_DIGITS) * DIGIT];
  const startsInQ = is('mul', 'fma', 'sqrt').named('starts_in_q');
  // Dividing by infinity is normalising a zero.
  const givesZero = is('div').and(b.isInfinite).named('gives_zero');
  // A code that is no operation must not leave the unit waiting for ever.
  const iterates = anyOf(...operations.filter((name) => name !== 'sameQuantum').map((name) => is(name)));
  const skips = special.isSpecial.or(iterates.not()).named('skips');
  const begins = (when: Signal): Signal => when.and(skips.not());
  const clear = constant(0, 1);
  return {
    fixed: {
      op: inputs.op,
      mode: inputs.rm,
      a,
      b,
      special,
      subtracts,
      ...exponents,
      aWasZero: operands.zeroA,
      addend: coefficientDigits(format, 'c', c),
    },
    phase: {
      multiply: begins(is('mul', 'fma')),
      scaleDivisor: begins(is('div').and(givesZero.not())),
      rootFirst: begins(is('sqrt').and(rootIsOdd.not())),
      rootSecond: begins(is('sqrt').and(rootIsOdd)),
      align: begins(is(...SUMS)),
      normalise: begins(is(...PINNED, 'class').or(givesZero)),
      done: skips,
      ...{ gather: clear, divide: clear, root: clear, compare: clear, add: clear, round: clear, carry: clear },
    },
    a: digitsA.gate(startsInQ.or(givesZero).not()).zeroExtend(width),
    b: coefficientDigits(format, 'b', b).gate(is('sqrt').not()).zeroExtend(width),
    q: digitsA.gate(startsInQ).zeroExtend((precision + 1) * DIGIT),
    digitsLeft: constant(precision, bitsFor(precision)).gate(is('sqrt').not()),
    ...{
      exponent,
      exponentB,
      sign,
      sticky: clear,
      aIsLess: clear,
      cancels: clear,
      up: clear,
      inexact: clear,
      tiny: clear,
    },
  };
}
