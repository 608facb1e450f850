/** The one table of floating-point operations. The model, the FPU, `calc`, the stimulus and vector files all read it. */

/**
 * What a word holds: a number of the format, an IEEE binary number or an integer of the same width, or a `scale`, which
 * is a signed integer in the low 32 bits. `model/kinds.ts` reads and shows each kind.
 */
export type OperandKind = 'decimal' | 'binary' | 'integer' | 'unsigned' | 'scale';

/** Or a code: a `Relation`, a place in `CLASSES`, or 0 or 1. */
export type ResultKind = OperandKind | 'relation' | 'class' | 'truth';

/** Operations that go wrong in the same places share their stimulus. */
export type Corners =
  | ('sum' | 'product' | 'fused' | 'quotient' | 'binaryQuotient' | 'root' | 'order' | 'class' | 'quantize' | 'integral')
  | ('remainder' | 'next' | 'scale' | 'logarithm' | 'encoding' | 'fromInteger' | 'toInteger');

export interface OperationRow {
  /** On an `fpu`'s `in_op`, if it has the operation. Codes have no gaps, and never change. */
  readonly code?: number;
  /** In the order of `OPERAND_PORTS`. */
  readonly operands: readonly OperandKind[];
  readonly result: ResultKind;
  readonly corners: Corners;
  /** Its name in decTest files, if they have it. */
  readonly decTest?: string;
  /** Its symbol in FPgen files, after the format. */
  readonly fpgen?: string;
  /** In an expression. */
  readonly operator?: string;
}

export const SCALE_BITS = 32;

export const OPERAND_PORTS = ['a', 'b', 'c'] as const;

const ONE = ['decimal'] as const;
const TWO = ['decimal', 'decimal'] as const;
const THREE = ['decimal', 'decimal', 'decimal'] as const;
const SCALED = ['decimal', 'scale'] as const;

