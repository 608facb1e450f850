import { ROUNDING_MODES } from '../../rtl-gen/formats/index.js';
import { bidRoundCase } from '../../rtl-gen/verify/oracles/bid-round.js';

/** For every count of digits dropped: next to a half and to a whole, under the smallest and the largest quotients. */
export function aroundEveryTie(digits: number) {
  const limit = 10n ** BigInt(digits);
  return Array.from({ length: digits + 3 }, (_, drop) => {
    const unit = 10n ** BigInt(drop);
    const wholes = [0n, unit, limit - 2n * unit, limit - unit];
    const values = wholes.flatMap((whole) =>
      [0n, 1n, unit / 2n - 1n, unit / 2n, unit / 2n + 1n, unit - 1n].map((rest) => whole + rest),
    );
    return [...new Set(values)]
      .filter((value) => value >= 0n && value < limit)
      .flatMap((value, index) =>
        ROUNDING_MODES.map((mode) => ({
          operation: 'round',
          mode,
          ...bidRoundCase(value, drop, index % 2 === 1, mode),
        })),
      );
  }).flat();
}
