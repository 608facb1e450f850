/**
 * Vázquez's multipliers. The operands' leading zeros normalise the product before its two words are added, so that the
 * addition and the rounding are one step. They differ in whether the operands are shifted, or the two words.
 */

import type { BuildContext, FloatArchitecture, Hardware } from '../../architecture/contract.js';
import { isLean, MAPPING } from '../../architecture/mapping.js';
import { choiceOption, type Option, withLeaner } from '../../architecture/options.js';
import { DIGIT, leadingZeroDigits } from '../../blocks/bcd.js';
import type { ParallelCore } from '../../blocks/multipliers/core.js';
import { thousandsCore } from '../../blocks/multipliers/thousands.js';
import { shiftLeft } from '../../blocks/shifters.js';
import { clampUnsigned, isNegative, saturate, withOffset } from '../../blocks/words.js';
import type { FloatResult } from '../../float/flags.js';
import { toBcd } from '../../float/ieee/encoding.js';
import { clampExponent, wideExponent } from '../../float/ieee/exponent.js';
import type { Operand } from '../../float/ieee/fields.js';
import { type Factors, productSpecials, unpackFactors } from '../../float/ieee/product.js';
import { packBcd } from '../../float/ieee/round-bcd.js';
import { IEEE_FORMATS, type IeeeFormat } from '../../formats/index.js';
import { bitsFor, constant, mux, nameAll, type Signal, scope } from '../../hdl/index.js';
import { chooseNamed } from '../../support/values.js';
import { addAndRound } from './adders/merged-round.js';
import { type ProductWords, productWindow, type Window } from './multipliers/product-window.js';
import { radix10Core } from './multipliers/radix10.js';
import { VAZQUEZ } from './source.js';

/** The cores that may multiply the coefficients, and the option that picks one. */
interface CoreChoice {
  readonly cores: readonly ParallelCore[];
  readonly option: Option<string>;
}

function coreChoice(cores: readonly ParallelCore[]): CoreChoice {
  const names = cores.map(({ name }) => name);
  const option = choiceOption('core', 'mul: the bcd-mul that multiplies the coefficients', names, radix10Core.name);
  return { cores, option: { ...withLeaner(option, thousandsCore.name), trustsLeaner: true } };
}

interface Coefficient {
  readonly digits: Signal;
  /** The count of leading zeros. Meaningless if all digits are zero. */
  readonly zeros: Signal;
}

/** How the 2p-digit product moves. Then its upper p digits are the result, or the p below a leading zero. */
interface Normalisation {
  /** The leading zeros of both operands, as far as the exponent allows: p at most, but for clamping. */
  readonly left: Signal;
  /** For a result so tiny that even the unshifted product has too small an exponent. */
  readonly right: Signal;
  /** The exponent stopped the shift, so that a leading zero stays. */
  readonly isLimited: Signal;
  /** The wide exponent of a result that starts below a leading zero. */
  readonly shortExponent: Signal;
}

type Multiply = (x: Signal, y: Signal) => ProductWords;
/** The upper p + 2 digits of the normalised product. */
type Placement = (
  precision: number,
  x: Coefficient,
  y: Coefficient,
  shifts: Normalisation,
  multiply: Multiply,
) => Window;

function coefficientOf(format: IeeeFormat, { packed }: Operand): Coefficient {
  const digits = toBcd(format, packed).named('digits');
  return { digits, zeros: leadingZeroDigits(digits).count.named('leading_zeros') };
}

function normalisation(
  format: IeeeFormat,
  { exponent, hasZero }: Factors,
  x: Coefficient,
  y: Coefficient,
): Normalisation {
  const { precision } = format;
  const zeros = x.zeros.addWide(y.zeros).named('leading_zeros');
  const wanted = wideExponent(format, clampExponent(format, exponent).named('wanted'));
  // The shift that gives the upper p digits the wanted exponent.
  const limit = withOffset(exponent, precision).sub(wanted).named('limit');
  const underflows = isNegative(limit);
  const mostLeft = clampUnsigned(limit, zeros.width).named('most_left');
  const isLimited = zeros.ge(mostLeft).or(hasZero);
  // After p + 1 places the product is all below the guard digit, and more change nothing.
  const deficit = withOffset(exponent.not(), 1 - precision).named('deficit');
  const unlimited = withOffset(exponent, precision - 1).sub(wideExponent(format, zeros));
  return nameAll({
    left: mux(isLimited, mostLeft, zeros),
    right: saturate(deficit.dropHigh(1), bitsFor(precision + 1)).gate(underflows),
    isLimited,
    shortExponent: mux(isLimited, withOffset(wanted, -1), unlimited),
  });
}

