/** The `out_flags` word. */
import { Flag, type FlagName } from '../formats/index.js';
import { cat, constant, type Signal } from '../hdl/index.js';

export interface FloatResult {
  readonly result: Signal;
  readonly flags: Signal;
}

/** A flag that is not given is never raised. */
export function flagsWord(flags: Partial<Record<FlagName, Signal>>): Signal {
  return cat(...(Object.keys(Flag) as FlagName[]).map((name) => flags[name] ?? constant(0, 1)));
}
