/** Binds a SELECT, and those in its WITH and FROM, down to the one table. */
import type { ColumnRef, CommonTableExpr, Node, ResTarget, SelectStmt, WindowDef } from 'libpg-query';
import type { IeeeFormat } from '../../formats/index.js';
import { quoted } from '../../support/errors.js';
import { type Aggregate, type Expression, expressionsOf, identityOf, type Label } from '../plan.js';
import type { SqlType } from '../types.js';
import { Builder, LimitError } from './builder.js';
import { bindNode } from './expressions.js';
import { groupKeys, partitionOf } from './grouping.js';
import { refuseClauses } from './refusals.js';
import { columnOf, type Output, qualified, type Relation, renamed } from './relations.js';
import { AGGREGATES_AGAIN, checkGrouped, type Named, shapeOf, sorted } from './shapes.js';
import { locationOf, namesIn, type Source } from './source.js';
import { type Binder, bindCondition, type Term } from './terms.js';

export const MOST_NESTING = 200;
/** Of any one SELECT, as in PostgreSQL. Without a limit, each `SELECT *, *` would double them. */
const MOST_OUTPUTS = 1664;
const LONGEST_LABEL = 400;

/** Where an expression stands. */
interface Clause {
  /** Its name, if it cannot hold aggregates. */
  readonly place?: string;
  /** Those of the SELECT's WINDOW clause. */
  readonly windows?: readonly WindowDef[];
  /** Gets each column that is named outside an aggregate. */
  readonly named?: Named[];
}

/** The relations that FROM can name. */
type Visible = ReadonlyMap<string, Relation>;

/** As PostgreSQL names a result that has no alias. */
function usualName(node: Node | undefined, index: number): string {
  if (node && 'ColumnRef' in node) return namesIn(node.ColumnRef.fields).at(-1) ?? '';
  if (node && 'FuncCall' in node) return namesIn(node.FuncCall.funcname).at(-1) ?? '';
  return node && 'TypeCast' in node ? usualName(node.TypeCast.arg, index) : `column${index + 1}`;
}

export class QueryBinder {
  readonly builder = new Builder();
  readonly aggregates: Aggregate[] = [];
  readonly labels = new Map<Expression, Label>();
  private depth = 0;

  constructor(
    readonly source: Source,
    private readonly encoding: IeeeFormat['encoding'],
  ) {}

  binderFor(relation: Relation, { place, windows = [], named }: Clause): Binder {
    const { source, builder, encoding } = this;
    const column = (reference: ColumnRef): Term => {
      const term = columnOf(source, relation, reference);
      named?.push({ name: qualified(source, relation, reference), node: reference, expression: term.expression });
      return term;
    };
    const binder: Binder = {
      source,
      builder,
      encoding,
      bind: (node) => this.labelled(node, () => bindNode(binder, node, column)),
      bindArgument: (node, call) => {
        if (place)
          throw source.error(
            call,
            `an aggregate cannot stand in ${place}; compute it in a subquery, and use its result outside`,
          );
        if (relation.aggregated) throw source.error(call, AGGREGATES_AGAIN);
        return this.binderFor(relation, { place: 'another aggregate' }).bind(node);
      },
      aggregate: (aggregate, { over }, type) => {
        const partition = over && partitionOf(this.binderFor(relation, { place: 'PARTITION BY' }), over, windows);
        return this.aggregate({ ...aggregate, partition }, type);
      },
    };
    return binder;
  }

