/** Single-bit gates, with constants folded and equal gates shared as synthesis would. For estimates only. */
import { at } from '../graph/signal.js';

/** Twice a gate's index, plus one if it is inverted. */
export type Literal = number;

export const LOW: Literal = 0;
export const HIGH: Literal = 1;

export interface Gate {
  /**
   * `logic` has up to four inputs, and can share a LUT with its neighbours. `table` takes LUTs of its own. `carry` is a
   * link of a chain, whose last input is the link before, and `sum` is a chain's output that no other logic can join.
   * `block` is a DSP or RAM block, and `pin` one of its outputs. A register's second input is its enable.
   */
  readonly kind: 'input' | 'register' | 'logic' | 'table' | 'carry' | 'sum' | 'block' | 'pin';
  /** All but a register's are earlier in the list. */
  inputs: readonly Literal[];
  /** Of a table, a block, or a block's register. */
  readonly cost?: Cost;
}

export interface Cost {
  readonly ns: number;
  readonly luts?: number;
  readonly ramLuts?: number;
  readonly dsps?: number;
  readonly brams?: number;
  /** A DSP block whose long wires are timed as such, and so need no allowance. */
  readonly hasTimedWires?: boolean;
  /** Zero for a register inside a DSP block or a LUT RAM. */
  readonly ffs?: 0;
}

export const indexOf = (literal: Literal): number => literal >> 1;
export const inverse = (literal: Literal): Literal => literal ^ 1;
export const isConstant = (literal: Literal): boolean => literal <= HIGH;

export class GateList {
  /** The first stands for the constants. */
  readonly gates: Gate[] = [{ kind: 'input', inputs: [] }];
  private readonly known = new Map<string, Literal>();

  add(gate: Gate): Literal {
    return 2 * (this.gates.push(gate) - 1);
  }

  gateOf(literal: Literal): Gate {
    return at(this.gates, indexOf(literal));
  }

  /** Gates with the same `role` and inputs are one. */
  shared(role: string, kind: Gate['kind'], inputs: readonly Literal[], cost?: Cost): Literal {
    const key = `${role} ${inputs}`;
    let literal = this.known.get(key);
    if (literal === undefined) {
      literal = this.add({ kind, inputs, cost });
      this.known.set(key, literal);
    }
    return literal;
  }

  and(a: Literal, b: Literal): Literal {
    if (a > b) return this.and(b, a);
    if (a === LOW || a === inverse(b)) return LOW;
    return a === HIGH || a === b ? b : this.shared('&', 'logic', [a, b]);
  }

  or(a: Literal, b: Literal): Literal {
    return inverse(this.and(inverse(a), inverse(b)));
  }

  xor(a: Literal, b: Literal): Literal {
    if (a > b) return this.xor(b, a);
    if (isConstant(a) || indexOf(a) === indexOf(b)) return a ^ b;
    return this.shared('^', 'logic', [a & ~1, b & ~1]) ^ ((a ^ b) & 1);
  }

  mux(select: Literal, whenSet: Literal, whenClear: Literal): Literal {
    if (select === HIGH || whenSet === whenClear) return whenSet;
    if (select === LOW) return whenClear;
    if (isConstant(whenSet)) return this.and(inverse(select), whenClear ^ whenSet) ^ whenSet;
    if (isConstant(whenClear)) return this.and(select, whenSet ^ whenClear) ^ whenClear;
    return this.shared('?', 'logic', [select, whenSet, whenClear]);
  }

  /** The majority of three, on a carry chain. */
  carry(a: Literal, b: Literal, carryIn: Literal): Literal {
    if (a === b) return a;
    if (a === inverse(b)) return carryIn;
    if (isConstant(carryIn) && (isConstant(a) || isConstant(b)))
      return a === carryIn ? a : b === carryIn ? b : Math.max(a, b);
    return this.shared('c', 'carry', [a, b, carryIn]);
  }

  /** Pairs neighbours, level by level. */
  reduce(terms: readonly Literal[], combine: (a: Literal, b: Literal) => Literal): Literal {
    if (terms.length === 1) return at(terms, 0);
    const half = 2 ** Math.ceil(Math.log2(terms.length) - 1);
    return combine(this.reduce(terms.slice(0, half), combine), this.reduce(terms.slice(half), combine));
  }
}
