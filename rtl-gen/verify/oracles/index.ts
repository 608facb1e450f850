/** Chooses the oracle for a design. */

import type { DesignConfig } from '../../units/config.js';
import { bcdAddOracle } from './bcd-add.js';
import { bcdMulOracle } from './bcd-mul.js';
import { bcdSumOracle } from './bcd-sum.js';
import { bidRoundOracle } from './bid-round.js';
import { floatOracle } from './float.js';
import type { Oracle } from './oracle.js';

/** By unit. */
const INTEGER_ORACLES: Readonly<Record<string, (digits: number, config: DesignConfig) => Oracle>> = {
  'bcd-add': bcdAddOracle,
  'bid-round': bidRoundOracle,
  'bcd-mul': bcdMulOracle,
  'bcd-sum': bcdSumOracle,
};

export function oracleFor(config: DesignConfig): Oracle {
  const { unit, format, digits = 0 } = config;
  const oracle = format ? floatOracle(format) : INTEGER_ORACLES[unit.name]?.(digits, config);
  if (!oracle) throw new RangeError(`there is no oracle for ${unit.name}`);
  return oracle;
}
