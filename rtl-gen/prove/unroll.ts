/** A clocked netlist's signals over several cycles, as combinational logic. Only what is asked for gets built. */
import { FALSE, type Gates, type Literal, positive, TRUE } from '../netlist/gates.js';
import type { Literals, Netlist } from '../netlist/netlist.js';

/** The value of one of the netlist's variables in a cycle, or undefined to leave it to the logic. */
export type Override = (variable: Literal, cycle: number) => Literal | undefined;

type Place = readonly [literal: Literal, cycle: number];

export class Unrolling {
  private readonly cycles: Map<Literal, Literal>[] = [];
  private readonly nextOf: ReadonlyMap<Literal, Literal>;

  /** Inputs, and registers in cycle 0, are free unless they are overridden. */
  constructor(
    private readonly netlist: Netlist,
    private readonly gates: Gates,
    private readonly override: Override,
  ) {
    this.nextOf = netlist.nextValues();
  }

  word(literals: Literals, cycle: number): Literal[] {
    return literals.map((literal) => this.at(literal, cycle));
  }

  at(literal: Literal, cycle: number): Literal {
    // A path through many cycles is too long for the call stack.
    const wanted: Place[] = [[literal, cycle]];
    for (let place = wanted.at(-1); place; place = wanted.at(-1)) {
      const missing = this.known(place) === undefined ? this.build(place) : undefined;
      if (missing) wanted.push(missing);
      else wanted.pop();
    }
    return this.known([literal, cycle]) as Literal;
  }

  private known([literal, cycle]: Place): Literal | undefined {
    const value = literal < 2 ? FALSE : this.cycles[cycle]?.get(positive(literal));
    return value === undefined ? undefined : value ^ (literal & 1);
  }

  /** Builds a variable, or gives a place that it needs first. */
  private build([literal, cycle]: Place): Place | undefined {
    const variable = positive(literal);
    let value = this.override(variable, cycle);
    if (value === undefined) {
      const sources = this.sourcesOf(variable, cycle);
      const values = sources.map((source) => this.known(source));
      if (values.includes(undefined)) return sources[values.indexOf(undefined)];
      const [first, whenClear, whenSet] = values as Literal[];
      if (first === undefined) value = this.gates.variable();
      else value = whenClear === undefined ? first : this.gates.mux(first, whenSet as Literal, whenClear);
    }
    this.cycles[cycle] ??= new Map();
    this.cycles[cycle].set(variable, value);
    return undefined;
  }

  /** None for a free variable, one for a copy, and three for a gate. */
  sourcesOf(variable: Literal, cycle: number): Place[] {
    const inputs = this.netlist.logic.inputsOf(variable);
    if (!inputs) {
      const next = this.nextOf.get(variable);
      return next === undefined || cycle === 0 ? [] : [[next, cycle - 1]];
    }
    const select = this.known([inputs[0], cycle]);
    if (select === FALSE || select === TRUE) return [[inputs[select === TRUE ? 2 : 1], cycle]];
    return inputs.map((input) => [input, cycle]);
  }
}

/** The values of input ports, bit by bit, for an Override. */
export function driving(netlist: Netlist, ports: Readonly<Record<string, Literals>>): Map<Literal, Literal> {
  return new Map(
    Object.entries(ports).flatMap(([name, values]) =>
      (netlist.wires.get(name) ?? []).map((literal, bit): [Literal, Literal] => [
        positive(literal),
        (values[bit] ?? FALSE) ^ (literal & 1),
      ]),
    ),
  );
}
