/** What the flow needs to know of a library of standard cells. */
import { quoted, UsageError } from '../../support/errors.js';
import { readText } from '../../support/files.js';
import { type PinFunction, parseFunction } from './functions.js';
import { type Group, parseLiberty } from './liberty-syntax.js';

export interface Cell {
  readonly name: string;
  readonly area: number;
  /** Each input's capacitance, in femtofarads. */
  readonly inputs: ReadonlyMap<string, number>;
  readonly outputs: ReadonlyMap<string, PinFunction | undefined>;
  readonly isFlipFlop: boolean;
  /** It has delay tables, and is not marked `dont_use`. */
  readonly isUsable: boolean;
}

export interface Library {
  readonly name: string;
  readonly path: string;
  /** What the tools are given: the file in UTF-8, with plain line ends. */
  readonly text: string;
  readonly cells: ReadonlyMap<string, Cell>;
  /** The smallest inverter drives each input of a design, and four of them load each output. */
  readonly driver: Cell;
  readonly loadFf: number;
  /** The area of the smallest two-input NAND, if there is one. */
  readonly nand2Area: number | undefined;
}

/** The units that ABC knows. It would take any other for its default. */
const TIME_UNITS: readonly string[] = ['1ns', '100ps', '10ps', '1ps'];
const FEMTOFARADS: Readonly<Record<string, number>> = { ff: 1, pf: 1000 };

/** Cells' names go into ABC's files and OpenSTA's Tcl, where any other character could mean something. */
const PLAIN_NAME = /^\w[\w.+-]*$/;

const TRUTH_TABLES = { inverter: 0b01n, buffer: 0b10n, nand2: 0b0111n } as const;

function femtofaradsOf({ attributes }: Group, path: string): number {
  const unit = attributes.get('capacitive_load_unit') ?? '1,pf';
  const [count, name = ''] = unit.toLowerCase().split(',');
  const scale = Number(count) * (FEMTOFARADS[name] ?? Number.NaN);
  if (scale > 0) return scale;
  throw new UsageError(`${path}: capacitive_load_unit is ${quoted(unit)}; it must be a number, and ff or pf`);
}

function cellOf(group: Group, femtofarads: number, path: string): Cell {
  const fail = ({ line }: Group, problem: string): never => {
    throw new UsageError(`${path}:${line}: in the cell ${group.name}, ${problem}`);
  };
  if (!PLAIN_NAME.test(group.name)) fail(group, 'the name may have only letters, digits and _ . + -');
  const amount = (owner: Group, key: string): number => {
    const text = owner.attributes.get(key) ?? '0';
    return Number(text) >= 0 ? Number(text) : fail(owner, `the ${key} ${quoted(text)} is not a number from 0 up`);
  };
  const functionOf = (pin: Group): PinFunction | undefined => {
    const text = pin.attributes.get('function');
    return text ? (parseFunction(text) ?? fail(pin, `${quoted(text)} is not a Boolean function`)) : undefined;
  };
  const pins = (direction: string): Group[] =>
    group.groups.filter(({ kind, attributes }) => kind === 'pin' && attributes.get('direction') === direction);
  const byName = <T>(direction: string, read: (pin: Group) => T): Map<string, T> =>
    new Map(pins(direction).flatMap((pin) => pin.name.split(',').map((name): [string, T] => [name, read(pin)])));
  const hasTables = ({ groups }: Group): boolean =>
    groups.some((inner) => inner.kind === 'cell_rise' || inner.kind === 'cell_fall' || hasTables(inner));
  return {
    name: group.name,
    area: amount(group, 'area'),
    inputs: byName('input', (pin) => amount(pin, 'capacitance') * femtofarads),
    outputs: byName('output', functionOf),
    isFlipFlop: group.groups.some(({ kind }) => kind === 'ff'),
    isUsable:
      group.attributes.get('dont_use') !== 'true' &&
      pins('output').some((pin) => hasTables(pin) && !pin.attributes.has('three_state')),
  };
}

/** Of a gate with one output and that many inputs. */
function truthTable({ inputs, outputs, isFlipFlop }: Cell, count: 1 | 2): bigint | undefined {
  const [output, ...others] = outputs.values();
  if (isFlipFlop || inputs.size !== count || !output || others.length > 0) return undefined;
  const [first] = inputs.keys();
  return BigInt.asUintN(
    2 ** count,
    output((pin) => (pin === first ? 0b1010n : 0b1100n)),
  );
}

export function libraryOf(text: string, path: string): Library {
  const group = parseLiberty(text, path);
  const timeUnit = group.attributes.get('time_unit') ?? '1ns';
  if (!TIME_UNITS.includes(timeUnit))
    throw new UsageError(`${path}: time_unit is ${quoted(timeUnit)}; it must be one of ${TIME_UNITS.join(', ')}`);
  const femtofarads = femtofaradsOf(group, path);
  const cells = group.groups.filter(({ kind }) => kind === 'cell').map((cell) => cellOf(cell, femtofarads, path));
  const load = ({ inputs }: Cell): number => Math.max(...inputs.values());
  const usable = cells.filter(({ isUsable }) => isUsable).sort((a, b) => a.area - b.area || load(a) - load(b));
  const smallest = (kind: keyof typeof TRUTH_TABLES): Cell | undefined =>
    usable.find((cell) => truthTable(cell, kind === 'nand2' ? 2 : 1) === TRUTH_TABLES[kind]);
  const lacks = (what: string): never => {
    throw new UsageError(
      `${quoted(path)} has no ${what} that may be used and has delay tables; give one file with all the cells of a standard-cell library`,
    );
  };
  const driver = smallest('inverter') ?? lacks('inverter');
  if (!smallest('buffer')) lacks('buffer');
  if (!usable.some(({ inputs, isFlipFlop }) => inputs.size === 2 && !isFlipFlop)) lacks('gate of two inputs');
  return {
    name: group.name,
    path,
    text,
    cells: new Map(cells.map((cell) => [cell.name, cell])),
    driver,
    loadFf: Number((4 * load(driver)).toPrecision(4)),
    nand2Area: smallest('nand2')?.area,
  };
}

export async function readLibrary(path: string): Promise<Library> {
  if (/\.(gz|db)$/i.test(path))
    throw new UsageError(`${quoted(path)} is packed or compiled; give the Liberty file as text, usually FILE.lib`);
  return libraryOf(await readText(path), path);
}
