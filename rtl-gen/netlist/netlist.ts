/** A two-state, cycle-based simulator of gates and registers. */
import type { Gates, Literal } from './gates.js';

/** A word, least significant bit first. */
export type Literals = readonly Literal[];

export interface Latch {
  readonly input: Literal;
  readonly output: Literal;
  readonly initial: number | undefined;
}

const HEX = '0123456789abcdef';

export class Netlist {
  /** The value of each literal, so that an inversion costs nothing. */
  private readonly values: Uint8Array;
  private readonly gates: Int32Array;
  private readonly latchInputs: Int32Array;
  private readonly latchOutputs: Int32Array;
  private readonly nextState: Uint8Array;

  /** `wires` has every named wire, ports included. Names inside instances have dots in them. */
  constructor(
    readonly logic: Gates,
    readonly latches: readonly Latch[],
    readonly wires: ReadonlyMap<string, Literals>,
  ) {
    this.values = Uint8Array.from({ length: logic.literalCount }, (_, literal) => literal & 1);
    this.gates = logic.levelled();
    this.latchInputs = Int32Array.from(latches, ({ input }) => input);
    this.latchOutputs = Int32Array.from(latches, ({ output }) => output);
    this.nextState = new Uint8Array(latches.length);
  }

  port(name: string): Literals {
    const literals = this.wires.get(name);
    if (!literals) throw new RangeError(`the netlist has no wire ${name}`);
    return literals;
  }

  /** Each register's next value, by its output. The map is the caller's to extend. */
  nextValues(): Map<Literal, Literal> {
    return new Map(this.latches.map(({ input, output }) => [output, input]));
  }

  /** Registers with no initial value get a random one, so that a missing reset shows. */
  powerUp(random: { below(count: number): number }): void {
    for (const { output, initial } of this.latches) this.setLiteral(output, initial ?? random.below(2));
  }

  /** For ports of up to 32 bits. */
  set(port: Literals, value: number): void {
    for (let bit = 0; bit < port.length; bit++) this.setLiteral(port[bit] ?? 0, (value >>> bit) & 1);
  }

  get(port: Literals): number {
    return port.reduceRight((high, literal) => 2 * high + (this.values[literal] ?? 0), 0);
  }

  setHex(port: Literals, hex: string): void {
    for (let bit = 0; bit < port.length; bit += 4) {
      const digit = HEX.indexOf(hex.charAt(hex.length - 1 - bit / 4));
      for (let place = 0; place < 4; place++) this.setLiteral(port[bit + place] ?? 0, (digit >> place) & 1);
    }
  }

  getHex(port: Literals): string {
    let hex = '';
    for (let bit = 0; bit < port.length; bit += 4) {
      let digit = 0;
      for (let place = 0; place < 4; place++) digit |= (this.values[port[bit + place] ?? 0] ?? 0) << place;
      hex = HEX.charAt(digit) + hex;
    }
    return hex;
  }

  /** Brings all logic up to date with the inputs and registers. */
  settle(): void {
    const { gates, values } = this;
    for (let index = 0; index < gates.length; index += 4) {
      const output = gates[index] as number;
      const select = values[gates[index + 1] as number] as number;
      const value = values[gates[index + 2 + select] as number] as number;
      values[output] = value;
      values[output + 1] = value ^ 1;
    }
  }

  /** A rising edge. The logic must have settled, and is stale afterwards. */
  clock(): void {
    const { latchInputs, latchOutputs, values, nextState } = this;
    for (let index = 0; index < nextState.length; index++)
      nextState[index] = values[latchInputs[index] as number] as number;
    for (let index = 0; index < nextState.length; index++)
      this.setLiteral(latchOutputs[index] as number, nextState[index] as number);
  }

  private setLiteral(literal: number, value: number): void {
    this.values[literal] = value;
    this.values[literal ^ 1] = value ^ 1;
  }
}
