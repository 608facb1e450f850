/** The specification of each operation, from its operands' words to the words of `out_result` and `out_flags`. */
import { type IeeeFormat, type OperationName, SCALE_BITS } from '../../formats/index.js';
import { add, convertFormat, fusedMultiplyAdd, multiply } from './arithmetic.js';
import { type Bit, NO, type Word, YES } from './bit.js';
import { type Datum, flagsWord, type Outcome, outcome } from './datum.js';
import type { Digits } from './digits.js';
import { decode, encode } from './encoding.js';
import { Int } from './int.js';
import { classOf, compare, compareTotal, compareTotalMag, extreme } from './order.js';
import { logB, nextDown, nextUp, quantize, quantum, roundToIntegral, sameQuantum, scaleB } from './quantum.js';
import type { Context } from './round.js';

type Three<T> = readonly [T, T, T];

export interface Request {
  readonly from: IeeeFormat;
  /** The result's format, which differs only in a conversion. */
  readonly to: IeeeFormat;
  readonly words: readonly Word[];
  readonly mode: Int;
  /** Turns `add` into `sub`, so that one circuit can stand for both. */
  readonly subtracts?: Bit;
  /** Stands in for the product of the first two coefficients. */
  readonly product?: Digits;
}

interface Given extends Context {
  readonly data: Three<Datum>;
  readonly words: Three<Word>;
  readonly subtracts: Bit;
  product(): Digits;
}

/** A word or a code is taken as it is, and a datum is encoded. */
type Specification = (given: Given) => Outcome | Outcome<Int>;

const noNan = (): Bit => NO;
const quietNan = ({ isNan, isSignaling }: Datum): Bit => isNan.and(isSignaling.not);
const anyNan = ({ isNan }: Datum): Bit => isNan;
const truth = (holds: Bit): Outcome<Int> => outcome(Int.unsigned([holds]));
const signOf = (word: Word): Bit => word.at(-1) as Bit;
const withSign = (word: Word, sign: Bit): Outcome<Int> => outcome(Int.unsigned([...word.slice(0, -1), sign]));

const SPECIFICATIONS: Partial<Record<OperationName | 'convert', Specification>> = {
  add: (given): Outcome => add(given, given.data[0], given.data[1], given.subtracts),
  sub: (given): Outcome => add(given, given.data[0], given.data[1], YES),
  mul: (given): Outcome => multiply(given, given.data[0], given.data[1], given.product()),
  fma: (given): Outcome => fusedMultiplyAdd(given, ...given.data, given.product()),
  convert: (given): Outcome => convertFormat(given, given.data[0]),

  compare: ({ data: [a, b] }): Outcome<Int> => compare(a, b, NO),
  compareSignaling: ({ data: [a, b] }): Outcome<Int> => compare(a, b, YES),
  compareTotal: ({ data: [a, b] }): Outcome<Int> => outcome(compareTotal(a, b)),
  compareTotalMag: ({ data: [a, b] }): Outcome<Int> => outcome(compareTotalMag(a, b)),
  class: ({ format, data: [a] }): Outcome<Int> => outcome(classOf(format, a)),
  minimum: ({ data: [a, b] }): Outcome => extreme('less', noNan, a, b),
  maximum: ({ data: [a, b] }): Outcome => extreme('greater', noNan, a, b),
  minNum: ({ data: [a, b] }): Outcome => extreme('less', quietNan, a, b),
  maxNum: ({ data: [a, b] }): Outcome => extreme('greater', quietNan, a, b),
  minimumNumber: ({ data: [a, b] }): Outcome => extreme('less', anyNan, a, b),
  maximumNumber: ({ data: [a, b] }): Outcome => extreme('greater', anyNan, a, b),

  quantize: (given): Outcome => quantize(given, given.data[0], given.data[1]),
  sameQuantum: ({ data: [a, b] }): Outcome<Int> => truth(sameQuantum(a, b)),
  roundToIntegral: (given): Outcome => roundToIntegral(given, given.data[0], NO),
  roundToIntegralExact: (given): Outcome => roundToIntegral(given, given.data[0], YES),
  nextUp: (given): Outcome => nextUp(given, given.data[0]),
  nextDown: (given): Outcome => nextDown(given, given.data[0]),
  scaleB: (given): Outcome => scaleB(given, given.data[0], new Int(given.words[1].slice(0, SCALE_BITS))),
  logB: (given): Outcome => logB(given, given.data[0]),
  quantum: ({ data: [a] }): Outcome => quantum(a),

  copy: ({ words: [a] }): Outcome<Int> => withSign(a, signOf(a)),
  negate: ({ words: [a] }): Outcome<Int> => withSign(a, signOf(a).not),
  abs: ({ words: [a] }): Outcome<Int> => withSign(a, NO),
  copySign: ({ words: [a, b] }): Outcome<Int> => withSign(a, signOf(b)),
  isCanonical: ({ format, data, words }): Outcome<Int> =>
    truth(Int.unsigned(encode(format, data[0])).equals(Int.unsigned(words[0]))),
};

export const SPECIFIED: readonly string[] = Object.keys(SPECIFICATIONS);

export function specify(operation: string, request: Request): { result: Word; flags: Word } {
  const { from, to, mode, subtracts = NO, product } = request;
  const specification = SPECIFICATIONS[operation as keyof typeof SPECIFICATIONS];
  if (!specification) throw new RangeError(`${operation} has no specification`);
  const absent = Int.of(0).low(from.width);
  const [a = absent, b = absent, c = absent] = request.words;
  const data = [decode(from, a), decode(from, b), decode(from, c)] as const;
  const multiplied = (): Digits => product ?? data[0].coefficient.times(data[1].coefficient);
  const { value, flags } = specification({ format: to, mode, data, words: [a, b, c], subtracts, product: multiplied });
  return { result: value instanceof Int ? value.low(to.width) : encode(to, value), flags: flagsWord(flags) };
}
