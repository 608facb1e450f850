/** What the page offers, taken from the catalogue. It is plain data, so that only the worker loads the generator. */

import type { Architecture, Unit } from '../architecture/contract.js';
import type { Option } from '../architecture/options.js';
import { hardwareOf } from '../design/hardware.js';
import { BUSES } from '../design/interfaces/bus/index.js';
import { type DesignOptions, INTERFACES, MAX_STAGES, MAX_TAG_BITS, resolveConfig } from '../design/options/config.js';
import { ALL_FORMATS, type AnyFormat, checkConversion, type OperandKind } from '../formats/index.js';
import { RESET_STYLES } from '../hdl/index.js';
import { modelOf } from '../model/index.js';
import { UsageError } from '../support/errors.js';
import { WAITS } from '../targets/device.js';
import { DEVICES, isGeneric, primitivesOf } from '../targets/index.js';
import { UNITS } from '../units/catalogue.js';
import { ENCODING, LANES, QUERY, QUERY_ARCHITECTURE } from '../units/query/index.js';
import { type Example, queryExamples } from './examples.js';
import { type Traits, traitsOf } from './traits.js';

export interface MenuOption
  extends Pick<Option, 'name' | 'summary' | 'placeholder' | 'choices' | 'range' | 'notWith' | 'example'> {
  /** Those of `choices` that a design of each format can have. */
  readonly choicesByFormat?: Readonly<Record<string, readonly string[]>>;
  /** If it picks operations: all that there are, those that a design has by default, and those that need a loop. */
  readonly operations?: Readonly<Record<'all' | 'usual' | 'iterative', readonly string[]>>;
}

export interface MenuArchitecture extends Traits {
  readonly name: string;
  /** Empty for an integer core, which has `digits` instead, and for a query. */
  readonly formats: readonly string[];
  readonly digits?: { readonly min: number; readonly max: number };
  readonly options: readonly MenuOption[];
}

export interface MenuUnit {
  readonly name: string;
  readonly summary: string;
  readonly takesBus: boolean;
  readonly architectures: readonly MenuArchitecture[];
}

export interface Menu {
  readonly units: readonly MenuUnit[];
  readonly devices: readonly {
    readonly name: string;
    readonly hasDsp: boolean;
    readonly hasPrimitives: boolean;
    readonly hasLutRam: boolean;
    readonly isGeneric: boolean;
  }[];
  /** For the calculator: each format's operations, with the kinds of their operands. */
  readonly operations: Readonly<Record<string, Readonly<Record<string, readonly OperandKind[]>>>>;
  /** For the calculator: the formats that each one converts to. */
  readonly conversions: Readonly<Record<string, readonly string[]>>;
  readonly examples: readonly Example[];
  readonly interfaces: readonly string[];
  readonly buses: readonly string[];
  readonly waits: readonly string[];
  readonly resets: readonly string[];
  readonly maxStages: number;
  readonly maxTagBits: number;
}

function isAccepted(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

function optionOf({ name, summary, placeholder, choices, range, notWith, example }: Option): MenuOption {
  return { name, summary, placeholder, choices, range, notWith, example };
}

function entryOf(unit: Unit, architecture: Architecture): MenuArchitecture {
  const { name, options = [] } = architecture;
  const sizes =
    'formats' in architecture
      ? { formats: architecture.formats.map((format) => format.name) }
      : { formats: [], digits: architecture.digits };
  const sample: DesignOptions = {
    unit: unit.name,
    arch: name,
    format: sizes.formats[0],
    digits: sizes.digits?.min,
    ...Object.fromEntries(options.map((option) => [option.name, option.example])),
  };
  const accepted = ({ name: key, choices = [] }: Option, format: string): string[] =>
    choices.filter((choice) => isAccepted(() => hardwareOf(resolveConfig({ ...sample, format, [key]: choice }))));
  const operationsOf = ({ name: key }: Option): MenuOption['operations'] => ({
    all: unit.operations,
    usual: architecture.operations,
    iterative: unit.operations.filter((each) => !traitsOf(resolveConfig({ ...sample, [key]: each })).isPipeline),
  });
  return {
    name,
    ...sizes,
    ...traitsOf(resolveConfig(sample)),
    options: options.map((option) => ({
      ...optionOf(option),
      ...(option.choices && {
        choicesByFormat: Object.fromEntries(sizes.formats.map((format) => [format, accepted(option, format)])),
      }),
      ...(option.picksOperations && { operations: operationsOf(option) }),
    })),
  };
}

/** The catalogue has no unit for it. Its traits are the most that any query has, since they depend on the text. */
const QUERY_ENTRY: MenuUnit = {
  name: QUERY,
  summary: 'a formula in SQL, as one pipeline',
  takesBus: false,
  architectures: [
    {
      name: QUERY_ARCHITECTURE,
      formats: [],
      options: [LANES, ENCODING].map(optionOf),
      takesStages: true,
      isPipeline: true,
      rounds: true,
    },
  ],
};

function unitEntry(unit: Unit): MenuUnit {
  const { name, summary, packets, architectures } = unit;
  return {
    name,
    summary,
    takesBus: !packets && architectures.some((architecture) => 'formats' in architecture),
    architectures: architectures.map((architecture) => entryOf(unit, architecture)),
  };
}

function operandsOf(format: AnyFormat): Record<string, readonly OperandKind[]> {
  const operations = Object.values(modelOf(format).operations).map(({ name, operands }) => [name, operands]);
  return { ...Object.fromEntries(operations), convert: ['decimal'] };
}

function targetsOf(from: AnyFormat): string[] {
  return ALL_FORMATS.filter((to) => isAccepted(() => checkConversion(from, to, 0))).map(({ name }) => name);
}

export function menuOf(): Menu {
  return {
    units: [QUERY_ENTRY, ...UNITS.map(unitEntry)],
    devices: DEVICES.map((device) => ({
      name: device.name,
      hasDsp: device.delays.dsp !== undefined,
      hasPrimitives: primitivesOf(device) !== undefined,
      hasLutRam: device.lutRam !== undefined,
      isGeneric: isGeneric(device),
    })),
    operations: Object.fromEntries(ALL_FORMATS.map((format) => [format.name, operandsOf(format)])),
    conversions: Object.fromEntries(ALL_FORMATS.map((from) => [from.name, targetsOf(from)])),
    examples: queryExamples(),
    interfaces: INTERFACES,
    buses: BUSES,
    waits: WAITS,
    resets: RESET_STYLES,
    maxStages: MAX_STAGES,
    maxTagBits: MAX_TAG_BITS,
  };
}
