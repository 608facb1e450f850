/** Reads a sweep's configuration. A value that means nothing is an error; whether values go together is judged later. */

import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { Unit } from '../architecture/contract.js';
import type { OptionValue } from '../architecture/options.js';
import { BUSES } from '../design/interfaces/bus/index.js';
import { checkName, type DesignOptions, INTERFACES, MAX_STAGES, MAX_TAG_BITS } from '../design/options/config.js';
import { isQueryFile, readQuery } from '../design/options/query-file.js';
import { dspChoice, waitsChoice } from '../design/options/target.js';
import { forCells } from '../flow/cells/index.js';
import { readLibrary } from '../flow/cells/library.js';
import { CELL_SCRIPT_NAMES } from '../flow/cells/scripts.js';
import { findAnyFormat, findRounding, roundingName } from '../formats/index.js';
import { RESET_STYLES } from '../hdl/index.js';
import { type Entry, readDocument, type Scalar } from '../support/document.js';
import { UsageError } from '../support/errors.js';
import { chooseName, integerIn, megahertz, onOrOff } from '../support/values.js';
import { GENERIC } from '../targets/generic.js';
import { isGeneric, notForGeneric } from '../targets/index.js';
import { chooseDevice } from '../targets/names.js';
import { allOwnOptions, entriesOf, UNITS } from '../units/catalogue.js';
import { chooseUnit } from '../units/names.js';
import { ENCODING, LANES, QUERY_ARCHITECTURE } from '../units/query/index.js';
import { SIMULATOR_NAMES } from '../verify/simulators/index.js';

const MAX_POINTS = 100_000;
const SCHEMA = 1;

/** How a point is mapped to standard cells. */
export interface Cells {
  /** As the configuration has it, so that it names the same point on any machine. */
  readonly liberty: string;
  /** Where that file is here. A point that is read back from results has none. */
  readonly path?: string;
  /** Null tries them all, and takes the fastest netlist. */
  readonly script: string | null;
}

export interface Point {
  readonly design: DesignOptions;
  /** The placer's seed. */
  readonly seed: number;
  readonly route: boolean;
  readonly label: string | null;
  /** It is measured in these cells, and on no FPGA. */
  readonly cells?: Cells;
}

export interface Settings {
  /** Generated cases for each design. */
  readonly count: number;
  readonly sim: string;
  /** Seconds for each point. */
  readonly timeout: number;
}

export interface SweepConfig extends Settings {
  readonly title: string | null;
  readonly points: readonly Point[];
}

type Parser = (value: Scalar) => OptionValue;

/** Architectures may give one option's name different choices. */
function ownParsers(units: readonly Unit[]): Record<string, Parser> {
  const options = allOwnOptions(units);
  const parserOf =
    (name: string): Parser =>
    (value): OptionValue => {
      const complaints = new Set<string>();
      for (const option of options.filter((candidate) => candidate.name === name)) {
        try {
          return option.parse(value);
        } catch (error) {
          if (!(error instanceof UsageError)) throw error;
          complaints.add(error.message);
        }
      }
      throw new UsageError([...complaints].join('; or '));
    };
  return Object.fromEntries(options.map(({ name }) => [name, parserOf(name)]));
}

function deviceFor(value: Scalar, isInCells: boolean): string {
  const device = chooseDevice(value);
  if (isGeneric(device) === isInCells) return device.name;
  if (!isInCells) throw notForGeneric('a sweep', 'name a part here, or give liberty, a file of standard cells');
  throw new UsageError(`with liberty, the device is generic; measure ${device.name} in an entry of its own`);
}

/**
 * A parser for each key, which returns the value in its standard spelling. Lists are combined in this order, and the
 * last key varies fastest.
 */
function parsers(units: readonly Unit[], isInCells: boolean): Record<string, Parser> {
  return {
    unit: (value): string => (isQueryFile(value) ? String(value) : chooseUnit(value, units).name),
    format: (value): string => findAnyFormat(value).name,
    digits: (value): number => integerIn('digits', value, 1, 10_000),
    arch: (value): string =>
      chooseName('architecture', value, [
        'all',
        ...new Set(entriesOf(units).map(({ arch }) => arch)),
        QUERY_ARCHITECTURE,
      ]),
    ...ownParsers(units),
    lanes: LANES.parse,
    encoding: ENCODING.parse,
    device: (value): string => deviceFor(value, isInCells),
    dsp: (value): string => dspChoice('dsp', value),
    primitives: (value): boolean => onOrOff('primitives', value),
    waits: (value): string => waitsChoice('waits', value),
    stages: (value): number => integerIn('stages', value, 0, MAX_STAGES),
    freq: (value): number => megahertz('freq', value),
    interface: (value): string => chooseName('interface', value, INTERFACES),
    bus: (value): string => chooseName('bus', value, BUSES),
    registered: (value): boolean => onOrOff('registered', value),
    tag: (value): number => integerIn('tag', value, 0, MAX_TAG_BITS),
    reset: (value): string => chooseName('reset style', value, RESET_STYLES),
    rounding: (value): string => roundingName(findRounding(value)),
    name: checkName,
    route: (value): boolean => onOrOff('route', value),
    seed: (value): number => integerIn('seed', value, 0, 2 ** 30),
    script: (value): string => chooseName('script', value, ['all', ...CELL_SCRIPT_NAMES]),
  };
}

interface Group {
  readonly label: string | null;
  /** Undefined leaves an option to its default. */
  readonly axes: ReadonlyMap<string, readonly (OptionValue | undefined)[]>;
  /** The units that are queries, by their paths as the configuration has them. */
  readonly queries: ReadonlyMap<unknown, DesignOptions>;
  /** The Liberty files' absolute paths, likewise. */
  readonly libraries: ReadonlyMap<string, string>;
}