  label({ expression, text }: Term, node: unknown, name?: string): void {
    const known = this.labels.get(expression);
    const short = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}...` : text;
    this.labels.set(expression, {
      text: known?.text ?? short,
      name: known?.name ?? name,
      location: known?.location ?? locationOf(node),
    });
  }

  select(statement: SelectStmt, outer: Visible): Relation {
    const { source } = this;
    refuseClauses(source, statement);
    const { targetList = [], fromClause = [], whereClause, havingClause, withClause } = statement;
    const visible = (withClause?.ctes ?? []).reduce((known: Visible, node) => this.withTable(known, node), outer);
    const from = this.from(fromClause, targetList, visible);
    const where = whereClause
      ? [bindCondition(this.binderFor(from, { place: 'WHERE' }), whereClause, 'WHERE').expression]
      : [];
    const filtered = from.aggregated
      ? { ...from, aggregated: { ...from.aggregated, havings: [...from.aggregated.havings, ...where] } }
      : { ...from, filters: [...from.filters, ...where] };
    const targets = targetList.flatMap((node) => ('ResTarget' in node ? node.ResTarget : []));
    const shape = shapeOf(source, statement, from);
    const names = from.outputs.map(({ name }) => name);
    const keys = groupKeys(this.binderFor(from, { place: 'GROUP BY' }), statement.groupClause ?? [], targets, names);
    const windows = (statement.windowClause ?? []).flatMap((node) => ('WindowDef' in node ? node.WindowDef : []));
    const named: Named[] | undefined = shape === 'totals' || shape === 'groups' ? [] : undefined;
    const binder = this.binderFor(filtered, { windows, named });
    const outputs: Output[] = [];
    for (const [index, target] of targets.entries()) {
      outputs.push(...this.outputs(target, index, filtered, binder, named));
      if (outputs.length > MOST_OUTPUTS)
        throw source.error(target, `a SELECT may have ${MOST_OUTPUTS} columns; name only those that are needed`);
    }
    const havings = havingClause ? [bindCondition(binder, havingClause, 'HAVING').expression] : [];
    if (named) checkGrouped(source, [...expressionsOf(outputs.map(({ read }) => read())), ...havings], keys, named);
    const selected = { ...filtered, outputs, aggregated: shape ? { shape, keys, havings } : filtered.aggregated };
    return statement.sortClause ? sorted(source, selected, statement.sortClause, binder) : selected;
  }

  /** Counts the nesting, and gives a limit that was passed its place. */
  nested<T>(node: unknown, build: () => T): T {
    if (++this.depth > MOST_NESTING)
      throw this.source.error(node, `a query may nest ${MOST_NESTING} deep; name a part of it in a WITH`);
    try {
      return build();
    } catch (error) {
      throw error instanceof LimitError ? this.source.error(node, error.message) : error;
    } finally {
      this.depth--;
    }
  }

  private labelled(node: Node | undefined, build: () => Term): Term {
    const term = this.nested(node, build);
    this.label(term, node);
    return term;
  }

  private aggregate(aggregate: Aggregate, type: SqlType): Expression {
    const { kind, argument, text } = aggregate;
    const windowOf = ({ partition }: Aggregate): string | undefined => partition && identityOf(partition);
    const known = this.aggregates.findIndex(
      (other) => other.kind === kind && other.argument === argument && windowOf(other) === windowOf(aggregate),
    );
    const index = known < 0 ? this.aggregates.push(aggregate) - 1 : known;
    const expression = this.builder.make({ op: 'aggregate', index }, [], type, kind !== 'count');
    this.label({ expression, text }, undefined);
    return expression;
  }

  private outputs(
    { name, val }: ResTarget,
    index: number,
    from: Relation,
    binder: Binder,
    named: Named[] | undefined,
  ): readonly Output[] {
    const reference = val && 'ColumnRef' in val ? val.ColumnRef : undefined;
    if (reference?.fields?.some((field) => 'A_Star' in field)) {
      qualified(this.source, from, reference);
      named?.push(...from.outputs.map(({ name, read }) => ({ name, node: val, expression: read().expression })));
      return from.outputs;
    }
    const term = binder.bind(val);
    this.label(term, val, name);
    return [{ name: name ?? usualName(val, index), read: (): Term => term, node: val }];
  }

  private subquery(node: Node | undefined, visible: Visible): Relation {
    if (!node || !('SelectStmt' in node)) throw this.source.error(node, 'only a SELECT can stand here');
    return this.nested(node, () => this.select(node.SelectStmt, visible));
  }

  private withTable(known: Visible, node: Node): Visible {
    const {
      ctename = '',
      ctequery,
      aliascolnames,
    }: CommonTableExpr = 'CommonTableExpr' in node ? node.CommonTableExpr : {};
    const relation = renamed(this.source, this.subquery(ctequery, known), ctename, aliascolnames, node);
    return new Map([...known, [ctename, relation]]);
  }

  private from([first, second]: readonly Node[], targets: readonly Node[], visible: Visible): Relation {
    const { source } = this;
    const joins =
      'joins are not supported, since rows pass one by one; join the tables beforehand, and declare the result as one table';
    if (!first) throw source.error(targets, `this SELECT needs a FROM; add FROM ${[...visible.keys()][0]}`);
    if (second) throw source.error(second, joins);
    if ('JoinExpr' in first) throw source.errorAtWord(/\bjoin\b/, first.JoinExpr.rarg, joins);
    if ('RangeSubselect' in first) {
      const { subquery, alias } = first.RangeSubselect;
      return renamed(
        this.source,
        this.subquery(subquery, visible),
        alias?.aliasname ?? 'the subquery',
        alias?.colnames,
        first,
      );
    }
    if (!('RangeVar' in first)) throw source.error(first, 'FROM takes the table, a name from WITH, or a subquery');
    const { relname = '', alias } = first.RangeVar;
    const relation = visible.get(relname);
    if (!relation)
      throw source.error(first, `there is no table ${quoted(relname)}; choose from ${[...visible.keys()].join(', ')}`);
    return renamed(this.source, relation, alias?.aliasname ?? relname, alias?.colnames, first);
  }
}
