/** Checks the options of a design and fills in their defaults. */

import type { Architecture, Unit } from '../../architecture/contract.js';
import { byPreference, isSizeless } from '../../architecture/contract.js';
import type { OptionValue } from '../../architecture/options.js';
import {
  type AnyFormat,
  type AnyFormatName,
  chooseFormat,
  findRounding,
  formatNamed,
  type RoundingChoice,
  type RoundingMode,
} from '../../formats/index.js';
import { isKeyword } from '../../hdl/graph/identifiers.js';
import { type Depth, isIdentifier, RESET_STYLES, type ResetStyle } from '../../hdl/index.js';
import { quoted, UsageError } from '../../support/errors.js';
import {
  chooseName,
  chooseNamed,
  findChoice,
  integerIn,
  megahertz,
  onOrOff,
  type Suggested,
  suggestion,
} from '../../support/values.js';
import type { Target, WAITS } from '../../targets/device.js';
import { type DeviceName, isGeneric, notForGeneric } from '../../targets/index.js';
import { ownOptions, UNITS } from '../../units/catalogue.js';
import { chooseUnit, type UnitName } from '../../units/names.js';
import { QUERY, queryUnit } from '../../units/query/index.js';
import { BUSES, type Bus } from '../interfaces/bus/index.js';
import { declaresOwnPorts } from '../ports/declared.js';
import { takingStages } from './feed-forward.js';
import { keepsName, resolveTarget } from './target.js';

export const MAX_STAGES = 256;
export const MAX_TAG_BITS = 256;
export const INTERFACES = ['stream', 'bare', 'axi-stream'] as const;
/** Leaves room in a file name for an extension, and in a Verilog name for a cell's. */
const MAX_NAME_LENGTH = 100;

/** The catalogue's own options, for completion in editors. A test checks them against the catalogue. */
interface OwnOptions {
  readonly to?: Suggested<AnyFormatName> | number | boolean;
  readonly scale?: OptionValue;
  readonly lanes?: OptionValue;
  readonly notation?: OptionValue;
  readonly 'decimal-mark'?: OptionValue;
  readonly ops?: OptionValue;
  readonly core?: OptionValue;
  readonly multiplier?: OptionValue;
  readonly operands?: OptionValue;
  readonly 'seed-digits'?: OptionValue;
  readonly 'digits-per-cycle'?: OptionValue;
  readonly 'digit-serial'?: OptionValue;
  readonly 'sign-magnitude'?: OptionValue;
  readonly ling?: OptionValue;
  readonly binary?: OptionValue;
  readonly checker?: OptionValue;
  readonly redundant?: OptionValue;
  readonly mapping?: OptionValue;
  readonly 'decimal-only'?: OptionValue;
}

interface QueryOptions {
  /** For the unit `query`: its text. `loadSqlParser` must have been awaited. */
  readonly sql?: OptionValue;
}

/** The command line's DESIGN options. Any other key is an architecture's own option. */
export interface DesignOptions extends OwnOptions, QueryOptions {
  readonly unit: Suggested<UnitName | typeof QUERY>;
  readonly format?: Suggested<AnyFormatName>;
  readonly digits?: number | string;
  readonly arch?: string;
  readonly stages?: number | string;
  readonly freq?: number | string;
  readonly device?: Suggested<DeviceName>;
  readonly dsp?: boolean | Suggested<'on' | 'off' | 'whole'>;
  readonly primitives?: Suggested<'on' | 'off'> | number | boolean;
  readonly waits?: Suggested<(typeof WAITS)[number]> | number | boolean;
  readonly interface?: Suggested<(typeof INTERFACES)[number]>;
  readonly bus?: Suggested<Bus>;
  readonly registered?: boolean | Suggested<'on' | 'off'>;
  readonly tag?: number | string;
  readonly reset?: Suggested<ResetStyle>;
  readonly rounding?: RoundingChoice;
  /** The module's name. */
  readonly name?: string;
  readonly [ownOption: string]: OptionValue | undefined;
}

export const COMMON_OPTIONS: readonly string[] = [
  'unit',
  'format',
  'digits',
  'arch',
  'stages',
  'freq',
  'device',
  'dsp',
  'primitives',
  'waits',
  'interface',
  'bus',
  'registered',
  'tag',
  'reset',
  'rounding',
  'name',
];

export interface DesignConfig extends Target {
  readonly unit: Unit;
  readonly architecture: Architecture;
  /** A floating-point unit has a format, and an integer core has digits. */
  readonly format: AnyFormat | undefined;
  readonly digits: number | undefined;
  /** Undefined if neither stages nor a clock rate was asked for. */
  readonly depth: Depth | undefined;
  readonly interface: (typeof INTERFACES)[number];
  /** The bus that takes the place of the stream ports. */
  readonly bus: Bus | undefined;
  /** Every port has a flip-flop. */
  readonly registered: boolean;
  readonly tagBits: number | undefined;
  readonly reset: ResetStyle;
  readonly rounding: RoundingMode | undefined;
  readonly own: Readonly<Record<string, OptionValue>>;
  readonly module: string;
}

