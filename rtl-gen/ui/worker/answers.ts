/** A query's answers to a few rows of CSV, as `run --sim model` gives them. */
import { findRounding } from '../../formats/index.js';
import { type ConventionOptions, Conventions } from '../../run/csv/conventions.js';
import { LineError } from '../../run/csv/records.js';
import { answersToText } from '../../run/in-memory.js';
import { type OutputRow, RowFailure } from '../../run/job.js';
import { queryJobMaker } from '../../run/query-job.js';
import { UsageError } from '../../support/errors.js';
import { queryUnit } from '../../units/query/index.js';

export interface AnswersRequest extends ConventionOptions {
  readonly sql: string;
  readonly encoding?: string;
  readonly rounding?: string;
  readonly rows: string;
}

export interface Answers {
  readonly columns: readonly string[];
  readonly rows: readonly OutputRow[];
  readonly warnings: readonly string[];
}

function located(line: number, message: string): string {
  return `line ${line}: ${message}`;
}

export async function answers(request: AnswersRequest): Promise<Answers> {
  const { plan } = queryUnit(request.sql, request.encoding);
  const [conventions, mode] = [new Conventions(request), findRounding(request.rounding ?? 0)];
  const warnings: string[] = [];
  const warn = (line: number, message: string): void => void warnings.push(located(line, message));
  const maker = queryJobMaker({ plan, lanes: 1, mode, notation: 'plain', isSimulated: false, warn }, conventions);
  try {
    return { ...(await answersToText(maker, conventions, request.rows)), warnings };
  } catch (error) {
    const hasLine = error instanceof LineError || error instanceof RowFailure;
    throw hasLine ? new UsageError(located(error.line, error.message)) : error;
  }
}
