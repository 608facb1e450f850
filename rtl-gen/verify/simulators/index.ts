/** Chooses a simulator. */
import { chooseName, type Suggested } from '../../support/values.js';
import { builtin } from './builtin.js';
import { icarus } from './icarus.js';
import type { Simulator } from './simulator.js';
import { verilator } from './verilator.js';

/** Best first. */
const SIMULATORS: readonly Simulator[] = [verilator, icarus, builtin];

export type SimulatorChoice = Suggested<'auto' | 'verilator' | 'icarus' | 'builtin'>;

export const SIMULATOR_NAMES: readonly string[] = ['auto', ...SIMULATORS.map(({ name }) => name)];

export function findSimulator(wanted: unknown = 'auto'): Simulator {
  const name = chooseName('simulator', wanted, SIMULATOR_NAMES);
  return (
    SIMULATORS.find((simulator) => (name === 'auto' ? simulator.isInstalled() : simulator.name === name)) ?? builtin
  );
}
