/**
 * Proves that a clocked circuit never does something, by induction over cycles. The invariant is searched for as in
 * Aaron Bradley's "SAT-Based Model Checking without Unrolling", and then checked by itself.
 */
import { type Literal, not, positive } from '../netlist/gates.js';
import { type Counterexample, hexValues } from './claim.js';
import { type Limits, Solver } from './solver.js';
import { type Cube, entering, isInvariant, type System } from './system.js';

/** States from which `inputs`, and then those of the successors, lead to the bad. */
interface Threat {
  readonly cube: Cube;
  readonly inputs: Readonly<Record<string, string>>;
  readonly successor: Threat | undefined;
}

class Search {
  /** Level n holds cubes that n cycles from power-up cannot reach. Its switch turns them on, and all higher levels. */
  private readonly levels: { readonly on: Literal; cubes: Cube[] }[];

  constructor(
    private readonly system: System,
    private readonly solver: Solver,
    private readonly widener: Solver,
  ) {
    this.levels = [{ on: not(system.started), cubes: [] }];
  }

  /** Cubes that are never reached and cover the bad, or a threat that holds at power-up. */
  async run(): Promise<Cube[] | Threat> {
    const { levels, solver, system } = this;
    for (let top = 0; ; top++) {
      while (await solver.isPossible([this.on(top), system.bad])) {
        const real = await this.block(await this.threatFrom([system.bad], undefined), top);
        if (real) return real;
      }
      const on = system.gates.variable();
      if (top > 0) solver.addClause([not(this.on(top)), on]);
      levels.push({ on, cubes: [] });
      for (const [level, { cubes }] of levels.entries()) {
        if (level === 0 || level > top) continue;
        for (const cube of cubes) if (!(await this.canEnter(cube, level))) this.exclude(cube, level + 1);
        if (levels[level]?.cubes.length === 0) return levels.slice(level).flatMap((higher) => higher.cubes);
      }
    }
  }

  private on(level: number): Literal {
    return this.levels[level]?.on as Literal;
  }

  private canEnter(cube: Cube, from: number): Promise<boolean> {
    return this.solver.isPossible([this.on(from), ...entering(this.system, cube)], cube.map(not));
  }

  private exclude(cube: Cube, level: number): void {
    for (const lower of this.levels.slice(1, level + 1))
      lower.cubes = lower.cubes.filter((other) => !cube.every((literal) => other.includes(literal)));
    this.levels[level]?.cubes.push(cube);
    this.solver.addClause([not(this.on(level)), ...cube.map(not)]);
  }

  /** From the state that the solver has just found, keeps the bits that `targets` rest on. */
  private async threatFrom(targets: readonly Literal[], successor: Threat | undefined): Promise<Threat> {
    const { solver, widener } = this;
    const { gates, next, shown } = this.system;
    const values = gates.leaves(targets).map((variable) => (solver.holds(variable) ? variable : not(variable)));
    const state = values.filter((literal) => next.has(positive(literal)));
    const inputs = values.filter((literal) => !next.has(positive(literal)));
    await widener.isPossible([...inputs, ...state], targets.map(not));
    return { cube: state.filter((literal) => widener.needed(literal)), inputs: hexValues(solver, shown), successor };
  }

  /** Drops what literals it can from a cube that has just been found impossible to enter. */
  private async widest(cube: Cube, from: number): Promise<Cube> {
    const { solver, system } = this;
    const needed = (literals: Cube): Cube =>
      literals.filter(
        (literal) => literal === system.started || entering(system, [literal]).some((bit) => solver.needed(bit)),
      );
    let widest = needed(cube);
    for (const dropped of cube) {
      if (dropped === system.started || !widest.includes(dropped)) continue;
      const wider = widest.filter((literal) => literal !== dropped);
      if (!(await this.canEnter(wider, from))) widest = needed(wider);
    }
    return widest;
  }

  /** Excludes a threat up to the top level, or traces it back to power-up. */
  private async block(first: Threat, top: number): Promise<Threat | undefined> {
    const open = [{ threat: first, level: top }];
    for (let last = open.at(-1); last; last = open.at(-1)) {
      let { threat, level } = last;
      if (!threat.cube.includes(this.system.started)) return threat;
      if (await this.canEnter(threat.cube, level - 1)) {
        const entered = entering(this.system, threat.cube);
        open.push({ threat: await this.threatFrom(entered, threat), level: level - 1 });
        continue;
      }
      const cube = await this.widest(threat.cube, level - 1);
      while (level < top && !(await this.canEnter(cube, level))) level++;
      this.exclude(cube, level);
      open.pop();
    }
    return undefined;
  }
}

/** `known` are cubes that are never entered. They are checked with the rest. */
export async function findRun(
  system: System,
  known: readonly Cube[],
  limits: Limits,
): Promise<Counterexample | undefined> {
  const { gates } = system;
  const found = await Solver.with(gates, limits, 'many', (solver) => {
    for (const cube of known) solver.addClause(cube.map(not));
    return Solver.with(gates, limits, 'many', (widener) => new Search(system, solver, widener).run());
  });
  if (Array.isArray(found)) {
    if (!(await isInvariant(system, [...known, ...found], limits)))
      throw new Error('the invariant that was found does not hold');
    return undefined;
  }
  const cycles: Threat['inputs'][] = [];
  for (let threat: Threat | undefined = found; threat; threat = threat.successor) cycles.push(threat.inputs);
  return cycles;
}