const TABLE = {
  add: { code: 0, operands: TWO, result: 'decimal', corners: 'sum', decTest: 'add', fpgen: '+', operator: '+' },
  sub: { code: 1, operands: TWO, result: 'decimal', corners: 'sum', decTest: 'subtract', fpgen: '-', operator: '-' },
  compare: { code: 2, operands: TWO, result: 'relation', corners: 'order', decTest: 'compare' },
  compareSignaling: { code: 3, operands: TWO, result: 'relation', corners: 'order', decTest: 'comparesig' },
  compareTotal: { code: 4, operands: TWO, result: 'relation', corners: 'order', decTest: 'comparetotal' },
  class: { code: 5, operands: ONE, result: 'class', corners: 'class', decTest: 'class' },
  minNum: { code: 6, operands: TWO, result: 'decimal', corners: 'order', decTest: 'min' },
  maxNum: { code: 7, operands: TWO, result: 'decimal', corners: 'order', decTest: 'max' },
  minimum: { code: 8, operands: TWO, result: 'decimal', corners: 'order' },
  maximum: { code: 9, operands: TWO, result: 'decimal', corners: 'order' },
  minimumNumber: { code: 10, operands: TWO, result: 'decimal', corners: 'order' },
  maximumNumber: { code: 11, operands: TWO, result: 'decimal', corners: 'order' },
  quantize: { code: 12, operands: TWO, result: 'decimal', corners: 'quantize', decTest: 'quantize' },
  sameQuantum: { code: 13, operands: TWO, result: 'truth', corners: 'order', decTest: 'samequantum' },
  roundToIntegral: { code: 14, operands: ONE, result: 'decimal', corners: 'integral', decTest: 'tointegral' },
  roundToIntegralExact: { code: 15, operands: ONE, result: 'decimal', corners: 'integral', decTest: 'tointegralx' },
  mul: {
    code: 16,
    operands: TWO,
    result: 'decimal',
    corners: 'product',
    decTest: 'multiply',
    fpgen: '*',
    operator: '*',
  },
  div: {
    code: 17,
    operands: TWO,
    result: 'decimal',
    corners: 'quotient',
    decTest: 'divide',
    fpgen: '/',
    operator: '/',
  },
  fma: { code: 18, operands: THREE, result: 'decimal', corners: 'fused', decTest: 'fma', fpgen: '*+' },
  sqrt: { code: 19, operands: ONE, result: 'decimal', corners: 'root', decTest: 'squareroot', fpgen: 'V' },
  remainder: { code: 20, operands: TWO, result: 'decimal', corners: 'remainder', decTest: 'remaindernear' },
  nextUp: { code: 21, operands: ONE, result: 'decimal', corners: 'next', decTest: 'nextplus' },
  nextDown: { code: 22, operands: ONE, result: 'decimal', corners: 'next', decTest: 'nextminus' },
  scaleB: { code: 23, operands: SCALED, result: 'decimal', corners: 'scale', decTest: 'scaleb' },
  logB: { code: 24, operands: ONE, result: 'decimal', corners: 'logarithm', decTest: 'logb' },
  quantum: { code: 25, operands: ONE, result: 'decimal', corners: 'encoding' },
  copy: { code: 26, operands: ONE, result: 'decimal', corners: 'encoding', decTest: 'copy' },
  negate: { code: 27, operands: ONE, result: 'decimal', corners: 'encoding', decTest: 'copynegate' },
  abs: { code: 28, operands: ONE, result: 'decimal', corners: 'encoding', decTest: 'copyabs' },
  copySign: { code: 29, operands: TWO, result: 'decimal', corners: 'order', decTest: 'copysign' },
  compareTotalMag: { code: 30, operands: TWO, result: 'relation', corners: 'order', decTest: 'comparetotmag' },
  isCanonical: { code: 31, operands: ONE, result: 'truth', corners: 'encoding', decTest: 'canonical' },
  fromInteger: { code: 32, operands: ['integer', 'scale'], result: 'decimal', corners: 'fromInteger' },
  fromUnsigned: { code: 33, operands: ['unsigned', 'scale'], result: 'decimal', corners: 'fromInteger' },
  toInteger: { code: 34, operands: SCALED, result: 'integer', corners: 'toInteger' },
  toUnsigned: { code: 35, operands: SCALED, result: 'unsigned', corners: 'toInteger' },
  divBinary: { operands: ['binary', 'binary'], result: 'binary', corners: 'binaryQuotient', fpgen: '/' },
} as const satisfies Record<string, OperationRow>;

export type OperationName = keyof typeof TABLE;

/** The operations that have a code. */
export type FpuOperation = {
  [K in OperationName]: (typeof TABLE)[K] extends { code: number } ? K : never;
}[OperationName];

export interface OperationInfo extends OperationRow {
  readonly name: OperationName;
  readonly arity: number;
  /** The result is a code and not a number. */
  readonly givesCode: boolean;
}

const CODE_KINDS: readonly ResultKind[] = ['relation', 'class', 'truth'];

export const OPERATIONS: readonly OperationInfo[] = Object.entries<OperationRow>(TABLE).map(([name, row]) => ({
  ...row,
  name: name as OperationName,
  arity: row.operands.length,
  givesCode: CODE_KINDS.includes(row.result),
}));

const BY_NAME: ReadonlyMap<string, OperationInfo> = new Map(OPERATIONS.map((info) => [info.name, info]));

export function operationInfo(name: string): OperationInfo {
  const info = BY_NAME.get(name);
  if (!info) throw new RangeError(`there is no operation ${name}`);
  return info;
}

/** Each at the place of its code. */
export const FPU_OPERATIONS: readonly FpuOperation[] = OPERATIONS.filter(({ code }) => code !== undefined)
  .toSorted((a, b) => (a.code ?? 0) - (b.code ?? 0))
  .map(({ name }) => name as FpuOperation);

/** Those that an `fpu` has without `--ops`. More would widen its `in_op`. */
export const DEFAULT_FPU_OPERATIONS: readonly FpuOperation[] = FPU_OPERATIONS.slice(0, TABLE.sqrt.code + 1);
