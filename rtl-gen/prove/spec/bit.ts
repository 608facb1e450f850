/** A truth value that depends on a circuit's inputs. Working with one builds gates. */
import { FALSE, Gates, type Literal, not, TRUE } from '../../netlist/gates.js';

/** Constants belong to no circuit. They fold, so nothing is ever added to this one. */
const NO_CIRCUIT = new Gates();

export class Bit {
  constructor(
    readonly literal: Literal,
    private readonly gates: Gates = NO_CIRCUIT,
  ) {}

  get not(): Bit {
    return new Bit(not(this.literal), this.gates);
  }

  and(other: Bit): Bit {
    const gates = this.circuitWith(other);
    return new Bit(gates.and(this.literal, other.literal), gates);
  }

  or(other: Bit): Bit {
    return this.not.and(other.not).not;
  }

  xor(other: Bit): Bit {
    const gates = this.circuitWith(other);
    return new Bit(gates.xor(this.literal, other.literal), gates);
  }

  pick(ifSet: Bit, ifClear: Bit): Bit {
    const gates = this.circuitWith(ifSet, ifClear);
    return new Bit(gates.mux(this.literal, ifSet.literal, ifClear.literal), gates);
  }

  private circuitWith(...others: Bit[]): Gates {
    return [this, ...others].find(({ gates }) => gates !== NO_CIRCUIT)?.gates ?? NO_CIRCUIT;
  }
}

export const NO = new Bit(FALSE);
export const YES = new Bit(TRUE);

/** Least significant bit first. */
export type Word = readonly Bit[];

export function any(bits: Word): Bit {
  return bits.reduce((found, bit) => found.or(bit), NO);
}

export function all(bits: Word): Bit {
  return any(bits.map((bit) => bit.not)).not;
}

export function wordOf(gates: Gates, literals: readonly Literal[]): Bit[] {
  return literals.map((literal) => new Bit(literal, gates));
}

export function literalsOf(word: Word): Literal[] {
  return word.map(({ literal }) => literal);
}