/** Two p-digit shifters ahead of the core. Only a subnormal result moves after it. */
const shiftFirst: Placement = (precision, x, y, { left, right }, multiply) => {
  const leftY = mux(left.lt(y.zeros.zeroExtend(left.width)), left.dropHigh(1), y.zeros).named('b_left');
  const leftX = left.dropHigh(1).sub(leftY).named('a_left');
  const words = multiply(
    scope('a', () => shiftLeft(x.digits, leftX, DIGIT)),
    scope('b', () => shiftLeft(y.digits, leftY, DIGIT)),
  );
  return scope('subnormal', () =>
    productWindow(words, { lowest: precision - 2, amount: right, digits: precision + 2 }),
  );
};

/** One shifter on each of the core's words. The counts are ready long before them. */
const shiftLast: Placement = (precision, x, y, { left, right }, multiply) => {
  const furthest = 2 * precision - 2;
  const width = bitsFor(furthest + 2 ** right.width - 1);
  const amount = withOffset(right.zeroExtend(width), furthest).sub(left.zeroExtend(width)).named('window_place');
  const words = multiply(x.digits, y.digits);
  return scope('window', () => productWindow(words, { lowest: -precision, amount, digits: precision + 2 }));
};

/** A core with no two-word product gives its whole product, and zero. */
function multiplyWith({ cores, option }: CoreChoice, context: BuildContext): Multiply {
  const core = chooseNamed('core', context.option(option), cores);
  return (x, y) =>
    scope('core', () => ({
      ...(core.twoWords?.(x, y, { ...context, lean: isLean(context) }) ?? {
        a: core.product(x, y, context).named('product'),
        b: constant(0, 2 * x.width),
      }),
      isLarge: x.high(1).and(y.high(1)).named('is_large'),
    }));
}

function roundedProduct(
  format: IeeeFormat,
  factors: Factors,
  mode: Signal,
  place: Placement,
  multiply: Multiply,
  lean: boolean,
): FloatResult {
  const { sign } = factors;
  const x = scope('a', () => coefficientOf(format, factors.a));
  const y = scope('b', () => coefficientOf(format, factors.b));
  const shifts = scope('normalise', () => normalisation(format, factors, x, y));
  const window = place(format.precision, x, y, shifts, multiply);
  const sum = scope('merged', () =>
    addAndRound('direct', { ...window, keepsUpper: shifts.isLimited, sign, mode, lean }),
  );
  // The largest product starts with 99...98, so the upper digits never roll over.
  const rounded = {
    sign,
    exponent: shifts.shortExponent.dropHigh(1).add(0, sum.isLong).named('exponent'),
    coefficient: sum.coefficient,
    inexact: sum.inexact,
    tiny: shifts.isLimited.and(sum.hadLeadingDigit.not()).named('tiny'),
  };
  return packBcd(format, rounded, productSpecials(format, factors), mode);
}

function prenormalised(
  name: string,
  summary: string,
  place: Placement,
  choice: CoreChoice,
): FloatArchitecture<IeeeFormat> {
  return {
    name,
    summary,
    source: VAZQUEZ,
    formats: IEEE_FORMATS,
    operations: ['mul'],
    options: [choice.option, MAPPING],
    build: (format, context): Hardware<'a' | 'b'> => ({
      operands: { a: format.width, b: format.width },
      rounds: true,
      datapath: ({ a, b, rm }): FloatResult =>
        roundedProduct(format, unpackFactors(format, a, b), rm, place, multiplyWith(choice, context), isLean(context)),
    }),
  };
}

/** The cores are an argument, since later papers that build on this one add to them. */
export function prenormalisedMultipliers(cores: readonly ParallelCore[]): FloatArchitecture<IeeeFormat>[] {
  const choice = coreChoice(cores);
  return [
    prenormalised(
      'shift-first',
      'shifts the operands, multiplies, then adds and rounds in one step',
      shiftFirst,
      choice,
    ),
    prenormalised(
      'shift-last',
      'multiplies, shifts the two-word product, then adds and rounds in one step',
      shiftLast,
      choice,
    ),
  ];
}
