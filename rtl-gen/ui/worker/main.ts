/** The page's worker. It does one task for each message, and answers with the outcome. */
import { loadSqlParser } from '../../query/load-parser.js';
import { QueryError } from '../../query/sql/source.js';
import { DesignError, UsageError } from '../../support/errors.js';
import { answers } from './answers.js';
import { bundle } from './bundle.js';
import { calculation } from './calculation.js';
import { preview } from './preview.js';

const TASKS = { preview, calculation, answers, bundle } as const;

export type Tasks = typeof TASKS;

export interface Failure {
  readonly error: string;
  /** Of a fault in a query's text. */
  readonly place?: QueryError['place'];
}

export type Outcome<T> = { readonly value: T } | Failure;

export interface Message {
  readonly task: keyof Tasks;
  readonly request: unknown;
  /** Its WebAssembly, if the request has a query. */
  readonly sqlParser: Blob | undefined;
}

/** The library fetches its WebAssembly, which a page from `file://` may not do. Nothing else here fetches. */
function loadSqlParserFrom(wasm: Blob): Promise<void> {
  globalThis.fetch = async (): Promise<Response> => new Response(wasm);
  return loadSqlParser();
}

async function outcomeOf({ task, request, sqlParser }: Message): Promise<Outcome<unknown>> {
  try {
    if (sqlParser) await loadSqlParserFrom(sqlParser);
    return { value: await TASKS[task](request as never) };
  } catch (error) {
    if (error instanceof QueryError) return { error: error.problem, place: error.place };
    if (error instanceof UsageError || error instanceof DesignError) return { error: error.message };
    return { error: `declet has a fault here: ${error}` };
  }
}

addEventListener('message', async ({ data }: MessageEvent<Message>) => postMessage(await outcomeOf(data)));
