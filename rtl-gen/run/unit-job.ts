/** Rows through any unit but a query. A row is one operation, or for `sum` and `dot` one term. */
import type { Design } from '../design/generate.js';
import type { IeeeFormat } from '../formats/index.js';
import { Total } from '../model/packets.js';
import { quoted, UsageError } from '../support/errors.js';
import { findOracle } from '../verify/oracles/index.js';
import type { Oracle, PortValues } from '../verify/oracles/oracle.js';
import { packetSettings, textOf } from '../verify/oracles/packets.js';
import type { Conventions } from './csv/conventions.js';
import type { CsvRecord } from './csv/records.js';
import { type Job, type JobMaker, type OutputColumn, type OutputRow, Work } from './job.js';
import { type OutputNotation, portWriter } from './port-text.js';
import { takesText, type UnitRow, unitColumns, unitRowReader, withoutFraming } from './unit-rows.js';

abstract class UnitJob implements Job<UnitRow | undefined> {
  readonly columns: readonly OutputColumn[];
  rowCount = 0;
  protected work = new Work();
  private readonly writers: ReadonlyMap<string, (results: PortValues) => OutputRow>;

  constructor(
    protected readonly design: Design,
    notation: OutputNotation,
    readonly read: (record: CsvRecord) => UnitRow | undefined,
    readonly answersAtEnd: boolean,
  ) {
    const outputs = withoutFraming(design.ports.outputs);
    this.columns = outputs.map(({ name }) => ({ name, isText: false }));
    const writerFor = (operation: string): ((results: PortValues) => OutputRow) => {
      const cells = outputs.map((port) => ({
        name: port.name,
        write: port.holds === 'characters' ? textOf : portWriter(port, operation, notation),
      }));
      return (results): OutputRow => cells.map(({ name, write }) => write(results[name] ?? 0n));
    };
    this.writers = new Map(Object.keys(design.manifest.operations).map((name) => [name, writerFor(name)]));
  }

  take(row: UnitRow | undefined, { line }: CsvRecord): void {
    if (!row) return;
    this.rowCount++;
    this.takeRow(row, line);
  }

  end(): void {}

  flush(): Work {
    const { work } = this;
    this.work = new Work();
    return work;
  }

  protected abstract takeRow(row: UnitRow, line: number): void;

  protected send({ operation, mode }: UnitRow, operands: PortValues, isLast: boolean, line: number): void {
    const op = BigInt(this.design.manifest.operations[operation] ?? 0);
    this.work.inputs.push({ ports: { ...operands, op, rm: BigInt(mode), last: BigInt(isLast) }, line });
  }

  protected expect({ operation }: UnitRow, results: PortValues, line: number): void {
    const { outputs, rows } = this.work;
    if (this.design.config.unit.packets === 'output') {
      const bytes = Array.from(textOf(results.result ?? 0n), (character) => character.charCodeAt(0));
      for (const [index, byte] of bytes.entries())
        outputs.push({ ports: { result: BigInt(byte), last: BigInt(index === bytes.length - 1) }, line });
    } else outputs.push({ ports: results, line });
    rows.push(this.writers.get(operation)?.(results) ?? []);
  }
}

/** Each row gets its own answer. */
class OperationJob extends UnitJob {
  constructor(
    design: Design,
    notation: OutputNotation,
    read: UnitJob['read'],
    private readonly answer: NonNullable<Oracle['answer']>,
  ) {
    super(design, notation, read, false);
  }

  protected takeRow(row: UnitRow, line: number): void {
    const transfers = takesText(this.design) ? row.words.map((byte) => [byte]) : [row.words];
    const { earlier = [], operands, expected } = this.answer(transfers, row.operation, row.mode);
    for (const values of earlier) this.send(row, values, false, line);
    this.send(row, operands, true, line);
    this.expect(row, expected, line);
  }
}

/** A packet ends with the file, or with a row that says so. The model keeps a total, and not the terms. */
class TotalJob extends UnitJob {
  private total: Total | undefined;
  /** A term cannot be sent until it is known whether it is the last. */
  private held: { row: UnitRow; line: number } | undefined;

  private readonly settings = packetSettings(this.design.config);

  override end(): void {
    // With `in_keep`, a file of no terms is a packet too.
    if (this.settings.lanes && this.answersAtEnd && this.rowCount === 0) {
      const { config } = this.design;
      this.held = {
        row: { operation: config.unit.operations[0] ?? '', mode: config.rounding ?? 0, words: [], isLast: true },
        line: 1,
      };
    }
    this.release(true);
  }

  protected takeRow(row: UnitRow, line: number): void {
    this.release(false);
    this.held = { row, line };
    if (row.isLast) this.release(true);
  }

  private release(isLast: boolean): void {
    if (!this.held) return;
    const { row, line } = this.held;
    const total = this.total ?? new Total(this.design.config.format as IeeeFormat, this.settings);
    const isKept = row.words.length > 0;
    if (isKept) total.add(row.words);
    const operands = this.design.ports.inputs.map(({ name }, index) => [name, row.words[index] ?? 0n]);
    this.send(row, { ...Object.fromEntries(operands), keep: BigInt(isKept) }, isLast, line);
    [this.held, this.total] = [undefined, isLast ? undefined : total];
    if (!isLast) return;
    const { word, flags } = total.result(row.mode);
    this.expect(row, { result: word, flags: BigInt(flags) }, line);
  }
}

/** Without a `notation`, results have that of the unit's own text, if it has one. */
export function unitJobMaker(design: Design, asked: OutputNotation | undefined, conventions: Conventions): JobMaker {
  const { unit } = design.config;
  const answer = findOracle(design.config)?.answer;
  if (!answer) throw new UsageError(`declet has no model of the unit ${quoted(unit.name)}, so it cannot run rows`);
  const { style } = packetSettings(design.config);
  const [notation, mark] = [asked ?? style.notation, conventions.mark.value ?? style.decimalMark];
  if (unit.packets === 'output' && notation !== style.notation)
    throw new UsageError(`${unit.name} writes its own text, and this one's --notation is ${style.notation}`);
  if (takesText(design) && mark !== style.decimalMark)
    throw new UsageError(
      `${unit.name} reads each cell itself, and this one's --decimal-mark is "${style.decimalMark}"`,
    );
  return {
    wanted: unitColumns(design),
    start: (header): Job => {
      const read = unitRowReader(design, header, conventions);
      return unit.packets === 'input' && !takesText(design)
        ? new TotalJob(design, notation, read, !header.places.has('last'))
        : new OperationJob(design, notation, read, answer);
    },
  };
}
