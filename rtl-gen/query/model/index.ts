/** A query's answers to a table. */
import { Flag, Rounding, type RoundingMode } from '../../formats/index.js';
import {
  aggregatedOf,
  answersAtEnd,
  type Expression,
  expressionsOf,
  identityOf,
  type Key,
  type Plan,
} from '../plan.js';
import { type Gatherer, gathererFor } from './aggregates.js';
import { type Cell, Evaluation, flagsOf, is, isFailure, type Row } from './evaluation.js';
import { canonicalWord } from './floats.js';

export { type Cell, evaluate, type Row } from './evaluation.js';

export interface ResultRow {
  /** Undefined if there is no row, and zeros if it has failed. */
  readonly cells: Row | undefined;
  readonly flags: number;
  /** The flags by which it failed itself. Those of IEEE operations fail no row. */
  readonly failure: number;
}

/** `cells` is undefined if the row is left out, or has failed. */
function select(values: Evaluation, condition: Expression, expressions: readonly Expression[]): ResultRow {
  const holds = values.of(condition);
  const passes = is(holds, true);
  let [failure, raised] = [flagsOf(holds), values.raisedBy(condition)];
  for (const expression of passes ? expressions : []) {
    failure |= flagsOf(values.of(expression));
    raised |= values.raisedBy(expression);
  }
  const cells = passes && !failure ? expressions.map((expression) => values.cellOf(expression) as Cell) : undefined;
  return { cells, flags: failure || raised, failure };
}

function isValid({ columns, checks }: Plan, row: Row, values: Evaluation): boolean {
  const fits = columns.every(({ type }, index) => {
    const cell = row[index] ?? null;
    return cell === null || (cell >= type.min && cell <= type.max);
  });
  return fits && !checks.some((check) => isFailure(values.of(check)) || is(values.of(check), false));
}

function inOrder(keys: readonly Key[], a: Row, b: Row): number {
  for (const [index, { descending, nullsFirst }] of keys.entries()) {
    const [x = null, y = null] = [a[index], b[index]];
    if (x === y) continue;
    if (x === null || y === null) return (x === null) === nullsFirst ? -1 : 1;
    return x < y === descending ? 1 : -1;
  }
  return 0;
}

interface Group {
  readonly keys: Row;
  /** By the place of the aggregate. */
  readonly gatherers: Gatherer[];
}

/** One table, row by row. */
export class Table {
  /** Of all that the rows so far gave the aggregates, or failed to give. Every result row has them. */
  flags = 0;
  private readonly groups = new Map<string, Group>();
  private readonly results: readonly Expression[];
  private readonly ofRow: readonly Expression[];

  constructor(private readonly plan: Plan) {
    this.results = expressionsOf(plan.results);
    this.ofRow = plan.shape === 'rows' ? this.results : aggregatedOf(plan);
  }

  /** The result of a row, or of a lane without one. Where results come only at the end, it has no cells, and says only what the row raised. */
  add(row: Row | undefined, mode: RoundingMode = Rounding.tiesToEven): ResultRow {
    const { plan } = this;
    if (!row) return { cells: undefined, flags: this.flags, failure: 0 };
    const values = new Evaluation(row, mode);
    const selection = isValid(plan, row, values)
      ? select(values, plan.filter, this.ofRow)
      : { cells: undefined, flags: Flag.invalid, failure: Flag.invalid };
    if (plan.shape === 'rows') return this.shown(selection);
    this.flags |= selection.flags;
    const gatherers = selection.cells && this.gather(values);
    if (answersAtEnd(plan)) return { ...selection, cells: undefined };
    if (!gatherers) return this.shown(selection);
    values.totals = gatherers.map((gatherer) => gatherer.result(mode));
    return this.shown(select(values, plan.having, this.results));
  }

  /** The rows that the end of the table gives. Without any, there is one that has only flags. */
  end(mode: RoundingMode = Rounding.tiesToEven): ResultRow[] {
    const { plan } = this;
    if (!answersAtEnd(plan)) return [];
    if (plan.shape === 'totals') this.groupOf([], []);
    const groups = [...this.groups.values()].sort((a, b) => inOrder(plan.keys, a.keys, b.keys));
    const rows = groups.map(({ keys, gatherers }) => {
      const values = new Evaluation(
        [],
        mode,
        gatherers.map((gatherer) => gatherer.result(mode)),
      );
      for (const [index, { expression }] of plan.keys.entries()) values.give(expression, keys[index] ?? null);
      return this.shown(select(values, plan.having, this.results));
    });
    const kept = rows.filter(({ cells }) => cells);
    return kept.length > 0 ? kept : [{ cells: undefined, flags: this.flags, failure: 0 }];
  }

  private groupOf(keys: readonly Key[], cells: Row): Group {
    const name = `${identityOf(keys)} = ${cells.map(String)}`;
    let group = this.groups.get(name);
    if (!group) {
      group = { keys: cells, gatherers: this.plan.aggregates.map(gathererFor) };
      this.groups.set(name, group);
    }
    return group;
  }

  /** Gives the row's values to its group, or to each aggregate's own partition. */
  private gather(values: Evaluation): Gatherer[] {
    const groupBy = (keys: readonly Key[]): Group => {
      const cells = keys.map(({ expression }) => values.cellOf(expression) as Cell);
      return this.groupOf(keys, cells);
    };
    const whole = groupBy(this.plan.keys);
    return this.plan.aggregates.map(({ argument, partition }, index) => {
      const gatherer = (partition ? groupBy(partition) : whole).gatherers[index] as Gatherer;
      const cell = values.cellOf(argument) as Cell;
      if (cell !== null) gatherer.add(cell);
      return gatherer;
    });
  }

  private shown({ cells, flags, failure }: ResultRow): ResultRow {
    const { results } = this.plan;
    const canonical = (cell: Cell, index: number): Cell => {
      const format = results[index]?.type.format;
      return format && cell !== null ? canonicalWord(format, cell) : cell;
    };
    return { cells: failure ? results.map(() => 0n) : cells?.map(canonical), flags: flags | this.flags, failure };
  }
}
