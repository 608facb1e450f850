/**
 * Factors for which a radix-1000 multiplier has an unusually tall column left after it has folded the columns once.
 * One pair of dense factors in 100,000 does that by chance, so these are found by climbing.
 */
import { pow10 } from '../../model/decimal.js';
import type { Random } from '../random.js';

const STEPS = 300;

type Limbs = readonly number[];

/** Each column keeps ten bits, and every four bits above them become radix-1000 digits. This is what lands in one. */
function foldedHeight(x: Limbs, y: Limbs, column: number): number {
  let height = 0;
  for (let below = 0, weight = 1; below <= 1; below++, weight *= 1000) {
    const sum = x.reduce((total, limb, place) => total + limb * (y[column - below - place] ?? 0), 0);
    if (below === 0) height += sum & 1023;
    for (let low = 10; sum >> low > 0; low += 4) height += Math.floor((sum & (15 << low)) / weight) % 1000;
  }
  return height;
}

export function tallColumnFactors(random: Random, length: number): [bigint, bigint] {
  const count = Math.ceil(length / 3);
  const limitAt = (place: number): number => 10 ** Math.min(3, length - 3 * place);
  const limbAt = (place: number): number => limitAt(place) - 1 - random.below(1 + random.below(limitAt(place)));
  const anyLimbs = (): number[] => Array.from({ length: count }, (_, place) => limbAt(place));
  const [x, y, column] = [anyLimbs(), anyLimbs(), random.between(1, 2 * count - 3)];
  for (let step = 0, best = 0; step < STEPS; step++) {
    const [limbs, place] = [random.chance(0.5) ? x : y, random.below(count)];
    const before = limbs[place] as number;
    limbs[place] = limbAt(place);
    const height = foldedHeight(x, y, column);
    if (height >= best) best = height;
    else limbs[place] = before;
  }
  const numberOf = (limbs: Limbs): bigint =>
    limbs.reduce((value, limb, place) => value + BigInt(limb) * pow10(3 * place), 0n);
  return [numberOf(x), numberOf(y)];
}
