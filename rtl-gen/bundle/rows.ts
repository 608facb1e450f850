/** A file of rows to start the cocotb test with: the cases of `verify`, as people would write them. */
import { stringify } from 'csv-stringify/sync';
import type { UnitPort } from '../architecture/ports.js';
import type { Design } from '../design/generate.js';
import { dataPorts } from '../design/manifest.js';
import { ROUNDING_MODES, roundingName, withMark } from '../formats/index.js';
import { rowsIn } from '../query/transfers.js';
import { valueText } from '../query/types.js';
import { Conventions } from '../run/csv/conventions.js';
import { LineError } from '../run/csv/records.js';
import { answersToText } from '../run/in-memory.js';
import { RowFailure } from '../run/job.js';
import { conventionsFor, jobMakerFor } from '../run/job-maker.js';
import { portReader, portWriter } from '../run/port-text.js';
import { takesText } from '../run/unit-rows.js';
import { UsageError } from '../support/errors.js';
import { isQueryUnit } from '../units/query/index.js';
import { oracleFor } from '../verify/oracles/index.js';
import type { PortValues, TestCase } from '../verify/oracles/oracle.js';
import { packetSettings } from '../verify/oracles/packets.js';
import { Random } from '../verify/random.js';

/** cocotb is slow, and the file is for people to read and add to. */
const ROWS = 100;
const MOST_ROWS_A_CASE = 20;
/** Some cases give no row, and for some queries nearly all. */
const MOST_CASES = 10 * ROWS;

type Row = Readonly<Record<string, string>>;

/** The values in the lanes of a port that `keep` says are there. */
function keptLanes({ name, width, lanes }: UnitPort, { keep = -1n, [name]: word = 0n }: PortValues): bigint[] {
  const values = Array.from({ length: lanes }, (_, lane) => BigInt.asUintN(width, word >> BigInt(lane * width)));
  return values.filter((_, lane) => (keep >> BigInt(lane)) & 1n);
}

/** As text, unless that would not give the same word again. */
function cellOf(port: UnitPort, operation: string, word: bigint): string {
  const hex = portWriter({ ...port, width: port.width * port.lanes }, operation, 'hex')(word);
  try {
    const text = portWriter(port, operation, 'scientific')(word);
    return portReader(port, operation, new Conventions({ decimalMark: '.' }))(text) === word ? text : hex;
  } catch (error) {
    if (error instanceof UsageError) return hex;
    throw error;
  }
}

function rowsOf(design: Design, { operation, mode, earlier = [], operands }: TestCase): Row[] {
  const { config, manifest, ports } = design;
  const { unit } = config;
  const transfers = [...earlier, operands];
  const isPort = (name: string): boolean => dataPorts(manifest, 'input').some((port) => port.name === `in_${name}`);
  if (isQueryUnit(unit)) {
    const { columns, declared } = unit.plan;
    const rows = transfers.flatMap((words) => rowsIn(unit.plan, words, Number(config.own.lanes)));
    const cellsOf = (row: readonly (bigint | null)[]): string[][] =>
      columns.map(({ name, type }, index) => [name, row[index] == null ? '' : valueText(type, row[index])]);
    // A query that reads no column still needs a file with one of its table's.
    return rows.flatMap((row) =>
      row ? [columns.length > 0 ? Object.fromEntries(cellsOf(row)) : { [declared[0] ?? '']: '1' }] : [],
    );
  }
  const codes = { ...(isPort('op') && { op: operation }), ...(isPort('rm') && { rm: roundingName(mode) }) };
  const [first, ...others] = ports.inputs.filter(({ name }) => !['last', 'keep'].includes(name));
  if (!first) return [];
  if (takesText(design))
    return [
      {
        [first.name]: String.fromCharCode(...transfers.flatMap((words) => keptLanes(first, words)).map(Number)),
        ...codes,
      },
    ];
  const { decimalMark } = packetSettings(config).style;
  const terms = transfers.filter(({ keep }) => keep !== 0n);
  return terms.map((words, index) => ({
    ...Object.fromEntries(
      [first, ...others].map((port) => [
        port.name,
        words[port.name] === undefined ? '' : withMark(cellOf(port, operation, words[port.name] ?? 0n), decimalMark),
      ]),
    ),
    ...codes,
    ...(unit.packets === 'input' && { last: index === terms.length - 1 ? '1' : '0' }),
  }));
}

/** The line that `run` refuses, as for a query's overflow or a broken CHECK. Undefined if it takes them all. */
async function refusedLine(design: Design, text: string): Promise<number | undefined> {
  const conventions = conventionsFor(design);
  const maker = jobMakerFor(design, undefined, conventions, { isSimulated: false, warn: (): void => {} });
  try {
    await answersToText(maker, conventions, text.replace(/\n$/, ''));
    return undefined;
  } catch (error) {
    if (error instanceof LineError || error instanceof RowFailure) return error.line;
    throw error;
  }
}

export async function exampleRows(design: Design, seed: number): Promise<string> {
  const [oracle, random] = [oracleFor(design.config), new Random(seed)];
  const isPrintable = (row: Row): boolean => Object.values(row).every((cell) => /^[ -~]{0,200}$/.test(cell));
  const rows: Row[] = [];
  for (let cases = 0; cases < MOST_CASES && rows.length < ROWS; cases++) {
    const operation = random.pick(Object.keys(design.manifest.operations));
    const mode = design.config.rounding ?? random.pick(ROUNDING_MODES);
    const more = rowsOf(design, { ...oracle.generate(random, operation, mode), operation, mode });
    if (more.length <= MOST_ROWS_A_CASE && more.every(isPrintable)) rows.push(...more);
  }
  const columns = Object.keys(rows[0] ?? {});
  for (;;) {
    const text = stringify([columns, ...rows.map((row) => columns.map((name) => row[name]))], {
      quoted_match: /^ | $/,
    });
    const line = rows.length > 0 ? await refusedLine(design, text) : undefined;
    if (line === undefined) return text;
    // The header is line 1, and a query's totals are refused at their last row.
    rows.splice(Math.min(line - 2, rows.length - 1), 1);
  }
}
