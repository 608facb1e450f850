/** Convergence, on the tables that the generator emits. */
import { describe, expect, test } from 'vitest';
import { addCarrySaveInGates } from '../../../rtl-gen/papers/shared/dividers/bcd-carry-save.js';
import { lookUpFactor, scaledAddends } from '../../../rtl-gen/papers/wang-radix100-divider/prescale.js';
import { selectPair } from '../../../rtl-gen/papers/wang-radix100-divider/select.js';
import { fromBcd, probe, range, toBcd } from '../../support/selection.js';

describe('radix100', () => {
  test('prescaling brings every divisor between 1 and 1 + 1/99', () => {
    const addendsOf = probe([4, 12], (one, prefix) => scaledAddends(one, lookUpFactor(prefix), addCarrySaveInGates));
    const outside = range(400, 999).filter((prefix) => {
      const { leading, tenths, hundredths } = addendsOf(1, toBcd(prefix));
      const fine = ({ fine: size, negative }) => (negative ? -1 : 1) * fromBcd(size);
      const coarse = fromBcd(leading.digits) + Number(leading.carries.toString(2)) + fromBcd(hundredths.coarse);
      const thousandths = coarse + fine(tenths) + fine(hundredths);
      return thousandths * prefix < 1e6 || 99 * thousandths * (prefix + 1) > 1e8;
    });
    expect(outside).toEqual([]);
  });

  test('every estimate keeps the residual from -1 to below the divisor', () => {
    const select = probe([12, 6, 1], selectPair);
    // Two lines at once give no whole size, and so fail.
    const size = (oneHot) => (oneHot ? Math.log2(oneHot) + 1 : 0);
    const taken = ({ added, subtracted }, sizes = [0, 1, 2, 3, 4, 5]) =>
      added && subtracted ? Number.NaN : sizes[size(subtracted)] - sizes[size(added)];
    for (const truncated of range(-100, 101)) {
      for (const late of [0, 1]) {
        for (const carries of [0, 1, 12, 20, 102, 222]) {
          const digits = toBcd((2000 + truncated - late - carries) % 1000);
          const { high, low, carry, negative, compensation, pair } = select(
            digits,
            Number.parseInt(`${carries}`, 4),
            late,
          );
          const q =
            10 * taken(high) + taken(carry ? low.withCarry : low.withoutCarry) + taken(compensation, [0, 10, 100, 110]);
          expect([fromBcd(pair), negative === 1 && q !== 0]).toEqual([(q + 100) % 100, q < 0]);
          // In 99ths. The bounds are linear in the divisor, and no residual reaches the divisor.
          for (const divisor of [99, 100].filter((d) => 99 * truncated < 100 * d)) {
            expect(99 * truncated - q * divisor).toBeGreaterThanOrEqual(-99);
            expect(Math.min(99 * (truncated + 1), 100 * divisor) - q * divisor).toBeLessThanOrEqual(divisor);
          }
        }
      }
    }
  });
});
