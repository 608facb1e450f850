/** All that declet knows of a family of FPGAs. Other folders read these fields, and never ask which family they have. */
import type { DelayModel, DspPrimitive } from '../hdl/index.js';
import type { Device, Part } from './device.js';

export interface Area {
  readonly luts: number;
  readonly ffs: number;
  /** Bits of carry chain. */
  readonly carries: number;
  readonly dsps: number;
  readonly brams: number;
}

/** The weights with which a circuit's profile becomes an estimate. They are fitted to routed designs. */
export interface Calibration {
  readonly gateLuts: number;
  readonly tableLuts: number;
  readonly chainLuts: number;
  readonly bitPath: number;
  readonly wordPath: number;
  readonly register: number;
  readonly wire: number;
  readonly blockWire: number;
  /** How much longer delays are for each speed grade below the fastest. */
  readonly perGrade: number;
  /** With `--primitives`: what wires add for each thousand LUTs, in LUT levels. */
  readonly timedWire?: number;
}

export interface Estimation {
  readonly calibration: Calibration;
  /** Whether a flip-flop that cannot share the logic cell of its LUT takes a whole cell. Otherwise the two are counted apart. */
  readonly countsCells: boolean;
  /** Whether DSP blocks stand in so few rows that they stretch a whole design, and any of its paths may get a long wire. */
  readonly isStretchedByDsps: boolean;
}

export interface SpeedGrades {
  readonly fastest: number;
  readonly slowest: (die: string) => number;
}

/** What a board's file may say of its part. */
export interface Parts {
  /** nextpnr's names for the dies that have a device's fabric. */
  readonly diesOf: (device: Device) => string[];
  /** Left out if the family has no speed grades. */
  readonly speedGrades?: SpeedGrades;
  /** A package's name in the letter case that nextpnr takes. */
  readonly packageName: (given: string) => string;
  /** The keys of a board's file that only some families have. */
  readonly boardKeys: readonly ('pllPad' | 'speed' | 'compress')[];
}

export interface Constraints {
  /** The file's extension, which is also nextpnr's option for it. */
  readonly extension: string;
  /** The source of a regular expression for a line that places a port. `port` is such a source too. */
  readonly placing: (port: string) => string;
  /** A line that would place this port. */
  readonly example: (port: string) => string;
  /** The line that gives a clock's rate. */
  readonly rate: (port: string, mhz: number) => string;
}

/** The oscillator is divided by `input` to be compared, multiplied by `feedback` in the VCO, and divided by `output`. */
export interface Pll {
  readonly input: number;
  readonly feedback: number;
  readonly output: number;
  readonly comparedMHz: number;
  readonly outputMHz: number;
}

export type MegahertzRange = readonly [min: number, max: number];

export interface PllBlock {
  readonly oscillator: MegahertzRange;
  readonly compared: MegahertzRange;
  readonly vco: MegahertzRange;
  readonly out: MegahertzRange;
  /** The values that each divider can have. */
  readonly inputs: readonly number[];
  readonly feedbacks: readonly number[];
  readonly outputs: readonly number[];
  /** The template that instantiates it, and the fields that give a setting to that template. */
  readonly template: string;
  readonly parameters: (pll: Pll) => object;
  /** Matches the types of its cells. */
  readonly cells: RegExp;
}

/** An oscillator on the die, for a board that has no clock of its own. */
export interface InternalOscillator {
  /** The devices that have one. */
  readonly devices: readonly string[];
  /** The rates that it can be set to, in the order of its divider's codes. */
  readonly rates: readonly number[];
  /** The share by which it may run faster or slower. */
  readonly tolerance: number;
  readonly settlingMicroseconds: number;
  /** The type of its cell, and the template that instantiates it with the field `divider`, to drive `oscillator`. */
  readonly cell: string;
  readonly template: string;
}

export function oneTo(last: number): number[] {
  return Array.from({ length: last }, (_, index) => index + 1);
}

export interface Synthesis {
  /** The Yosys command, without `-top`. */
  readonly command: (dsp: boolean) => string;
  /** `count` adds up the cells whose type matches. */
  readonly area: (count: (type: RegExp) => number) => Area;
  /** A plain flip-flop and its clock pin and input pin. */
  readonly flipFlop: { readonly cell: string; readonly clock: string; readonly input: string };
  /** Yosys's simulation models of the cells, and a template with ours for those that it lacks. */
  readonly cellModels: {
    readonly yosys: string;
    readonly own?: { readonly template: string; readonly fields: object };
  };
  /** A cell that Yosys has after these parts of its script without knowing its outputs, and a template that declares it. */
  readonly undeclaredCell?: { readonly type: string; readonly template: string; readonly after: readonly string[] };
}

/** Pins are named `cell/port`, and times are in nanoseconds. */
export interface TimingGraph {
  arc(from: string, to: string, ns: number): void;
  /** The pin changes this long after the clock edge. */
  launch(pin: string, ns: number): void;
  /** The pin must be steady this long before the clock edge. */
  capture(pin: string, ns: number): void;
}

/** A DSP block whose paths nextpnr does not time. */
export interface UntimedBlock {
  /** Its type in Yosys's netlist and in nextpnr's, and what nextpnr adds to its name. */
  readonly synthesised: string;
  readonly placed: string;
  readonly suffix: string;
  /** Adds the paths of one block that has these ports wired. Yosys gives each parameter in binary. */
  readonly addPaths: (
    graph: TimingGraph,
    cell: string,
    ports: Iterable<string>,
    parameters: Readonly<Record<string, string>>,
  ) => void;
}

export interface Routing {
  readonly nextpnr: string;
  readonly packer: string;
  /** Where those two come from if not from PATH: one of declet's own dependencies, or a package that is fetched on first use. */
  readonly source: { readonly npm: string } | { readonly pypi: string; readonly version: string };
  readonly placerArgs: readonly string[];
  /** nextpnr's option for the routed design. */
  readonly routedOption: string;
  readonly bitstreamExtension: string;
  /** Plain words for nextpnr's resource names. */
  readonly resources: Readonly<Record<string, string>>;
  readonly untimedBlock?: UntimedBlock;
}

/** A DSP block with registers that synthesis does not infer, for `--primitives`. */
export interface Primitives {
  readonly dsp: DspPrimitive;
  /**
   * Once the blocks no longer hold the clock back, stages of LUTs do. So these take the place of the device's delays, and
   * time blocks and carry chains more closely against a LUT.
   */
  readonly delays: Required<Pick<DelayModel, 'carryEntry' | 'carryBit' | 'overlapsChains' | 'dsp'>>;
  /** The path between the block's own registers, which nextpnr does not time. Undefined for a block that has none. */
  readonly innerPathNs: (parameters: Readonly<Record<string, string>>, part: Part) => number | undefined;
}

export interface Family {
  /** As people write it. */
  readonly title: string;
  readonly devices: readonly Device[];
  /** Whether its devices are so small that an `fpu` should be chosen for its area. */
  readonly isSmall: boolean;
  readonly estimation: Estimation;
  readonly parts: Parts;
  readonly constraints: Constraints;
  readonly pll: PllBlock;
  readonly internalOscillator?: InternalOscillator;
  readonly primitives?: Primitives;
  readonly synthesis: Synthesis;
  readonly routing: Routing;
}
