/** What is to be proved, and the proof of a claim that has no clock. */
import type { Gates, Literal } from '../netlist/gates.js';
import type { Literals } from '../netlist/netlist.js';
import { type Limits, Solver } from './solver.js';

/** Ports in hex, cycle by cycle. */
export type Counterexample = readonly Readonly<Record<string, string>>[];

export type Words = Readonly<Record<string, Literals>>;

export interface Claim {
  readonly name: string;
  readonly statement: string;
  /** Undefined means that there is no counterexample. Throws OutOfTime. */
  refute(limits: Limits): Promise<Counterexample | undefined>;
}

export function hexValues(solver: Solver, words: Words): Record<string, string> {
  return Object.fromEntries(
    Object.entries(words).map(([name, word]) => [name, `0x${solver.valueOf(word).toString(16)}`]),
  );
}

/** Looks for values that make `bad` true, and gives those of `shown`. */
export function findCase(
  gates: Gates,
  bad: Literal,
  shown: Words,
  limits: Limits,
): Promise<Counterexample | undefined> {
  return Solver.with(gates, limits, 'one', async (solver) => {
    solver.addClause([bad]);
    return (await solver.isPossible([])) ? [hexValues(solver, shown)] : undefined;
  });
}
