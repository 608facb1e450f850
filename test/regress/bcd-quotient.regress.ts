import { expect, test } from 'vitest';
import { countGates } from '../../rtl-gen/flow/gates.js';
import { generate } from '../../rtl-gen/index.js';
import { TWO_FORMS } from '../support/dividers.js';
import { regressUnit } from '../support/regression.js';

// The regression of `div` takes the same cores deeper.
regressUnit('bcd-quotient', ({ arch }) => ({
  count: 20_000,
  ...(TWO_FORMS.includes(arch) && { mapping: 'published' }),
}));

test('a cycle of radix100 takes at most 42 FO4', async () => {
  const design = generate({ unit: 'bcd-quotient', arch: 'radix100', digits: 16, mapping: 'published' });
  expect((await countGates(design)).fo4).toBeLessThanOrEqual(42);
});
