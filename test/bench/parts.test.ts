/** The parts that are measured on their own compute what they stand for. Each is also given a fault. */
import { expect, test } from 'vitest';
import { generate, verify } from '../../rtl-gen/index.js';
import { QUICK_SIMULATOR } from '../support/environment.js';
import { broken } from '../support/hardware.js';
import { PARTS } from './claims/parts.js';

const bcd = (value: bigint) => BigInt(`0x${value}`);
const tenTo = (power: number) => 10n ** BigInt(power);
/** With runs of nines and zeros. */
const draw = (random, digits: number) =>
  BigInt(Array.from({ length: digits }, () => random.pick([0, 9, 5, random.below(10), random.below(10)])).join(''));

async function expectOnlyHonestPasses(options, generateCase, port: string) {
  const design = generate({ device: 'generic', ...options }, { units: PARTS });
  const oracle = { generate: generateCase, describe: () => undefined };
  const run = (subject) => verify(subject, { sim: QUICK_SIMULATOR, count: 200, oracle });
  expect(await run(design)).toMatchObject({ ok: true, mismatches: [], passed: 200 });
  expect((await run(broken(design, `assign ${port} = `, '$&1 ^ '))).mismatches).not.toEqual([]);
}

/** Ties away from zero. `b` counts in round digits, and the sticky bit as a tenth of one. */
function roundingCase(digits: number) {
  return (random) => {
    const [subtract, sticky] = [random.below(2), random.below(2)].map(BigInt);
    // As after alignment: a sum has a digit of room, and a difference loses at most one.
    const a =
      (subtract ? 2n * tenTo(digits) : tenTo(digits - 1)) +
      (draw(random, digits + 1) % (8n * tenTo(digits - (subtract ? 0 : 1))));
    const b = draw(random, digits + 1);
    const exact = subtract ? 100n * a - (10n * b + sticky) - 100n * tenTo(digits) : 100n * a + 10n * b + sticky;
    const rounded = (unit: bigint) => (exact + unit / 2n) / unit;
    const unit = rounded(100n) >= tenTo(digits) ? 1000n : 100n;
    return {
      operands: { a: bcd(subtract ? a - tenTo(digits) : a), b: bcd(b), sticky, subtract, flushes: 0n },
      expected: {
        coefficient: bcd(rounded(unit)),
        long: BigInt(unit > 100n),
        inexact: BigInt(exact % unit > 0n),
        negative: 0n,
        cancels: 0n,
      },
    };
  };
}

test.for(['injection', 'merged-injection'])('the add-and-round step of %s', (arch) =>
  expectOnlyHonestPasses(
    { unit: 'add-round', arch, digits: 16, stages: 0, rounding: 'ties-away' },
    roundingCase(16),
    'out_coefficient',
  ),
);

test.for(['decimal', 'sign-magnitude'])('the %s checker tells a right sum from one with a wrong bit', (arch) => {
  const digits = 16;
  const sumCase = (random) => {
    const [a, b, subtract, error] = [
      draw(random, digits),
      draw(random, digits),
      ...[2, 2].map((n) => BigInt(random.below(n))),
    ];
    const complemented = BigInt(arch !== 'decimal' && subtract === 1n && a <= b);
    const [addend, carryIn] = [subtract ? tenTo(digits) - 1n - b : b, subtract - complemented];
    const carryOf = (place: number) => ((a % tenTo(place)) + (addend % tenTo(place)) + carryIn) / tenTo(place);
    const carries = BigInt(`0b${Array.from({ length: digits }, (_, index) => carryOf(digits - index)).join('')}`);
    const sum =
      bcd(complemented ? b - a : (a + addend + carryIn) % tenTo(digits)) ^ (error << BigInt(random.below(4 * digits)));
    const operands = { a: bcd(a), b: bcd(b), sum, carries, subtract, ...(arch !== 'decimal' && { complemented }) };
    return { operands, expected: { error } };
  };
  return expectOnlyHonestPasses({ unit: 'sum-check', arch, digits, stages: 0 }, sumCase, 'out_error');
});

test('the Fourier core divides, where no remainder has to correct the last digit', () => {
  const digits = 7;
  const exactCase = (random) => {
    const [divisor, quotient] = [1000n + draw(random, 3), draw(random, 4) % 5000n];
    const operands = { a: bcd(divisor * quotient), b: bcd((divisor - 1000n) * 1000n) };
    return { operands, expected: { result: bcd(quotient * 1000n) } };
  };
  return expectOnlyHonestPasses({ unit: 'fourier-core', digits }, exactCase, 'out_result');
});
