/**
 * Answers a question about two circuits that compute the same thing, by SAT sweeping. From the inputs on, each gate that
 * the solver proves equal to an earlier one is replaced by it, so what is left to prove shrinks. Simulation only
 * proposes the pairs.
 */
import { FALSE, Gates, type Literal, not } from '../../netlist/gates.js';
import { type Limits, Solver } from '../solver.js';
import type { Assignment, Question } from './question.js';
import { Signatures } from './signatures.js';

/** A pair that takes more conflicts than this stays apart. */
const EFFORT = 20_000;

/** A question's gates in another circuit. */
class Copy {
  /** By the question's variable. */
  readonly literals: Literal[];

  constructor(
    private readonly question: Question,
    private readonly gates: Gates,
    free: readonly Literal[],
  ) {
    this.literals = [FALSE, ...free];
  }

  get isWhole(): boolean {
    return this.literals.length > this.question.free + this.question.gates.length / 3;
  }

  of(literal: Literal): Literal {
    return (this.literals[literal >> 1] as Literal) ^ (literal & 1);
  }

  /** The next gate, on the copies of its inputs. */
  next(): Literal {
    const place = 3 * (this.literals.length - 1 - this.question.free);
    const input = (index: number): Literal => this.of(this.question.gates[place + index] as Literal);
    return this.gates.mux(input(0), input(2), input(1));
  }
}

/** An assignment that meets the condition and is bad, or undefined if there is none. Throws OutOfTime. */
export async function answer(question: Question, limits: Limits): Promise<Assignment | undefined> {
  const gates = new Gates();
  const free = gates.variables(question.free);
  const modelOf = (solver: Solver): Assignment => free.map((variable) => solver.holds(variable));
  // Gates are equal only under the condition, so that is taken from a copy in which none are merged.
  const [plain, merged] = [new Copy(question, gates, free), new Copy(question, gates, free)];
  while (plain.literals.length <= question.condition >> 1) plain.literals.push(plain.next());
  const condition = plain.of(question.condition);

  const witness = await Solver.with(gates, limits, 'many', async (solver) => {
    solver.addClause([condition]);
    if (!(await solver.isPossible([]))) return undefined;
    const signatures = new Signatures(question, modelOf(solver));
    const simplest = async (variable: number, built: Literal): Promise<Literal> => {
      for (;;) {
        const twin = signatures.twinOf(variable);
        if (twin >> 1 === variable || merged.of(twin) === built) return built;
        const other = merged.of(twin);
        let differs = await solver.isPossibleWithin(EFFORT, [built, not(other)]);
        if (differs === false) differs = await solver.isPossibleWithin(EFFORT, [not(built), other]);
        if (!differs) return differs === false ? other : built;
        signatures.refine(modelOf(solver));
      }
    };
    while (!merged.isWhole && !signatures.witness)
      merged.literals.push(await simplest(merged.literals.length, merged.next()));
    return signatures.witness;
  });
  if (witness || !merged.isWhole) return witness;

  return Solver.with(gates, limits, 'one', async (solver) => {
    solver.addClause([condition]);
    solver.addClause([merged.of(question.bad)]);
    return (await solver.isPossible([])) ? modelOf(solver) : undefined;
  });
}
