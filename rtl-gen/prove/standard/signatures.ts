/** Simulates a question, 32 inputs at a time, to guess which of its gates are equal wherever its condition holds. */
import type { Literal } from '../../netlist/gates.js';
import { Random } from '../../verify/random.js';
import type { Assignment, Question } from './question.js';

const LANES = 32;
const WALK_STEPS = 200;

export class Signatures {
  /** An input at which `bad` was seen to hold. */
  witness: Assignment | undefined;
  private readonly random = new Random(1);
  /** By variable: its value in each lane, its value at the first input, and a hash of how it has differed from that. */
  private readonly values: Int32Array;
  private readonly first: Int32Array;
  private readonly hashes: Int32Array;

  /** `start` meets the condition. Each lane walks from there at random, and takes back the steps that leave it. */
  constructor(
    private readonly question: Question,
    start: Assignment,
  ) {
    this.values = new Int32Array(1 + question.free + question.gates.length / 3);
    this.hashes = new Int32Array(this.values.length);
    let lanes = start.map((value) => -Number(value));
    this.simulate(lanes);
    this.first = this.values.slice();
    const rarely = (): number => this.random.word() & this.random.word() & this.random.word() & this.random.word();
    for (let step = 0; step < WALK_STEPS; step++) {
      const flips = lanes.map(rarely);
      const met = this.observe(lanes.map((word, index) => word ^ (flips[index] as number)));
      lanes = lanes.map((word, index) => word ^ ((flips[index] as number) & met));
    }
  }

  /** The first literal that has always had this variable's value. It may be the variable itself. */
  twinOf(variable: number): Literal {
    const twin = this.hashes.indexOf(this.hashes[variable] as number);
    return 2 * twin + Number(this.first[twin] !== this.first[variable]);
  }

  /** Learns from an input, and from some that differ from it in one bit. */
  refine(input: Assignment): void {
    const lanes = input.map((value) => -Number(value));
    for (let lane = 1; lane < LANES; lane++) {
      const flipped = this.random.below(lanes.length);
      lanes[flipped] = (lanes[flipped] as number) ^ (1 << lane);
    }
    this.observe(lanes);
  }

  /** Gives the lanes that meet the condition, which alone count. */
  private observe(lanes: readonly number[]): number {
    const { values, first, hashes, question } = this;
    this.simulate(lanes);
    const met = this.valueOf(question.condition);
    for (let variable = 0; variable < values.length; variable++) {
      const differs = ((values[variable] as number) ^ (first[variable] as number)) & met;
      const mixed = Math.imul((hashes[variable] as number) ^ differs, 0x9e3779b1);
      hashes[variable] = mixed ^ (mixed >>> 15);
    }
    const failing = met & this.valueOf(question.bad);
    if (failing) this.witness ??= lanes.map((word) => (word & failing & -failing) !== 0);
    return met;
  }

  private simulate(lanes: readonly number[]): void {
    const { gates, free } = this.question;
    this.values.set(lanes, 1);
    for (let place = 0, variable = 1 + free; place < gates.length; place += 3, variable++) {
      const select = this.valueOf(gates[place] as Literal);
      const [whenClear, whenSet] = [gates[place + 1] as Literal, gates[place + 2] as Literal];
      this.values[variable] = (~select & this.valueOf(whenClear)) | (select & this.valueOf(whenSet));
    }
  }

  private valueOf(literal: Literal): number {
    return (this.values[literal >> 1] as number) ^ -(literal & 1);
  }
}
