/** Collects the tallies of one row, and gives for each a way to read its total later. */
import { at, constant, type Signal, scope } from '../../hdl/index.js';
import type { Plan as BinPlan } from '../../operators/sum/plan.js';
import type { Term } from '../../operators/sum/tally.js';
import type { Window } from '../../operators/sum/window.js';
import { type Aggregate, identityOf } from '../plan.js';
import { widthOf } from '../ranges.js';
import { MOST_ROWS } from '../types.js';
import type { Amount } from './amount.js';
import { type Bounded, bit, bounded, fixed, NO, YES } from './bounded.js';
import type { Means } from './means.js';
import { type Tally, unsigned } from './tallies.js';

/** A DECFLOAT on its way to a sum that is too wide for a tally, and is kept in bins. */
export interface BinnedTerm {
  readonly name: string;
  readonly plan: BinPlan;
  readonly term: Pick<Term, 'digits' | 'position' | 'negative'>;
  readonly hasValue: Signal;
  /** The bins in use, from the tallies. */
  readonly span: (totals: Totals) => { least: Signal; highestBin: Signal };
}

/** The total of each tally, and for each sum that is kept in bins, its leading digits. */
export interface Totals {
  readonly words: readonly Signal[];
  readonly windows?: readonly Window[];
}

/** These hold no signal, and so serve in any later stage. */
export type WordReader = (totals: Totals) => Signal;
export type Reader = (totals: Totals, means: Means) => Amount;

/** The tallies of one row. Aggregates that need the same one share it, as two averages do their count. */
export class Tallies {
  readonly list: Tally[] = [];
  readonly terms: BinnedTerm[] = [];
  private readonly places = new Map<string, number>();
  private owner = { name: 'rows', text: 'the rows' };

  /** A row gives nothing unless it `counts`. With `mayBeEmpty`, totals are read even if no row has. */
  constructor(
    private readonly counts: Signal,
    private readonly mayBeEmpty: boolean,
  ) {}

  get ownerName(): string {
    return this.owner.name;
  }

  /** Tallies that `build` makes are called after this aggregate. */
  of<T>(name: string, text: string, build: () => T): T {
    this.owner = { name, text };
    return scope(name, `What the row gives ${text}.`, build);
  }

  /** `key` tells equal tallies. `role` is a part of its name. */
  add(key: string, role: string, tally: Pick<Tally, 'way' | 'width' | 'value'>, isNull: Signal): WordReader {
    const { name, text } = this.owner;
    const { value, width } = tally;
    if (!this.places.has(key)) {
      const hasValue = this.counts.and(isNull.not()).meaning('has_value');
      if (hasValue.value === 0n || value.bits.value === 0n) return (): Signal => constant(0, width);
      this.places.set(key, this.list.length);
      this.list.push({
        ...tally,
        hasValue,
        name: role ? `${name}_${role}` : name,
        about: `${text}, over the rows so far.`,
      });
    }
    const place = this.places.get(key) as number;
    return ({ words }): Signal => at(words, place);
  }

  /** Gives the place of its window among the totals. */
  addBinned(term: Omit<BinnedTerm, 'name' | 'hasValue'>, isNull: Signal): number {
    return this.terms.push({ ...term, name: this.owner.name, hasValue: this.counts.and(isNull.not()) }) - 1;
  }

  /** Whether `holds` for any row that has a value. */
  any(key: string, role: string, holds: Signal, isNull: Signal = NO): WordReader {
    return this.add(`${role} ${key}`, role, { way: 'any', width: 1, value: bit(holds) }, isNull);
  }

  /** The greatest of unsigned words. */
  greatest(key: string, role: string, word: Signal, isNull: Signal): WordReader {
    return this.add(key, role, { way: 'greatest', width: word.width, value: unsigned(word) }, isNull);
  }

  /** Whether no row has had a value. `rows` names those that have. */
  hasNone(rows: string, isNull: Signal): WordReader {
    if (this.hasSome(isNull)) return (): Signal => NO;
    const seen = this.any(rows, 'has_value', YES, isNull);
    return (totals): Signal => seen(totals).not().meaning('is_null');
  }

  count(rows: string, isNull: Signal): (totals: Totals) => Bounded {
    const range = { min: BigInt(this.hasSome(isNull)), max: MOST_ROWS };
    const total = this.add(`count ${rows}`, '', { way: 'sum', width: widthOf(range), value: fixed(1n) }, isNull);
    return (totals): Bounded => bounded(total(totals), range);
  }

  private hasSome(isNull: Signal): boolean {
    return !this.mayBeEmpty && isNull.value === 0n;
  }
}

/** The same for any two aggregates that take in the same rows. `amount` is the argument's. */
export function rowsOf({ argument, partition = [] }: Aggregate, { isNull }: Amount): string {
  return `${isNull.value === 0n ? 'all' : argument.id} by ${identityOf(partition)}`;
}
