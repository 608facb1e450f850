/** A clocked circuit with something that it must never do. */
import { type Gates, type Literal, not, positive } from '../netlist/gates.js';
import type { Words } from './claim.js';
import { type Limits, Solver } from './solver.js';

export interface System {
  readonly gates: Gates;
  /** Each register's next value, by its output. Every other free variable is an input. */
  readonly next: ReadonlyMap<Literal, Literal>;
  /** The one register that is known at power-up, when it is clear. */
  readonly started: Literal;
  readonly bad: Literal;
  /** The inputs that a counterexample shows. */
  readonly shown: Words;
}

/** The states in which all of these literals hold. */
export type Cube = readonly Literal[];

/** What must hold in a cycle for the next one to be in this cube. */
export function entering({ next }: System, cube: Cube): Literal[] {
  return cube.map((literal) => (next.get(positive(literal)) as Literal) ^ (literal & 1));
}

/** Whether staying out of these cubes holds at power-up, carries over to the next cycle, and rules out the bad. */
export function isInvariant(system: System, cubes: readonly Cube[], limits: Limits): Promise<boolean> {
  const { gates, started, bad } = system;
  return Solver.with(gates, limits, 'many', async (solver) => {
    for (const cube of cubes) solver.addClause(cube.map(not));
    for (const cube of cubes) {
      if (!cube.includes(started) || (await solver.isPossible(entering(system, cube)))) return false;
    }
    return !(await solver.isPossible([bad]));
  });
}

/** More registers than this are a datapath, and have too many pairs. */
const MOST_PAIRED = 200;

/**
 * The pairs of register values that never occur together: all are supposed so, and those that can be entered are
 * struck out until none can. This ties the bits of counters to each other, which a search is slow to do.
 */
export function impossiblePairs(system: System, limits: Limits): Promise<Cube[]> {
  const { gates, next, started, bad } = system;
  const sourcesOf = (variable: Literal): Literal[] | undefined =>
    next.has(variable) ? entering(system, [variable]) : gates.inputsOf(variable);
  const registers = gates.cone([bad], sourcesOf).filter((variable) => next.has(variable) && variable !== started);
  const values = registers.length > MOST_PAIRED ? [] : registers.flatMap((register) => [register, not(register)]);
  const pairs = values.flatMap((first, index) => values.slice(index).map((second): Cube => [started, first, second]));

  return Solver.with(gates, limits, 'many', async (solver) => {
    // A switch for each pair keeps the circuit out of it for as long as it is assumed.
    let left = pairs.map((cube) => ({ cube, entered: entering(system, cube), on: gates.variable() }));
    for (const { cube, on } of left) solver.addClause([on, ...cube].map(not));
    for (;;) {
      const anyEntered = left.map(({ entered }) => gates.all(entered));
      const switches = left.map(({ on }) => on);
      if (!(await solver.isPossible(switches, anyEntered))) return left.map(({ cube }) => cube);
      left = left.filter(({ entered }) => !entered.every((literal) => solver.holds(literal)));
    }
  });
}
