import { expect, test } from 'vitest';
import { FPU_OPERATIONS, IEEE_FORMATS, OPERATIONS, operationInfo } from '../../rtl-gen/formats/index.js';
import { compute, list } from '../../rtl-gen/index.js';
import { offeredOperations } from '../../rtl-gen/units/catalogue.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { floatOperands } from '../../rtl-gen/verify/stimulus/index.js';

test('codes have no gaps, since a place in the list is a code', () => {
  expect(FPU_OPERATIONS.map((name) => operationInfo(name).code)).toEqual([...FPU_OPERATIONS.keys()]);
});

test.for(OPERATIONS)('$name has stimulus of its arity, a model and hardware', ({ name, arity }) => {
  const [random, [format]] = [new Random(1), IEEE_FORMATS];
  for (let count = 0; count < 50; count++) {
    const words = floatOperands(random, format, name);
    expect(words).toHaveLength(arity);
    expect(compute(format.name, name, words).word).toBeLessThan(2n ** 32n);
  }
  expect(list().some((entry) => offeredOperations(entry).includes(name))).toBe(true);
});