export function defaultModuleName(
  config: Pick<DesignConfig, 'unit' | 'format' | 'digits' | 'architecture' | 'own'>,
): string {
  const { unit, format, digits, architecture, own } = config;
  const suffixes = (architecture.options ?? []).flatMap(({ name, namesModule }) =>
    namesModule && own[name] !== false ? [name, own[name]] : [],
  );
  return ['declet', unit.name, format?.name ?? digits ?? [], ...suffixes].flat().join('_').replaceAll('-', '_');
}

function candidatesFor(unit: Unit, options: DesignOptions, target: Target): readonly Architecture[] {
  if (options.arch === undefined) {
    const mhz = options.freq === undefined ? undefined : megahertz('--freq', options.freq);
    return byPreference(unit, target, formatNamed(options.format), mhz);
  }
  const named = findChoice(options.arch, unit.architectures, ({ name }) => [name]);
  // For an unknown name, the error lists only the architectures that take the format.
  const format = formatNamed(options.format);
  const fitting = unit.architectures.filter((each) => format && 'formats' in each && each.formats.includes(format));
  const offered = fitting.length > 0 ? fitting : unit.architectures;
  return [named ?? chooseNamed(`${unit.name} architecture`, options.arch, offered)];
}

/** The format or digit count, and those of `candidates` that take it. */
function resolveSize(
  subject: string,
  candidates: readonly Architecture[],
  options: DesignOptions,
): Pick<DesignConfig, 'format' | 'digits'> & { fitting: Architecture[] } {
  if (candidates.every(isSizeless)) {
    if ((options.format ?? options.digits) !== undefined)
      throw new UsageError(`${subject} has types of its own; leave out the format or digits`);
    return { format: undefined, digits: undefined, fitting: [...candidates] };
  }
  const cores = candidates.filter((candidate) => 'digits' in candidate);
  if (cores.length > 0) {
    if (options.format !== undefined)
      throw new UsageError(`${subject} is an integer core: give --digits, not --format`);
    const [min, max] = [
      Math.min(...cores.map((core) => core.digits.min)),
      Math.max(...cores.map((core) => core.digits.max)),
    ];
    const digits = integerIn(`--digits for ${subject}`, options.digits, min, max);
    return {
      format: undefined,
      digits,
      fitting: cores.filter((core) => digits >= core.digits.min && digits <= core.digits.max),
    };
  }
  const floats = candidates.filter((candidate) => 'formats' in candidate);
  const offered = [...new Set(floats.flatMap(({ formats }) => formats))];
  const choices = offered.map(({ name }) => name).join(', ');
  if (options.digits !== undefined || options.format === undefined) {
    throw new UsageError(
      `${subject} needs --format${options.digits === undefined ? '' : ', not --digits'}; choose from ${choices}`,
    );
  }
  const format = formatNamed(options.format) ?? chooseFormat('format', options.format, offered);
  const fitting = floats.filter(({ formats }) => formats.includes(format));
  if (fitting.length === 0)
    throw new UsageError(`${subject} does not take the format ${format.name}; choose from ${choices}`);
  return { format, digits: undefined, fitting };
}

/** The first of `fitting` that has all of the own options that were given. */
function resolveOwn(
  unit: Unit,
  fitting: readonly Architecture[],
  options: DesignOptions,
): Pick<DesignConfig, 'architecture' | 'own'> {
  // A switch that is off asks for nothing, so every architecture takes it.
  const isSwitch = (key: string): boolean =>
    unit.architectures.some(({ options = [] }) => options.some((own) => own.name === key && !own.placeholder));
  const given = Object.keys(options).filter(
    (key) =>
      (!COMMON_OPTIONS.includes(key) || keepsName(unit, key)) &&
      options[key] !== undefined &&
      !(isSwitch(key) && !onOrOff(`--${key}`, options[key])),
  );
  const has = ({ options = [] }: Architecture, key: string): boolean => options.some(({ name }) => name === key);
  const unknown = given.find((key) => !unit.architectures.some((each) => has(each, key)));
  if (unknown !== undefined) {
    const known = [...COMMON_OPTIONS, ...ownOptions([], [unit]).map(({ name }) => name)].map((name) => [name]);
    throw new UsageError(`${unit.name} has no option ${quoted(`--${unknown}`)}${suggestion(unknown, known)}`);
  }
  const takers = fitting.filter((candidate) => given.every((key) => has(candidate, key)));
  const hasFallback = ({ options = [] }: Architecture): boolean =>
    options.some(({ name, isFallback }) => isFallback && given.includes(name));
  const architecture = takers.find((taker) => !hasFallback(taker)) ?? takers[0];
  if (!architecture) {
    const missing = given.filter((key) => !fitting.every((candidate) => has(candidate, key)));
    const others = unit.architectures.filter((other) => given.every((key) => has(other, key))).map(({ name }) => name);
    const subject = `${unit.name} --arch ${fitting.map(({ name }) => name).join(' or ')}`;
    const hint = others.length > 0 ? `; choose --arch from ${others.join(', ')}` : '';
    throw new UsageError(`${subject} has no option ${missing.map((key) => quoted(`--${key}`)).join(' with ')}${hint}`);
  }
  const own = (architecture.options ?? []).map(({ name, parse }) => [name, parse(options[name])]);
  return { architecture, own: Object.fromEntries(own) };
}

