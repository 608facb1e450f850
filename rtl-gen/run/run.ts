/** Puts a file of rows through a design, some at a time, so that memory does not grow with the file. */
import type { Design } from '../design/generate.js';
import type { Progress, RunOptions } from '../flow/plan.js';
import { DesignError, UsageError } from '../support/errors.js';
import { chooseName, type Suggested } from '../support/values.js';
import type { FeedBench } from '../verify/feed-bench.js';
import { type Feed, openFeed } from '../verify/simulators/feed.js';
import { findSimulator, SIMULATOR_NAMES, type SimulatorChoice } from '../verify/simulators/index.js';
import { Checker } from './checker.js';
import type { ConventionOptions } from './csv/conventions.js';
import { LineError } from './csv/records.js';
import { RowReader } from './csv/rows.js';
import { feedJob } from './feed-job.js';
import { Input, type RowSource, sourceName } from './input.js';
import { type Job, RowFailure, type Work } from './job.js';
import { conventionsFor, jobMakerFor } from './job-maker.js';
import type { Answers } from './output.js';
import type { OutputNotation } from './port-text.js';
import { checkHasTransfers, type PortTransfer, portTransfers } from './port-transfers.js';

export const RUN_SIMULATORS: readonly string[] = ['model', ...SIMULATOR_NAMES];

export interface RowsOptions extends RunOptions, ConventionOptions {
  readonly input: RowSource;
  /** `auto` by default. With `model`, no Verilog is simulated. */
  readonly sim?: SimulatorChoice | 'model';
  /** By default `scientific`, or the design's own. A query's is `plain`, and only its DECFLOATs can have another. */
  readonly notation?: Suggested<OutputNotation>;
  /** Is given the transfers behind each group of answers, just before them. The run waits for it. */
  readonly onTransfers?: (transfers: PortTransfer[]) => unknown;
}

/** What rows go through, besides the model. */
export interface Hardware {
  /** For messages, as in "the board" and "on /dev/ttyUSB1". */
  readonly name: string;
  readonly where: string;
  readonly feedOf: (bench: FeedBench) => Promise<Feed>;
}

/** Rows between two lines of a log. */
const ROWS_A_REPORT = 500_000;

function rowsText(count: number): string {
  return `${count.toLocaleString('en')} ${count === 1 ? 'row' : 'rows'}`;
}

async function* answersOf(
  job: Job,
  stops: AsyncIterable<void>,
  checker: Checker | undefined,
  progress: Progress | undefined,
  onWork: (work: Work) => unknown,
): AsyncGenerator<Answers> {
  const { columns } = job;
  let [isFirst, reports] = [job.answersAtEnd, 0];
  if (!isFirst) yield { columns, rows: [], isFirst: true };
  for await (const _ of stops) {
    const work = job.flush();
    await checker?.check(work);
    await onWork(work);
    const due = Math.floor(job.rowCount / ROWS_A_REPORT);
    progress?.[due > reports ? 'advance' : 'detail']?.(rowsText(job.rowCount));
    reports = due;
    if (work.rows.length === 0) continue;
    yield { columns, rows: work.rows, isFirst };
    isFirst = false;
  }
  await checker?.finish();
  if (isFirst) yield { columns, rows: [], isFirst };
}

/**
 * Gives the answers as their rows come, each only after the simulated Verilog has agreed with the model. A cell that
 * does not fit throws a `UsageError`. A mismatch, or a query's overflow or division by zero, throws a `DesignError`.
 */
export async function* run(design: Design, options: RowsOptions): AsyncGenerator<Answers, void> {
  const choice = chooseName('simulator', options.sim ?? 'auto', RUN_SIMULATORS);
  if (choice === 'model') return yield* runOn(undefined, design, options);
  const simulator = findSimulator(choice).name;
  const feedOf = (bench: FeedBench): Promise<Feed> => openFeed(bench, simulator, options);
  yield* runOn({ name: 'the Verilog', where: `under ${simulator}`, feedOf }, design, options);
}

export async function* runOn(
  hardware: Hardware | undefined,
  design: Design,
  options: RowsOptions,
): AsyncGenerator<Answers, void> {
  const { progress, signal } = options;
  const conventions = conventionsFor(design, options);
  const located = (line: number, message: string): string => `${sourceName(options.input)}, line ${line}: ${message}`;
  const warn = (line: number, message: string): void => progress?.warn?.(located(line, message));
  const maker = jobMakerFor(design, options.notation, conventions, {
    isSimulated: (hardware ?? options.onTransfers) !== undefined,
    warn,
  });
  if (options.onTransfers) checkHasTransfers(design);
  const onWork = (work: Work): unknown => options.onTransfers?.(portTransfers(design, work));
  const input = await Input.open(
    options.input,
    ({ line, message }) => warn(line, `${message}; waiting for more`),
    signal,
  );
  let checker: Checker | undefined;
  try {
    // A wrong file is refused before anything is compiled.
    const header = await input.header(maker.wanted);
    conventions.separator = header.separator;
    const job = maker.start(header);
    const reader = new RowReader(job, conventions);
    input.obstacle = (): LineError | undefined => reader.failure();
    checker = hardware && (await Checker.open(design, hardware.feedOf));
    progress?.step(`Running rows ${hardware?.where ?? 'through the model'}`);
    yield* answersOf(job, feedJob(job, reader, input.records(header)), checker, progress, onWork);
    progress?.advance?.(`${rowsText(job.rowCount)}${hardware ? `, and ${hardware.name} agrees with the model` : ''}`);
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof LineError) throw new UsageError(located(error.line, error.message), { cause: error });
    throw error instanceof RowFailure ? new DesignError(located(error.line, error.message), { cause: error }) : error;
  } finally {
    input.close();
    await checker?.close();
  }
}
