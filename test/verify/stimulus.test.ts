import { expect, test } from 'vitest';
import { Flag, findFormat } from '../../rtl-gen/formats/index.js';
import { digitCount } from '../../rtl-gen/model/decimal.js';
import { decode, encode } from '../../rtl-gen/model/ieee/encoding.js';
import { modelOf } from '../../rtl-gen/model/index.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { floatOperands } from '../../rtl-gen/verify/stimulus/index.js';

test.for(['decimal32', 'decimal64-bid', 'decimal128'])('%s sums reach their corners', (name) => {
  const format = findFormat(name);
  const random = new Random(1);
  const hits = {
    tie: 0,
    cancellation: 0,
    carryThroughNines: 0,
    overflow: 0,
    subnormal: 0,
    invalid: 0,
    nonCanonical: 0,
  };
  for (let index = 0; index < 10_000; index++) {
    const words = floatOperands(random, format, 'add');
    const sum = (mode) => modelOf(format).operations.add.evaluate(words, mode);
    const [a, b, nearest, down, up] = [...words, ...[0, 1, 6].map((mode) => sum(mode).word)].map((word) =>
      decode(format, word),
    );
    hits.tie += sum(4).word !== sum(5).word;
    hits.cancellation += nearest.coefficient < 10n && a.coefficient > 1000n && b.coefficient > 1000n;
    hits.carryThroughNines += up.exponent > down.exponent;
    hits.overflow += (sum(0).flags & Flag.overflow) > 0;
    hits.subnormal +=
      nearest.coefficient > 0n && nearest.exponent + digitCount(nearest.coefficient) - 1 < 1 - format.emax;
    hits.invalid += (sum(0).flags & Flag.invalid) > 0;
    hits.nonCanonical += encode(format, a) !== words[0];
  }
  for (const [corner, count] of Object.entries(hits)) expect(count, corner).toBeGreaterThanOrEqual(10);
});

test.for(['decimal32', 'decimal64-bid'])('%s products show their low digits, and lone bits at every place', (name) => {
  const [format, random] = [findFormat(name), new Random(1)];
  const { precision, minExponent } = format;
  const draw = (operation) => floatOperands(random, format, operation).map((word) => decode(format, word));
  const [unit, lostPlaces] = [10n ** BigInt(precision), new Set()];
  const hits = { atThreshold: 0, upperHalfCancels: 0 };
  for (let index = 0; index < 5000; index++) {
    const [[a, b], [x, y, c]] = [draw('mul'), draw('fma')];
    if ([a, b, x, y, c].some(({ kind }) => kind !== 'finite')) continue;
    const product = a.coefficient * b.coefficient;
    const isLost = a.exponent + b.exponent + digitCount(product) <= minExponent;
    if (isLost && /^[1248]0*$/.test(product)) lostPlaces.add(digitCount(product));
    hits.atThreshold += product > unit && [1n, unit / 2n - 1n].includes(product % (unit / 2n));
    const isOpposite = c.negative === (x.negative === y.negative) && c.exponent === x.exponent + y.exponent + precision;
    hits.upperHalfCancels +=
      isOpposite && c.coefficient > 0n && c.coefficient === (x.coefficient * y.coefficient) / unit;
  }
  expect(lostPlaces.size).toBe(2 * precision);
  for (const [corner, count] of Object.entries(hits)) expect(count, corner).toBeGreaterThan(300);
});
