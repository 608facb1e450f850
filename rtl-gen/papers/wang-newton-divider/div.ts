import { isLean, MAPPING } from '../../architecture/mapping.js';
import { choiceOption, integerOption, type Option } from '../../architecture/options.js';
import type { DividerCore } from '../../blocks/dividers/core.js';
import { thousandsCore } from '../../blocks/multipliers/thousands.js';
import { type BcdDivider, bcdDivider } from '../../operators/div/shell.js';
import { UsageError } from '../../support/errors.js';
import { carrySaveAdder } from '../shared/dividers/bcd-carry-save.js';
import { newtonCore } from './core.js';
import { parallelMultiplier, sequentialMultiplier } from './multipliers.js';

const SEED_DIGITS: Option<number> = integerOption('seed-digits', 'divisor digits that index the seed table', 2, 4, 3);
const MULTIPLIER: Option<'sequential' | 'parallel'> = choiceOption(
  'multiplier',
  'the kind of multiplier: sequential or parallel',
  ['sequential', 'parallel'],
  'sequential',
);
const DIGITS_PER_CYCLE: Option<number> = {
  ...integerOption('digits-per-cycle', 'digits that a sequential multiplier takes in a cycle', 1, 4, 1),
  notWith: { option: MULTIPLIER.name, value: 'parallel' },
};

export const newtonDivider: BcdDivider = bcdDivider({
  name: 'newton',
  summary: 'Newton-Raphson iteration from a seed table, on one multiplier',
  source: 'Wang and Schulte, Processing Unit Having Decimal Floating-Point Divider Using Newton-Raphson Iteration',
  options: [SEED_DIGITS, MULTIPLIER, DIGITS_PER_CYCLE, MAPPING],
  core: (precision, context): DividerCore => {
    const digitsPerCycle = context.option(DIGITS_PER_CYCLE);
    const isParallel = context.option(MULTIPLIER) === 'parallel';
    if (isParallel && digitsPerCycle !== 1) {
      throw new UsageError(`--digits-per-cycle ${digitsPerCycle} needs --multiplier sequential, not parallel`);
    }
    const multiplier = isParallel
      ? parallelMultiplier(thousandsCore, context, context.pipelining)
      : sequentialMultiplier(digitsPerCycle, carrySaveAdder(isLean(context)));
    return newtonCore(precision, context.option(SEED_DIGITS), multiplier);
  },
});
