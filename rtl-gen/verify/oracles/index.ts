/** Chooses the oracle for a design. */
import type { DesignConfig } from '../../units/config.js';
import { floatOracle } from './float.js';
import type { Oracle } from './oracle.js';

export function oracleFor(config: DesignConfig): Oracle {
  if (!config.format) throw new RangeError(`there is no oracle for ${config.unit.name}`);
  return floatOracle(config.format);
}
