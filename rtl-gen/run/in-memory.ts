/** Puts a short text of rows through the model. It needs nothing of Node, and so works in the page. */
import type { Conventions } from './csv/conventions.js';
import { type Header, HeaderSearch, type WantedColumns } from './csv/header.js';
import { recordsOf } from './csv/records.js';
import { RowReader } from './csv/rows.js';
import { feedJob } from './feed-job.js';
import type { JobMaker, OutputRow } from './job.js';

function headerIn(lines: readonly string[], wanted: WantedColumns): Header {
  const search = new HeaderSearch(wanted);
  for (const line of lines) {
    const header = search.consider(line);
    if (header) return header;
  }
  throw search.failure();
}

async function* inOneGroup(lines: readonly string[]): AsyncGenerator<readonly string[]> {
  yield lines;
}

/** A row that is refused throws a `LineError` or a `RowFailure`. */
export async function answersToText(
  maker: JobMaker,
  conventions: Conventions,
  text: string,
): Promise<{ columns: string[]; rows: OutputRow[] }> {
  const lines = text.split(/\r\n?|\n/);
  const header = headerIn(lines, maker.wanted);
  conventions.separator = header.separator;
  const job = maker.start(header);
  const records = recordsOf(inOneGroup(lines.slice(header.line)), header.separator, header.line + 1);
  const rows: OutputRow[] = [];
  for await (const _ of feedJob(job, new RowReader(job, conventions), records))
    for (const row of job.flush().rows) rows.push(row);
  return { columns: job.columns.map(({ name }) => name), rows };
}