/** Reads a file that the configuration names. A fault in it is reported at that name. */
async function readNamed<T>(name: Entry, folder: string, read: (path: string) => Promise<T>): Promise<T> {
  const path = name.read(String);
  try {
    return await read(isAbsolute(path) ? path : join(folder, path));
  } catch (error) {
    throw error instanceof UsageError ? name.error(error.message) : error;
  }
}

async function readQueries(units: readonly Entry[], folder: string): Promise<Group['queries']> {
  const queries = new Map<unknown, DesignOptions>();
  for (const unit of units) {
    const path = unit.read(String);
    if (isQueryFile(path)) queries.set(path, await readNamed(unit, folder, readQuery));
  }
  return queries;
}

async function readLibraries(fields: Partial<Record<string, Entry>>, folder: string): Promise<Group['libraries']> {
  const { liberty, script, seed, route } = fields;
  if (script && !liberty) throw script.error('it needs liberty, a file of standard cells');
  const forRouting = seed ?? route;
  if (liberty && forRouting) throw forRouting.error('standard cells are not placed or routed; leave it out');
  const libraries = new Map<string, string>();
  for (const name of liberty?.items() ?? [])
    libraries.set(name.read(String), resolve((await readNamed(name, folder, readLibrary)).path));
  return libraries;
}

async function readGroup(entry: Entry, units: readonly Unit[], folder: string): Promise<Group> {
  const keys = Object.keys(parsers(units, false)).filter((key) => key !== 'unit');
  const fields: Partial<Record<string, Entry>> = entry.fields(['unit'], [...keys, 'liberty', 'label']);
  const libraries = await readLibraries(fields, folder);
  const parserOf = parsers(units, libraries.size > 0);
  const queries = await readQueries(fields.unit?.items() ?? [], folder);
  const axes = new Map<string, (OptionValue | undefined)[]>();
  for (const [key, parse] of Object.entries(parserOf)) {
    const isDefault = (value: Scalar): boolean => key !== 'unit' && /^\s*default\s*$/i.test(String(value));
    const values = fields[key]
      ?.items()
      .map((item) => item.read((value) => (isDefault(value) ? undefined : parse(value))));
    const architectures = (): string[] => [
      ...entriesOf(units).flatMap(({ unit, arch }) => (axes.get('unit')?.includes(unit) ? [arch] : [])),
      ...(queries.size > 0 ? [QUERY_ARCHITECTURE] : []),
    ];
    const all = key === 'arch' ? architectures() : key === 'script' && [...CELL_SCRIPT_NAMES];
    const spelled = values?.flatMap<OptionValue | undefined>((value) => (all && value === 'all' ? all : [value]));
    if (spelled) axes.set(key, [...new Set(spelled)]);
  }
  if (libraries.size > 0) axes.set('liberty', [...libraries.keys()]);
  const needsSize = axes.get('unit')?.some((unit) => !queries.has(unit));
  if (needsSize && !axes.has('format') && !axes.has('digits'))
    throw entry.error('the key format, or digits, is missing');
  if (['stages', 'freq'].every((key) => axes.get(key)?.includes(undefined) === false))
    throw entry.error('give stages or freq, not both');
  return { label: fields.label?.text() || null, axes, queries, libraries };
}

function pointsOf({ label, axes, queries, libraries }: Group): Point[] {
  let combinations: Record<string, OptionValue>[] = [{}];
  for (const [key, values] of axes) {
    combinations = combinations.flatMap((others) =>
      values.map((value) => (value === undefined ? others : { ...others, [key]: value })),
    );
  }
  // A point holds its query's text, so that it needs no file on another machine, and an edit makes it a new point.
  return combinations.map(({ seed = 1, route = true, liberty, script, unit, ...others }): Point => {
    const design = { ...(queries.get(unit) ?? { unit }), ...others } as DesignOptions;
    if (typeof liberty !== 'string') return { design, seed: Number(seed), route: Boolean(route), label };
    const cells = { liberty, path: libraries.get(liberty), script: script === undefined ? null : String(script) };
    return { design: forCells({ ...design, device: GENERIC.name }), seed: 1, route: false, label, cells };
  });
}

/** The same for equal points, whichever release wrote them down. */
export function pointKey({ design, seed, route, label, cells }: Point): string {
  return JSON.stringify([Object.entries(design).sort(), seed, route, label, cells?.liberty, cells?.script]);
}

export async function readSweepConfig(path: string, units: readonly Unit[] = UNITS): Promise<SweepConfig> {
  const root = await readDocument(path);
  root.checkSchema(SCHEMA);
  const fields = root.fields(['points'], ['schema', 'title', 'count', 'sim', 'timeout']);
  let total = 0n;
  const groups: Group[] = [];
  for (const entry of fields.points.items()) {
    const group = await readGroup(entry, units, dirname(path));
    total += [...group.axes.values()].reduce((product, values) => product * BigInt(values.length), 1n);
    if (total > MAX_POINTS) {
      const [asked, limit] = [total, MAX_POINTS].map((count) => count.toLocaleString('en-US'));
      throw entry.error(`this brings the sweep to ${asked} points, and the limit is ${limit}; shorten its lists`);
    }
    groups.push(group);
  }
  return {
    title: fields.title?.text() || null,
    count: fields.count?.read((value) => integerIn('count', value, 1, 1e12)) ?? 1000,
    sim: fields.sim?.read((value) => chooseName('simulator', value, SIMULATOR_NAMES)) ?? 'auto',
    timeout: fields.timeout?.read((value) => integerIn('timeout in seconds', value, 1, 2_000_000)) ?? 3600,
    points: [...new Map(groups.flatMap(pointsOf).map((point) => [pointKey(point), point])).values()],
  };
}
