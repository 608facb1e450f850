/** The device that a design is made for. */

import type { Fabric } from '../hdl/estimate/to-gates.js';
import type { DelayModel, LutRam } from '../hdl/index.js';

export type FamilyName = 'ice40' | 'ecp5';

export interface Device {
  readonly name: string;
  readonly family: FamilyName | 'generic';
  /** The part for nextpnr when no board names one. */
  readonly part: Part;
  /** What a pipeline aims at when neither a depth nor a clock rate is asked for. */
  readonly defaultMHz: number;
  /** What the scheduler places its cuts by. */
  readonly delays: DelayModel;
  readonly fabric: Fabric;
  /** Given if its LUTs can serve as RAM. */
  readonly lutRam?: LutRam;
  /** A cell has one LUT and one flip-flop. */
  readonly capacity: { readonly cells: number; readonly dsps: number; readonly brams: number };
}

export interface Part {
  /** nextpnr's option for the die, without its dashes. */
  readonly die: string;
  readonly package: string;
  readonly speed?: number;
}

export const WAITS = ['ram', 'registers'] as const;

export interface Target {
  readonly device: Device;
  /** Whether products written with `mul` go to DSP blocks. */
  readonly dsp: boolean;
  /** Without DSP blocks: each product is one carry-save tree, as suits standard cells, and not rows on carry chains. */
  readonly wholeProducts?: boolean;
  /** Whether pipelines instantiate those blocks, and use their registers. */
  readonly primitives?: boolean;
  /** Where a pipeline keeps a value that only waits for several stages: in registers if left out. */
  readonly waits?: (typeof WAITS)[number];
}
