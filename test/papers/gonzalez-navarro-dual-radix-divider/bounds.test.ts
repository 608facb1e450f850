/** Convergence, on the tables that the generator emits. */
import { describe, expect, test } from 'vitest';
import { bitsForDigits } from '../../../rtl-gen/blocks/binary-bcd.js';
import {
  binaryConstants,
  DECIMAL_SCALE,
  decimalConstants,
} from '../../../rtl-gen/papers/gonzalez-navarro-dual-radix-divider/recurrence.js';
import { RADIX_10, RADIX_16 } from '../../../rtl-gen/papers/gonzalez-navarro-dual-radix-divider/selection.js';
import { divergences, probe, range } from '../../support/selection.js';

describe('dual-radix', () => {
  describe.for(['parallel', 'chained'])('with %s selection', (selection) => {
    test.for([8, 17, 35])('radix 10 converges for every divisor of %i digits', (digits) => {
      const [width, scale] = [bitsForDigits(digits), DECIMAL_SCALE[selection]];
      const lookUp = probe([8], (top) => decimalConstants(top.padLow(width - 8), digits, selection));
      const [least, most] = [digits - 1, digits].map((power) => 10 ** power / 2 ** (width - 8));
      const units = range(Math.floor(scale * least), Math.ceil(scale * most));
      expect(divergences(RADIX_10, units, (_, divisor) => lookUp(Math.floor(divisor / scale)), 8)).toEqual([]);
    });
  });

  test('radix 16 converges for every divisor', () => {
    expect(divergences(RADIX_16, range(128, 255), probe([8], binaryConstants))).toEqual([]);
  });

  test('a constant that is too large is found out', () => {
    const lookUp = probe([8], binaryConstants);
    const faulty = (top) => ({ ...lookUp(top), mL2: lookUp(top).mL2 + 4 });
    expect(divergences(RADIX_16, [128], faulty)).not.toEqual([]);
  });
});
