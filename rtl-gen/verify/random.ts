/** Seeded random choices for stimulus. */
import { type RandomGenerator, xoroshiro128plus } from 'pure-rand';

export type Weighted<T> = readonly (readonly [weight: number, choice: T])[];

export type RandomState = readonly number[];

export class Random {
  private readonly generator: RandomGenerator;

  constructor(seed: number | RandomState) {
    this.generator = typeof seed === 'number' ? xoroshiro128plus(seed) : xoroshiro128plus.fromState(seed);
    // Neighbouring seeds start in neighbouring states.
    if (typeof seed === 'number') this.generator.unsafeJump?.();
  }

  /** The starts of sequences that are 2^64 words apart. The first is that of `new Random(seed)`. */
  static *streams(seed: number): Generator<RandomState, never> {
    for (const { generator } = new Random(seed); ; generator.unsafeJump?.()) yield generator.getState();
  }

  word(): number {
    return this.generator.unsafeNext() >>> 0;
  }

  /** From 0 to `count` - 1. */
  below(count: number): number {
    return Math.floor((this.word() / 2 ** 32) * count);
  }

  /** From `min` to `max`, both included. */
  between(min: number, max: number): number {
    return min + this.below(max - min + 1);
  }

  chance(probability: number): boolean {
    return this.word() < probability * 2 ** 32;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  weighted<T>(choices: Weighted<T>): T {
    let left = this.below(choices.reduce((total, [weight]) => total + weight, 0));
    for (const [weight, choice] of choices) {
      if (left < weight) return choice;
      left -= weight;
    }
    throw new RangeError('weights must be whole numbers, not all zero');
  }

  bits(width: number): bigint {
    let value = 0n;
    for (let filled = 0; filled < width; filled += 32) value = (value << 32n) | BigInt(this.word());
    return BigInt.asUintN(width, value);
  }
}
