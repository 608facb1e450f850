/** Builds a netlist whose only gate is a multiplexer. Constants are folded, and equal gates are shared. */

/** Twice a variable's number, plus one if it is inverted. Variable 0 is the constant false. */
export type Literal = number;

export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

export function not(a: Literal): Literal {
  return a ^ 1;
}

export class Gates {
  /** Four literals for each gate: output, select, input for a clear select, input for a set one. Sources come first. */
  readonly list: Literal[] = [];
  literalCount = 2;
  private readonly known = new Map<string, Literal>();

  variable(): Literal {
    this.literalCount += 2;
    return this.literalCount - 2;
  }

  mux(select: Literal, whenSet: Literal, whenClear: Literal): Literal {
    if (select & 1) return this.mux(not(select), whenClear, whenSet);
    if (select === FALSE || whenSet === whenClear) return whenClear;
    if (whenSet === TRUE && whenClear === FALSE) return select;
    if (whenSet === FALSE && whenClear === TRUE) return not(select);
    const key = `${select} ${whenClear} ${whenSet}`;
    let output = this.known.get(key);
    if (output === undefined) {
      output = this.variable();
      this.known.set(key, output);
      this.list.push(output, select, whenClear, whenSet);
    }
    return output;
  }

  and(a: Literal, b: Literal): Literal {
    return this.mux(Math.min(a, b), Math.max(a, b), FALSE);
  }

  or(a: Literal, b: Literal): Literal {
    return this.mux(Math.min(a, b), TRUE, Math.max(a, b));
  }

  xor(a: Literal, b: Literal): Literal {
    return this.mux(Math.min(a, b), not(Math.max(a, b)), Math.max(a, b));
  }

  any(word: readonly Literal[]): Literal {
    return word.reduce((all, bit) => this.or(all, bit), FALSE);
  }

  /** The sum of two words of one length, with the carry as one more bit. */
  add(a: readonly Literal[], b: readonly Literal[], carryIn: Literal): Literal[] {
    let carry = carryIn;
    const sum = a.map((bit, index) => {
      const differs = this.xor(bit, b[index] ?? FALSE);
      const sumBit = this.xor(differs, carry);
      carry = this.mux(differs, carry, bit);
      return sumBit;
    });
    return [...sum, carry];
  }
}
