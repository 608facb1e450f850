/** What an architecture supplies. Ports, pipelining, the handshake, verification and synthesis come from elsewhere. */
import { DspBudget } from '../blocks/dsp-budget.js';
import type { AnyFormat } from '../formats/index.js';
import type { Pipelining, Signal, Stream } from '../hdl/index.js';
import type { Target } from '../targets/device.js';
import type { Option, OptionValue } from './options.js';
import type { DeclaredPorts, PortContext } from './ports.js';

export function budgetFor({ device, dsp, wholeProducts }: Target): DspBudget {
  if (wholeProducts) return DspBudget.WHOLE;
  return dsp ? new DspBudget(device.delays.dsp?.width, device.capacity.dsps) : DspBudget.NONE;
}

export interface BuildContext extends Target {
  /** The design's DSP blocks, and its converters between binary and BCD. */
  readonly budget: DspBudget;
  /** For the pipelines of a sequential unit: the clock rate asked for, or the device's default. */
  readonly pipelining: Pipelining;
  readonly option: <T extends OptionValue>(option: Option<T>) => T;
  /** Whether `op` holds the code of any of these operations. Constant for one that the design does not have. */
  readonly isOperation: (op: Signal, ...names: string[]) => Signal;
}

/**
 * The pipelining for a unit whose loop can run at `factor` times the device's default clock rate. The pipelines around
 * the loop aim at that rate too, so that they do not slow the unit, unless the user asked for less than the default.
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
  /** Logic with a state, behind the last stage. A depth does not count it, and so the latency is more than the stages. */
  readonly after?: (results: Stream<never>, pipelining: Pipelining) => Stream<object>;
}

/** A unit with its own registers and latency, put together from `pipe`, `iterate` and `oneAtATime`. */
export interface Sequential<K extends string> extends Operands<K> {
  circuit(source: Stream<Inputs<K>>): Stream<object>;
  /** Its first pipeline takes a number of stages as its depth. Otherwise it refuses one. */
  readonly takesStages?: boolean;
  /** All its stages move, and it takes an input, just when its output's ready is high, even if it has no result. */
  readonly isLockstep?: boolean;
}

export type Hardware<K extends string = never> = FeedForward<K> | Sequential<K>;

interface Description {
  readonly name: string;
  readonly summary: string;
  /** Author and title, or `declet` for our own. */
  readonly source: string;
  readonly operations: readonly string[];
  readonly options?: readonly Option[];
  /** It is the first pipeline to be tried where the default is iterative, and a design asks for stages. */
  readonly preferredForStages?: boolean;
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

/** An architecture whose unit has settled all widths, as a query's has. It takes neither a format nor digits. */
export interface SizelessArchitecture extends FloatArchitecture {
  readonly hardware: (context: BuildContext) => Hardware;
}

export function sizeless(description: Description, hardware: SizelessArchitecture['hardware']): SizelessArchitecture {
  return { ...description, formats: [], hardware, build: (_, context) => hardware(context) };
}

export function isSizeless(architecture: Architecture): architecture is SizelessArchitecture {
  return 'hardware' in architecture;
}

export type Architecture = FloatArchitecture | IntegerArchitecture;

export interface Unit {
  readonly name: string;
  readonly summary: string;
  /** An operation's place in this list is its code on `in_op`, so the list may only grow at its end. */
  readonly operations: readonly string[];
  /** The side on which an operation takes several transfers, and which so has a port `last`. */
  readonly packets?: 'input' | 'output';
  /** Its transfers are the rows of tables, so both sides have `last`, whatever `packets` says. */
  readonly hasTables?: boolean;
  /** A table gives several transfers, each of which depends on the rows before it. */
  readonly givesTables?: boolean;
  /** Its operands and results, which each architecture must then have. Without this, they are what the hardware has. */
  ports?(context: PortContext): DeclaredPorts;
  /** The default is the first that takes the format or digits, and the own options, that were given. */
  readonly architectures: readonly Architecture[];
  /** Architectures to try before the others on this target, best first. `mhz` is that of `--freq`. */
  preferred?(target: Target, format?: AnyFormat, mhz?: number): readonly Architecture[];
}

/** The order in which a unit's architectures are tried for a design that names none. */
export function byPreference(unit: Unit, target: Target, format?: AnyFormat, mhz?: number): readonly Architecture[] {
  return [...new Set([...(unit.preferred?.(target, format, mhz) ?? []), ...unit.architectures])];
}
