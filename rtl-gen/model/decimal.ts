/** Decimal values of unbounded precision and range, and the integer helpers that the model is built on. */

/** ±coefficient × 10^exponent. */
export interface Finite {
  readonly kind: 'finite';
  readonly negative: boolean;
  readonly coefficient: bigint;
  readonly exponent: number;
}

export interface Infinite {
  readonly kind: 'infinite';
  readonly negative: boolean;
}

export interface NotANumber {
  readonly kind: 'nan';
  readonly negative: boolean;
  readonly signaling: boolean;
  readonly payload: bigint;
}

export type Decimal = Finite | Infinite | NotANumber;

export function finite(negative: boolean, coefficient: bigint, exponent: number): Finite {
  return { kind: 'finite', negative, coefficient, exponent };
}

export function infinity(negative: boolean): Infinite {
  return { kind: 'infinite', negative };
}

export const DEFAULT_NAN: NotANumber = { kind: 'nan', negative: false, signaling: false, payload: 0n };

export function isZero(value: Decimal): boolean {
  return value.kind === 'finite' && value.coefficient === 0n;
}

/** Sized for a decimal128 product's whole range, since an array with far-flung entries is slow. */
const powers: (bigint | undefined)[] = new Array(2 ** 15).fill(undefined);

export function pow10(exponent: number): bigint {
  powers[exponent] ??= 10n ** BigInt(exponent);
  return powers[exponent];
}

/** The number of decimal digits of a non-negative integer; zero has none. */
export function digitCount(value: bigint): number {
  // A lower bound from the binary length, because printing a long number in decimal is slow.
  const approximate = Number(value);
  const logarithm = Number.isFinite(approximate)
    ? Math.log10(approximate)
    : (value.toString(16).length - 1) * Math.log10(16);
  let digits = Math.max(0, Math.floor(logarithm - 1e-9));
  while (value >= pow10(digits)) digits++;
  return digits;
}

/** The largest integer whose square is at most `value`. */
export function integerRoot(value: bigint): bigint {
  if (value === 0n) return 0n;
  let root = pow10(Math.ceil(digitCount(value) / 2));
  for (let next = (root + value / root) / 2n; next < root; next = (root + value / root) / 2n) root = next;
  return root;
}
