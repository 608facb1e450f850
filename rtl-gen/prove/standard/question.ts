/** A question for the solver as plain data, which can be hashed and sent to another process. */
import { FALSE, type Gates, type Literal, positive } from '../../netlist/gates.js';

/** Can `condition` and `bad` both hold? Variable 0 is false, the free variables follow, and then the gates. */
export interface Question {
  readonly free: number;
  /** For each gate: its select, its input for a clear select, and that for a set one. */
  readonly gates: Int32Array;
  readonly condition: Literal;
  readonly bad: Literal;
}

/** A value for each free variable. */
export type Assignment = readonly boolean[];

/** The question has only the gates that it needs. `sources` are its free variables as `gates` knows them. */
export function questionOf(gates: Gates, condition: Literal, bad: Literal): { question: Question; sources: Literal[] } {
  const cone = gates.cone([condition, bad]).sort((a, b) => a - b);
  const sources = cone.filter((variable) => !gates.inputsOf(variable));
  const outputs = cone.filter((variable) => gates.inputsOf(variable));
  const places = new Map([FALSE, ...sources, ...outputs].map((variable, place) => [variable, 2 * place]));
  const renamed = (literal: Literal): Literal => (places.get(positive(literal)) as Literal) ^ (literal & 1);
  const list = Int32Array.from(outputs.flatMap((output) => gates.inputsOf(output)?.map(renamed) ?? []));
  return { question: { free: sources.length, gates: list, condition: renamed(condition), bad: renamed(bad) }, sources };
}
