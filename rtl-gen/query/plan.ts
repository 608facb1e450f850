/** What a query means, with its names resolved and its types known. The model and the hardware both start from this. */
import type { DeclaredType, SqlType } from './types.js';

export type RoundingWay = 'tiesAway' | 'tiesToEven' | 'towardZero' | 'floor' | 'ceiling';

/** By IEEE 754's names. `convert` is from any number, and the last three give a boolean. */
export type FloatOperation =
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'fma'
  | 'sqrt'
  | 'quantize'
  | 'roundToIntegral'
  | 'minimum'
  | 'maximum'
  | 'abs'
  | 'negate'
  | 'convert'
  | 'less'
  | 'lessOrEqual'
  | 'equal';

export type Operation =
  /** `index` is a place in the plan's `columns`, or in its `aggregates`. */
  | { readonly op: 'column' | 'aggregate'; readonly index: number }
  | { readonly op: 'constant'; readonly value: bigint | null }
  | { readonly op: 'add' | 'subtract' | 'multiply' | 'remainder' | 'abs' }
  /** The exact quotient, rounded once to `places`, which may be negative. To round a number is to divide it by one. */
  | { readonly op: 'divide'; readonly places: number; readonly way: RoundingWay }
  /** Overflow, unless the operand is within these bounds. */
  | { readonly op: 'fit'; readonly min: bigint; readonly max: bigint }
  | { readonly op: 'less' | 'equal' | 'and' | 'or' | 'not' | 'isNull' }
  /** But for `convert`, its operands have one format. Without a `way`, it rounds by the row's mode. */
  | { readonly op: 'float'; readonly name: FloatOperation; readonly way?: RoundingWay }
  /** A DECFLOAT as a count at the type's scale, with ties away. Overflow, unless that is within these bounds. */
  | { readonly op: 'exact'; readonly min: bigint; readonly max: bigint }
  /** Operands: a condition, the value if it is true, and the value if it is false or NULL. */
  | { readonly op: 'case' };

/** Equal expressions of one plan are the same object, so a common term is computed once. */
export type Expression = Operation & {
  readonly id: number;
  readonly operands: readonly Expression[];
  readonly type: SqlType;
  /** Whether the text allows NULL. Ports go by this, and never by the ranges. */
  readonly nullable: boolean;
};

export interface Column {
  /** As the table has it. */
  readonly name: string;
  /** Without the `in_` or `out_`. */
  readonly port: string;
  readonly type: DeclaredType;
  readonly nullable: boolean;
}

export interface ResultColumn extends Column {
  /** It raises overflow itself, if it does not fit `type`. */
  readonly expression: Expression;
}

/** Each passes over NULL. Only that of a DECFLOAT is an `avg`: any other is a sum divided by a count. */
export interface Aggregate {
  readonly kind: 'sum' | 'count' | 'min' | 'max' | 'avg';
  readonly argument: Expression;
  readonly text: string;
  /** Its byte offset in the query's text. */
  readonly location?: number;
  /** For a running aggregate: what the rows that it covers have in common. */
  readonly partition?: readonly Key[];
}

/** A value that rows are grouped by, and the order of its groups. */
export interface Key {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
  /** Its byte offset in the query's text. */
  readonly location?: number;
}

/**
 * What gives a result row: each row by itself; each row, with `running` aggregates of those so far; the `totals` of a
 * table; or each of its `groups`.
 */
export type Shape = 'rows' | 'running' | 'totals' | 'groups';

/** How people know an expression. */
export interface Label {
  /** SQL, in ASCII and on one line. */
  readonly text: string;
  /** What the query calls it, if anything. */
  readonly name?: string;
  /** Its byte offset in the query's text. */
  readonly location?: number;
}

export interface Plan {
  readonly sql: string;
  readonly table: string;
  /** The names of all the table's columns. */
  readonly declared: readonly string[];
  /** Those that the query reads, in the table's order. Each has a port. */
  readonly columns: readonly Column[];
  /** The table's conditions on those columns. A row for which one is false is invalid. */
  readonly checks: readonly Expression[];
  /** A row counts if this is true. */
  readonly filter: Expression;
  readonly shape: Shape;
  readonly aggregates: readonly Aggregate[];
  /** Of GROUP BY, the first foremost in the results' order. The results read columns only through these and aggregates. */
  readonly keys: readonly Key[];
  /** After the aggregates: there is a result row if this is true. */
  readonly having: Expression;
  readonly results: readonly ResultColumn[];
  readonly labels: ReadonlyMap<Expression, Label>;
}

/** All that `roots` are made of, each once and after its operands. The parts of those in `given` are left out. */
export function partsOf(roots: readonly Expression[], given: readonly Expression[] = []): Expression[] {
  const found = new Set(roots);
  for (const expression of found)
    if (!given.includes(expression)) for (const operand of expression.operands) found.add(operand);
  return [...found].sort((a, b) => a.id - b.id);
}

export function expressionsOf(holders: readonly { readonly expression: Expression }[]): Expression[] {
  return holders.map(({ expression }) => expression);
}

/** The same for any two lists that have the same keys in the same order. */
export function identityOf(keys: readonly Key[]): string {
  return keys.map(({ expression }) => expression.id).join();
}

/** Whether results come only when a table has ended. */
export function answersAtEnd({ shape }: Pick<Plan, 'shape'>): boolean {
  return shape === 'totals' || shape === 'groups';
}

/** What a row gives the aggregates. If one of these fails, the row is left out of them all. */
export function aggregatedOf({ aggregates, keys }: Pick<Plan, 'aggregates' | 'keys'>): Expression[] {
  const partitions = aggregates.flatMap(({ partition = [] }) => partition);
  return [...new Set([...aggregates.map(({ argument }) => argument), ...expressionsOf([...keys, ...partitions])])];
}

/** What a result row is made from. */
export function resultRoots({ having, results }: Pick<Plan, 'having' | 'results'>): Expression[] {
  return [having, ...expressionsOf(results)];
}

/** The expressions that read a row's columns, but for the CHECKs. */
export function rowRoots(
  plan: Omit<Plan, 'sql' | 'table' | 'declared' | 'columns' | 'checks' | 'labels'>,
): Expression[] {
  return [plan.filter, ...aggregatedOf(plan), ...(answersAtEnd(plan) ? [] : resultRoots(plan))];
}
