/** What an architecture supplies. Ports, pipelining, the handshake, verification and synthesis come from elsewhere. */
import type { AnyFormat } from '../formats/index.js';
import type { DelayModel, Pipelining, Signal, Stream } from '../hdl/index.js';
import type { Fabric } from '../hdl/to-gates.js';
import { chooseName, integerIn, onOrOff } from '../support/values.js';

export type OptionValue = string | number | boolean;

/** An option of an architecture's own: `--name` on the command line, and the key `name` elsewhere. */
export interface Option<T extends OptionValue = OptionValue> {
  readonly name: string;
  readonly summary: string;
  /** What help shows for the value. A switch has none. */
  readonly placeholder?: string;
  /** Its values, if they are a list of names. */
  readonly choices?: readonly string[];
  /** Its value goes into the module's default name. */
  readonly namesModule?: boolean;
  /** Gives the default for undefined, and throws a UsageError for a bad value. */
  readonly parse: (value: unknown) => T;
  /** Takes the default's place in a design that would otherwise be too large for its device, or too slow for its clock. */
  readonly leaner?: T;
}

export function withLeaner<T extends OptionValue>(option: Option<T>, leaner: T): Option<T> {
  return { ...option, leaner };
}

export function switchOption(name: string, summary: string): Option<boolean> {
  return { name, summary, parse: (value = false): boolean => onOrOff(`--${name}`, value) };
}

export function integerOption(
  name: string,
  summary: string,
  min: number,
  max: number,
  fallback: number,
): Option<number> {
  return {
    name,
    summary,
    placeholder: 'n',
    parse: (value = fallback): number => integerIn(`--${name}`, value, min, max),
  };
}

export function choiceOption<T extends string>(
  name: string,
  summary: string,
  choices: readonly T[],
  fallback?: T,
): Option<T> {
  return {
    name,
    summary,
    placeholder: 'name',
    choices,
    parse: (value = fallback): T => chooseName(`--${name}`, value, choices),
  };
}

export interface Device {
  readonly name: string;
  readonly family: 'ice40' | 'ecp5';
  /** The part for nextpnr when no board names one. */
  readonly part: Part;
  /** What a pipeline aims at when neither a depth nor a clock rate is asked for. */
  readonly defaultMHz: number;
  /** What the scheduler places its cuts by. */
  readonly delays: DelayModel;
  readonly fabric: Fabric;
  /** A cell has one LUT and one flip-flop. */
  readonly capacity: { readonly cells: number; readonly dsps: number; readonly brams: number };
}

export interface Part {
  /** nextpnr's option for the die, without its dashes. */
  readonly die: string;
  readonly package: string;
  readonly speed?: number;
}

export interface Target {
  readonly device: Device;
  /** Whether products written with `mul` go to DSP blocks. */
  readonly dsp: boolean;
}

/** The operand width of the DSP blocks, if they are to be used. */
export function dspWidth({ device, dsp }: Target): number | undefined {
  return dsp ? device.delays.dsp?.width : undefined;
}

export interface BuildContext extends Target {
  /** For the pipelines of a sequential unit: the clock rate asked for, or the device's default. */
  readonly pipelining: Pipelining;
  readonly option: <T extends OptionValue>(option: Option<T>) => T;
  /** Whether `op` holds the code of any of these operations. Constant for one that the design does not have. */
  readonly isOperation: (op: Signal, ...names: string[]) => Signal;
}

/**
 * For a unit whose loop runs at `factor` times the device's default rate: its pipelines keep up with that, unless less
 * than the default is asked for.
 */
export function fasterThanUsual({ device, pipelining }: BuildContext, factor: number): Pipelining {
  const { depth } = pipelining;
  if (!('mhz' in depth) || depth.mhz < device.defaultMHz) return pipelining;
  return { ...pipelining, depth: { mhz: Math.max(depth.mhz, factor * device.defaultMHz) } };
}

/** The operands, and `op` and `rm`, which are constants in a design that has no port for them. */
export type Inputs<K extends string> = Readonly<Record<K | 'op' | 'rm', Signal>>;

interface Operands<K extends string> {
  /** Widths by name: `a` becomes the port `in_a`. Each signal that comes out becomes an `out_` port likewise. */
  readonly operands: Readonly<Record<K, number>>;
  /** Whether it takes a rounding mode. */
  readonly rounds: boolean;
}

/** A combinational function, which the scheduler cuts into any number of stages. */
export interface FeedForward<K extends string> extends Operands<K> {
  datapath(inputs: Inputs<K>): object;
}

/** A unit with its own registers and latency, put together from `pipe`, `iterate` and `oneAtATime`. */
export interface Sequential<K extends string> extends Operands<K> {
  circuit(source: Stream<Inputs<K>>): Stream<object>;
}

export type Hardware<K extends string = never> = FeedForward<K> | Sequential<K>;

interface Description {
  readonly name: string;
  readonly summary: string;
  /** Author and title, or `declet` for our own. */
  readonly source: string;
  readonly operations: readonly string[];
  readonly options?: readonly Option[];
  /** The operations of one design, where they depend on its options. */
  operationsFor?(option: BuildContext['option']): readonly string[];
}

export interface FloatArchitecture<F extends AnyFormat = AnyFormat> extends Description {
  readonly formats: readonly F[];
  build(format: F, context: BuildContext): Hardware;
}

export interface IntegerArchitecture extends Description {
  readonly digits: { readonly min: number; readonly max: number };
  build(digits: number, context: BuildContext): Hardware;
}

export type Architecture = FloatArchitecture | IntegerArchitecture;

export interface Unit {
  readonly name: string;
  readonly summary: string;
  /** An operation's place in this list is its code on `in_op`, so the list may only grow at its end. */
  readonly operations: readonly string[];
  /** The side on which an operation takes several transfers, and which so has a port `last`. */
  readonly packets?: 'input' | 'output';
  /** The default is the first that takes the format or digits, and the own options, that were given. */
  readonly architectures: readonly Architecture[];
  /** Architectures to try before the others on this target, best first. */
  preferred?(target: Target, format?: AnyFormat): readonly Architecture[];
}

/** The order in which a unit's architectures are tried for a design that names none. */
export function byPreference(unit: Unit, target: Target, format?: AnyFormat): readonly Architecture[] {
  return [...new Set([...(unit.preferred?.(target, format) ?? []), ...unit.architectures])];
}
