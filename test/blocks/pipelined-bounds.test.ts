/** The error bounds of the pipelined divider and square root, for every value of the digits that pick their seeds. */
import { describe, expect, test } from 'vitest';
import { quotientPlan } from '../../rtl-gen/blocks/dividers/pipelined/quotient.js';
import { FACTOR_POINT, rootPlan, rootRemainderBits } from '../../rtl-gen/blocks/dividers/pipelined/root.js';
import {
  INDEX_BITS,
  LEAST_LEADING,
  OFFSET_BITS,
  SEED_BITS,
  SLOPE_POINT,
  seedOf,
} from '../../rtl-gen/blocks/dividers/pipelined/seed.js';
import { ignoredBits } from '../../rtl-gen/blocks/dividers/pipelined/steps.js';
import { evaluate, input } from '../../rtl-gen/hdl/index.js';

const PRECISIONS = [7, 16, 34];

/** The seed on plain numbers, and the line that it lies on. */
function lookUp({ isRoot, leadingBits, shiftBits, lines }, leading: number) {
  const zeros = Math.clz32(leading) - (32 - leadingBits);
  const kept = (((leading + 1) << zeros) - 1) >> (leadingBits - 1 - INDEX_BITS - OFFSET_BITS);
  const octave = 2 ** shiftBits - 1 - zeros;
  const line = ((kept >> OFFSET_BITS) % 2 ** INDEX_BITS) + (isRoot ? (octave % 2) << INDEX_BITS : 0);
  const { base, slope } = lines[line];
  return {
    line,
    seed: (base - ((slope * (kept % 2 ** OFFSET_BITS)) >> SLOPE_POINT)) >> (isRoot ? octave >> 1 : octave),
  };
}

/** The first leading digits for which `holds` does not. */
function firstFailure(table, holds: (leading: number, seed: number) => boolean) {
  for (let leading = LEAST_LEADING; leading < 10 ** table.leadingDigits; leading++) {
    const { seed } = lookUp(table, leading);
    if (!(seed < 2 ** SEED_BITS && holds(leading, seed))) return leading;
  }
  return undefined;
}

/** A remainder of r divisors leaves less than 1 + lost + r × 1000 × shortfall of them, which has a fixed point. */
function quotientFailure(precision: number, { table, point, remainderBits }) {
  const unit = 10 ** (precision - table.leadingDigits);
  return firstFailure(table, (leading, seed) => {
    const [least, bound] = [leading * unit, (leading + 1) * unit];
    const gain = seed / 2 ** point / 1000;
    // The first step also chooses without the dividend's last digit.
    const lost = (1000 * (2 ** ignoredBits(remainderBits) - 1) + 900) / least;
    const most = (1 + lost) / (1 - 1000 * (1 - gain * least));
    return gain * bound < 1 && most > 1 && most < 1.998 && most * bound < 2 ** remainderBits;
  });
}

/** Follows how far the root so far may be below the true one, in its last place. */
function rootFailure({ table, steps }) {
  const prepared = steps.map(({ places, known, looksAhead, factor, point }) => ({
    radix: 10 ** places,
    scale: 10 ** (known - 3),
    factor: Number(factor) / 2 ** FACTOR_POINT,
    unit: 2 ** -point,
    lookedAt: looksAhead ? 100 ** places : 1,
    lost: 2 ** ignoredBits(rootRemainderBits(known + (looksAhead ? 2 * places : 0))),
  }));
  const ignored = 2 ** ignoredBits(table.leadingBits);
  return firstFailure(table, (leading, seed) => {
    const [least, bound] = [Math.sqrt(leading), Math.sqrt(leading + 1)];
    let gap = 1 + bound - ((leading - (leading % ignored)) * seed) / table.scale;
    if (!(seed * bound < table.scale && gap < 1.98)) return false;
    for (const { radix, scale, factor, unit, lookedAt, lost } of prepared) {
      const scaled = Math.floor(seed * factor);
      const gain = scaled * unit * lookedAt;
      gap = 1 + radix * gap - gain * gap * (2 * least * scale - gap) + lost * scaled * unit;
      if (!(scaled < 2 ** SEED_BITS && gain * 2 * bound * scale < radix && gap < 1.98)) return false;
    }
    return true;
  });
}

const withLineMoved = (plan, by: number) => ({
  ...plan,
  table: {
    ...plan.table,
    lines: plan.table.lines.map((line, index) => ({ ...line, base: line.base + (index === 20 ? by : 0) })),
  },
});

test.for([...PRECISIONS.map((precision) => quotientPlan(precision).table), rootPlan(7).table])(
  'the logic gives these seeds at both ends of every line, in table %#',
  (table) => {
    const port = input('leading', table.leadingBits);
    const seed = seedOf(table, port, 18);
    const seen = new Set();
    for (let leading = LEAST_LEADING + 1; leading < 10 ** table.leadingDigits; leading++) {
      const { line } = lookUp(table, leading);
      if (line === lookUp(table, leading - 1).line) continue;
      seen.add(line);
      for (const value of [leading - 1, leading])
        expect(Number(evaluate(seed, [[port, BigInt(value)]]))).toBe(lookUp(table, value).seed);
    }
    expect(seen.size).toBe(table.lines.length);
  },
);

describe('a remainder stays above zero, and below', () => {
  test.for(PRECISIONS)('twice the divisor, at %i digits', (precision) => {
    expect(quotientFailure(precision, quotientPlan(precision))).toBeUndefined();
  });

  test('what two units of a root add to its square', () => {
    // The shorter roots are the first steps of the longest.
    const longest = rootPlan(34);
    for (const { table, steps } of [7, 16].map(rootPlan))
      expect({ table, steps }).toEqual({ ...longest, steps: longest.steps.slice(0, steps.length) });
    expect(rootFailure(longest)).toBeUndefined();
  });
});

test.for([16, -200])('the bounds fail with one line moved by %i', (by) => {
  expect(quotientFailure(16, withLineMoved(quotientPlan(16), by))).toBeDefined();
  expect(rootFailure(withLineMoved(rootPlan(16), by))).toBeDefined();
});
