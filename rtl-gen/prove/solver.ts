/** CaDiCaL on a netlist of gates, which are turned into clauses as questions reach them. */
import { setImmediate } from 'node:timers/promises';
import { Cadical } from 'cadical-wasm';
import { type Gates, type Literal, not, positive } from '../netlist/gates.js';

export interface Limits {
  /** By `performance.now`. */
  readonly deadline: number;
  readonly signal?: AbortSignal;
}

export class OutOfTime extends Error {}

/** The solver blocks the event loop, and returns this often for progress and for signals. */
const SLICE_MS = 1000;

/** Simplifying the clauses pays for one hard question, and not for many easy ones. */
const TUNINGS = { one: {}, many: { lucky: false, inprocessing: false, phase: false } } as const;

export async function solverVersion(): Promise<string> {
  const cadical = await Cadical.create();
  const { signature } = cadical;
  cadical.dispose();
  return signature;
}

export class Solver {
  /** CaDiCaL's variables by ours. Its first is the constant. */
  private readonly numbers = new Map<Literal, number>([[0, 1]]);
  private sliceEnd = 0;

  private constructor(
    private readonly gates: Gates,
    private readonly limits: Limits,
    private readonly cadical: Cadical,
  ) {
    cadical.addClause([-1]);
    cadical.setTerminate(() => performance.now() > this.sliceEnd);
  }

  /** Lends a solver to `task`, and frees its memory afterwards. */
  static async with<T>(
    gates: Gates,
    limits: Limits,
    questions: keyof typeof TUNINGS,
    task: (solver: Solver) => Promise<T>,
  ): Promise<T> {
    const cadical = await Cadical.create({ quiet: true, ...TUNINGS[questions] });
    try {
      return await task(new Solver(gates, limits, cadical));
    } finally {
      cadical.dispose();
    }
  }

  addClause(literals: readonly Literal[]): void {
    this.cadical.addClause(this.encode(literals));
  }

  /** Whether all of `assumptions` can hold, and one of `anyOf` if it is given. Throws OutOfTime at the deadline. */
  async isPossible(assumptions: readonly Literal[], anyOf?: readonly Literal[]): Promise<boolean> {
    const [assumed, constraint] = [this.encode(assumptions), anyOf && this.encode(anyOf)];
    for (;;) {
      if (performance.now() > this.sliceEnd) await this.startSlice();
      if (constraint) this.cadical.constrain(constraint);
      const status = this.cadical.solve({ assumptions: assumed });
      if (status !== 'unknown') return status === 'satisfiable';
    }
  }

  /** The same, but undefined if it takes more than so many conflicts to tell. */
  async isPossibleWithin(conflicts: number, assumptions: readonly Literal[]): Promise<boolean | undefined> {
    const assumed = this.encode(assumptions);
    if (performance.now() > this.sliceEnd) await this.startSlice();
    // No slice ends this call, so that a proof takes the same course on any machine.
    const { sliceEnd } = this;
    this.sliceEnd = this.limits.deadline;
    const status = this.cadical.solve({ assumptions: assumed, conflicts });
    this.sliceEnd = sliceEnd;
    return status === 'unknown' ? undefined : status === 'satisfiable';
  }

  /** After a yes. A variable that no question has reached counts as false. */
  holds(literal: Literal): boolean {
    return this.numbers.has(positive(literal)) ? this.cadical.value(this.numberOf(literal)) : (literal & 1) === 1;
  }

  valueOf(word: readonly Literal[]): bigint {
    return word.reduceRight((high, literal) => 2n * high + BigInt(this.holds(literal)), 0n);
  }

  /** After a no: whether it rests on this assumption. */
  needed(assumption: Literal): boolean {
    return this.cadical.failed(this.numberOf(assumption));
  }

  private async startSlice(): Promise<void> {
    await setImmediate(undefined, { signal: this.limits.signal });
    if (performance.now() > this.limits.deadline) throw new OutOfTime();
    this.sliceEnd = Math.min(performance.now() + SLICE_MS, this.limits.deadline);
  }

  private numberOf(literal: Literal): number {
    const number = this.numbers.get(positive(literal)) as number;
    return literal & 1 ? -number : number;
  }

  private encode(literals: readonly Literal[]): number[] {
    const { gates, numbers } = this;
    const isNew = (variable: Literal): boolean => !numbers.has(variable);
    const cone = gates.cone(literals, (variable) => (isNew(variable) ? gates.inputsOf(variable) : undefined));
    const added = cone.filter(isNew).sort((a, b) => a - b);
    for (const variable of added) numbers.set(variable, numbers.size + 1);
    for (const output of added) for (const clause of clausesOf(gates, output)) this.addEncoded(clause);
    return literals.map((literal) => this.numberOf(literal));
  }

  private addEncoded(clause: readonly Literal[]): void {
    this.cadical.addClause(clause.map((literal) => this.numberOf(literal)));
  }
}

function clausesOf(gates: Gates, output: Literal): Literal[][] {
  const inputs = gates.inputsOf(output);
  if (!inputs) return [];
  const [select, whenClear, whenSet] = inputs;
  const and = (y: Literal, a: Literal, b: Literal): Literal[][] => [
    [not(y), a],
    [not(y), b],
    [y, not(a), not(b)],
  ];
  // With a constant input it is an AND gate, inversions aside, and those clauses propagate further.
  if (whenClear < 2) return and(output ^ whenClear, select, whenSet ^ whenClear);
  if (whenSet < 2) return and(output ^ whenSet, not(select), whenClear ^ whenSet);
  return [
    [not(select), not(whenSet), output],
    [not(select), whenSet, not(output)],
    [select, not(whenClear), output],
    [select, whenClear, not(output)],
  ];
}
