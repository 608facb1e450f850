/** The rows of any unit but a query: an operation, a rounding mode and operands. */
import type { UnitPort } from '../architecture/ports.js';
import type { Design } from '../design/generate.js';
import { packetLanes } from '../design/ports/declared.js';
import {
  findRounding,
  OPERAND_PORTS,
  OPERATIONS,
  Rounding,
  type RoundingMode,
  roundingName,
} from '../formats/index.js';
import { UsageError } from '../support/errors.js';
import { choose } from '../support/values.js';
import { readTruth } from './csv/amounts.js';
import type { Conventions } from './csv/conventions.js';
import type { Header, WantedColumns } from './csv/header.js';
import type { CsvRecord } from './csv/records.js';
import { checkWidth, inColumn, isEmpty } from './csv/rows.js';
import { portReader } from './port-text.js';

export interface UnitRow {
  readonly operation: string;
  readonly mode: RoundingMode;
  /** A word for each port that the operation reads. For a unit that takes characters, the bytes of the text. */
  readonly words: readonly bigint[];
  /** The row says that it ends a packet. */
  readonly isLast: boolean;
}

const SYMBOLS: Readonly<Record<string, string>> = { add: '+', sub: '-', mul: '*', div: '/' };

/** The only one, or the one that the unit is named after. */
function defaultOperation({ manifest }: Design): string | undefined {
  const names = Object.keys(manifest.operations);
  return names.length === 1 ? names[0] : names.find((name) => manifest.unit.split('-').includes(name));
}

/** `last` and `keep` frame a packet, and are no operands or results. */
export function withoutFraming(ports: readonly UnitPort[]): UnitPort[] {
  return ports.filter(({ name }) => name !== 'last' && name !== 'keep');
}

function portsRead({ ports }: Design, operation: string): readonly UnitPort[] {
  const arity = OPERATIONS.find(({ name }) => name === operation)?.arity;
  const unused: readonly string[] = arity === undefined ? [] : OPERAND_PORTS.slice(arity);
  return withoutFraming(ports.inputs).filter(({ name }) => !unused.includes(name));
}

export function takesText({ ports }: Design): boolean {
  return ports.inputs[0]?.holds === 'characters';
}

/** An operand that only some operations read is optional, and so is a flag. */
export function unitColumns(design: Design): WantedColumns {
  const operations = Object.keys(design.manifest.operations);
  const isRequired = (port: UnitPort): boolean =>
    port.holds !== 'flag' && operations.every((operation) => portsRead(design, operation).includes(port));
  const required = [
    ...design.ports.inputs.filter(isRequired).map(({ name }) => name),
    ...(defaultOperation(design) ? [] : ['op']),
  ];
  const all = [...design.ports.inputs.map(({ name }) => name).filter((name) => name !== 'keep'), 'op', 'rm'];
  return { required, optional: all.filter((name) => !required.includes(name)) };
}

/** A file has few spellings of its operations and modes, in many rows. */
function remembering<T>(find: (cell: string) => T): (cell: string) => T {
  const known = new Map<string, T>();
  return (cell): T => {
    const value = known.get(cell) ?? find(/^0x[\da-f]+$/i.test(cell) ? String(BigInt(cell)) : cell);
    known.set(cell, value);
    return value;
  };
}

/** It gives undefined for a row of empty cells. */
export function unitRowReader(
  design: Design,
  header: Header,
  conventions: Conventions,
): (record: CsvRecord) => UnitRow | undefined {
  const { manifest, config } = design;
  const operations = Object.keys(manifest.operations);
  const readOperation = remembering((cell) =>
    choose('operation', cell || defaultOperation(design), operations, (name) => [
      name,
      String(manifest.operations[name]),
      SYMBOLS[name] ?? name,
    ]),
  );
  const readMode = remembering((cell) => {
    const mode = cell === '' ? (config.rounding ?? Rounding.tiesToEven) : findRounding(cell);
    if (config.rounding === undefined || mode === config.rounding) return mode;
    throw new UsageError(`${manifest.module} rounds only by ${roundingName(config.rounding)}`);
  });
  const readLast = (cell: string): boolean => cell !== '' && readTruth(cell);
  const operandReader = (port: UnitPort, operation: string): ((cell: string) => bigint) => {
    if (header.places.has(port.name)) return portReader(port, operation, conventions);
    return (): bigint => {
      if (port.holds === 'flag') return 0n;
      throw new UsageError(`the header has no such column, and ${operation} needs it`);
    };
  };
  const readers = new Map(
    operations.map((operation) => [
      operation,
      portsRead(design, operation).map((port) => ({ name: port.name, read: operandReader(port, operation) })),
    ]),
  );
  const mayBeEmpty = packetLanes(config) !== undefined;
  const readText = (cell: string): bigint[] => {
    if (cell === '' && !mayBeEmpty) throw new UsageError('the cell is empty, and a packet has at least one character');
    return Array.from(new TextEncoder().encode(cell), BigInt);
  };
  return (record): UnitRow | undefined => {
    if (isEmpty(record)) return undefined;
    checkWidth(record, header, true);
    const column = <T>(name: string, read: (cell: string) => T): T =>
      inColumn(name, read, record.cells[header.places.get(name) ?? -1] ?? '');
    const operation = column('op', readOperation);
    const words = takesText(design)
      ? column('a', readText)
      : (readers.get(operation) ?? []).map(({ name, read }) => column(name, read));
    return { operation, mode: column('rm', readMode), words, isLast: column('last', readLast) };
  };
}
