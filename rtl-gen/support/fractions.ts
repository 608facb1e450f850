/** Exact ratios, and how near their multiples come to whole numbers. */

export type Ratio = readonly [numerator: bigint, denominator: bigint];

/** 5^fives × 2^twos, in lowest terms. */
export function powerRatio(fives: number, twos: number): Ratio {
  const part = (sign: number): bigint => (5n ** BigInt(Math.max(sign * fives, 0))) << BigInt(Math.max(sign * twos, 0));
  return [part(1), part(-1)];
}

/** The exponent of the highest power of two that is not above a positive ratio. */
export function floorLog2([numerator, denominator]: Ratio): number {
  const guess = numerator.toString(2).length - denominator.toString(2).length;
  const reaches = guess < 0 ? numerator << BigInt(-guess) >= denominator : numerator >= denominator << BigInt(guess);
  return reaches ? guess : guess - 1;
}

export interface Approach {
  readonly multiple: bigint;
  /** How far that multiple of the ratio is from a whole number, in units of one over the denominator. Never zero. */
  readonly distance: bigint;
}

/**
 * The multiples below `limit` that come nearer to a whole number than any smaller one does, without being whole: the
 * denominators of the ratio's continued fraction. The last is the nearest of all. A whole ratio has none.
 */
export function nearestApproaches([numerator, denominator]: Ratio, limit: bigint): Approach[] {
  const approaches: Approach[] = [];
  let before: Approach = { multiple: 0n, distance: denominator };
  let last: Approach = { multiple: 1n, distance: numerator % denominator };
  while (last.distance > 0n && last.multiple < limit) {
    approaches.push(last);
    const times = before.distance / last.distance;
    [before, last] = [
      last,
      { multiple: before.multiple + times * last.multiple, distance: before.distance % last.distance },
    ];
  }
  return approaches;
}
