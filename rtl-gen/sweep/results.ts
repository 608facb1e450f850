/** A sweep's results as users keep them. Later releases may add fields, and must still read what this one wrote. */
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { commandLine } from '../design/manifest.js';
import { laterSchema } from '../support/document.js';
import { UsageError } from '../support/errors.js';
import { readText } from '../support/files.js';
import type { Point } from './config.js';

export const RESULTS_SCHEMA = 1;

const STATUSES = ['ok', 'skipped', 'no-fit', 'mismatch', 'timeout', 'crashed', 'missing'] as const;
export type Status = (typeof STATUSES)[number];

/** The statuses that count as a success: the point was measured, does not exist, or does not fit. */
export const ANSWERS: readonly Status[] = ['ok', 'skipped', 'no-fit'];

const OPTIONS = z.object({ unit: z.string() }).catchall(z.union([z.string(), z.number(), z.boolean()]).optional());
const text = z.string().nullable().default(null);
const figure = z.number().nullable().default(null);
const mark = z.boolean().default(false);

/** What a row leaves out is null. The order is that of the spreadsheet's columns. */
const ROW = z.object({
  label: text,
  unit: z.string(),
  arch: text,
  format: text,
  digits: figure,
  stages: figure,
  device: text,
  seed: z.number(),
  route: z.boolean(),
  status: z.enum(STATUSES),
  luts: figure,
  ffs: figure,
  carries: figure,
  dsps: figure,
  brams: figure,
  fmaxMHz: figure,
  estimatedMHz: figure,
  latencyCycles: figure,
  interval: figure,
  latencyNs: figure,
  throughputMops: figure,
  paretoLatency: mark,
  paretoThroughput: mark,
  casesPassed: figure,
  reason: text,
  command: z.string(),
  verilogSha256: text,
  tools: z.record(z.string(), z.string()).default({}),
  /** As the configuration gave them, and with their defaults filled in. */
  asked: OPTIONS,
  options: OPTIONS,
  /** Of a point in standard cells. The area is in the library's units. */
  liberty: text,
  script: text,
  cellArea: figure,
  delayNs: figure,
});

const RESULTS = z.object({ schema: z.literal(RESULTS_SCHEMA), title: text, shard: text, points: z.array(ROW) });

export type Row = z.infer<typeof ROW>;
export type Results = z.infer<typeof RESULTS>;

export const ROW_KEYS = Object.keys(ROW.shape) as (keyof Row)[];

/** What running a point finds out. */
export type Outcome = Pick<Row, 'status'> & Partial<Row>;

function flagsOf({ seed, route, cells }: Point): string[] {
  if (cells) return ['--liberty', cells.path ?? cells.liberty, ...(cells.script ? ['--script', cells.script] : [])];
  return route ? ['--seed', String(seed)] : ['--no-route'];
}

/** `more` has the flags of the sweep that the row's command needs too. */
export function rowOf(point: Point, outcome: Outcome, more: readonly string[] = []): Row {
  const { design, seed, route, label, cells } = point;
  const options = outcome.options ?? design;
  const { unit, arch, format, digits, stages, device } = options;
  const command = commandLine('synth', options, [...flagsOf(point), ...more]);
  const described = { label, unit, arch, format, digits, stages, device, seed, route, asked: design, options };
  return ROW.parse({ command, ...outcome, ...described, liberty: cells?.liberty, script: cells?.script });
}

export function pointOf({ asked, seed, route, label, liberty, script }: Row): Point {
  return { design: asked, seed, route, label, ...(liberty !== null && { cells: { liberty, script } }) };
}

/** Reads a results.json, or the one in a folder. */
export async function readResults(path: string): Promise<Results> {
  const file = (await stat(path).catch(() => undefined))?.isDirectory() ? join(path, 'results.json') : path;
  const content = await readText(file);
  let value: { schema?: unknown } | null;
  try {
    value = JSON.parse(content);
  } catch (error) {
    throw new UsageError(`${file}: not valid JSON: ${(error as Error).message}`);
  }
  if (typeof value?.schema === 'number' && value.schema !== RESULTS_SCHEMA)
    throw new UsageError(`${file}: ${laterSchema(value.schema, RESULTS_SCHEMA)}`);
  const { data, error } = RESULTS.safeParse(value);
  if (data) return data;
  const { path: keys = [], message } = error.issues[0] ?? {};
  throw new UsageError(`${file}: not a sweep's results: ${z.core.toDotPath(keys) || 'the whole file'}: ${message}`);
}