function resolveDepth({ stages, freq }: DesignOptions, { device }: Target): Depth | undefined {
  if (freq !== undefined && isGeneric(device))
    throw notForGeneric('--freq', 'give --stages, and raise it until your own tools meet the clock');
  if (stages !== undefined && freq !== undefined) throw new UsageError('give --stages or --freq, not both');
  if (stages !== undefined) return { stages: integerIn('--stages', stages, 0, MAX_STAGES) };
  return freq === undefined ? undefined : { mhz: megahertz('--freq', freq) };
}

function isOwnUnit(unit: Unit): boolean {
  return !unit.ports || declaresOwnPorts(unit);
}

function resolveBus(
  { bus, tag }: DesignOptions,
  style: string,
  format: AnyFormat | undefined,
  unit: Unit,
): Bus | undefined {
  if (bus === undefined) return undefined;
  const chosen = chooseName('bus', bus, BUSES);
  if (!format && !isOwnUnit(unit))
    throw new UsageError(`--bus is for floating-point units, and ${unit.name} is an integer core`);
  if (unit.packets || unit.hasTables)
    throw new UsageError(
      `${unit.name} works on packets, and a bus carries single operations; leave out --bus, or give --interface axi-stream`,
    );
  if (style !== 'stream') throw new UsageError(`give --bus or --interface ${style}, not both`);
  if (Number(tag ?? 0) !== 0) throw new UsageError('a bus runs one operation at a time; leave out --tag');
  return chosen;
}

function resolveRegistered({ registered = false, bus }: DesignOptions): boolean {
  const isOn = onOrOff('--registered', registered);
  if (isOn && bus !== undefined) throw new UsageError('a bus has registers of its own; leave out --registered');
  return isOn;
}

function resolveReset({ reset }: DesignOptions, style: string): ResetStyle {
  if (style === 'bare' && reset !== undefined) throw new UsageError('--interface bare has no reset; leave out --reset');
  const isAxi = style === 'axi-stream';
  const chosen = chooseName('reset style', reset ?? (isAxi ? 'sync-low' : 'sync'), RESET_STYLES);
  if (isAxi && !chosen.endsWith('low'))
    throw new UsageError(`AXI's aresetn is active low, and --reset ${chosen} is not; choose from sync-low, async-low`);
  return chosen;
}

export function checkName(name: unknown): string {
  if (typeof name === 'string' && isIdentifier(name) && name.length <= MAX_NAME_LENGTH) return name;
  if (typeof name === 'string' && isKeyword(name))
    throw new UsageError(
      `the module name ${quoted(name)} is no Verilog identifier: it is a SystemVerilog keyword, and many tools read every file as SystemVerilog; choose another`,
    );
  throw new UsageError(
    `the module name ${quoted(name)} is no Verilog identifier: use up to ${MAX_NAME_LENGTH} letters, digits and underscores, not starting with a digit`,
  );
}

/** A unit of a user's may be called `query` too. */
function isQuery({ unit }: DesignOptions, units: readonly Unit[]): boolean {
  return String(unit).toLowerCase() === QUERY && !units.some(({ name }) => name === QUERY);
}

export function resolveConfig(options: DesignOptions, units: readonly Unit[] = UNITS): DesignConfig {
  const unit = isQuery(options, units) ? queryUnit(options.sql, options.encoding) : chooseUnit(options.unit, units);
  const target = resolveTarget(unit, options);
  const candidates = candidatesFor(unit, options, target);
  const subject = options.arch === undefined ? unit.name : `${unit.name} --arch ${candidates[0]?.name}`;
  const { format, digits, fitting } = resolveSize(subject, candidates, options);
  const usual = resolveOwn(unit, fitting, options);
  const style = chooseName('interface', options.interface ?? 'stream', INTERFACES);
  const needsPipeline = options.stages !== undefined || style === 'bare';
  const chosen = needsPipeline ? takingStages({ ...target, ...usual, unit, format, digits }, fitting) : usual;
  return {
    ...target,
    ...chosen,
    unit,
    format,
    digits,
    depth: resolveDepth(options, target),
    interface: style,
    bus: resolveBus(options, style, format, unit),
    registered: resolveRegistered(options) || style === 'axi-stream',
    tagBits: integerIn('--tag', options.tag ?? 0, 0, MAX_TAG_BITS) || undefined,
    reset: resolveReset(options, style),
    rounding: options.rounding === undefined ? undefined : findRounding(options.rounding),
    module: checkName(options.name ?? defaultModuleName({ unit, format, digits, ...chosen })),
  };
}
