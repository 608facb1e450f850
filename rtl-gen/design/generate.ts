/** From options to a design: its Verilog and its manifest. */

import type { Unit } from '../architecture/contract.js';
import type { Ports } from '../architecture/ports.js';
import { type Circuit, printVerilog } from '../hdl/index.js';
import { quoted, UsageError } from '../support/errors.js';
import { integerIn } from '../support/values.js';
import { familyOf, isGeneric, notForGeneric, primitivesOf } from '../targets/index.js';
import { Draft, deepenedTo, noDeeperForFixedMode } from './estimates/depth.js';
import type { EstimatedArea } from './estimates/estimate.js';
import { trimmedTo } from './estimates/trim.js';
import { withWaitsInRam } from './estimates/waits.js';
import { type AskedRate, busWarnings, dspWarning, fitWarnings, rateWarning } from './estimates/warnings.js';
import { controlsOf } from './interfaces/controls.js';
import { headerOf, type Manifest, manifestOf } from './manifest.js';
import { type DesignConfig, type DesignOptions, resolveConfig } from './options/config.js';
import { type Chosen, usualOrLeaner } from './options/published-or-ours.js';

export interface Design {
  readonly verilog: string;
  readonly manifest: Manifest;
  /** The unit's operands and results with what each holds, whatever interface or bus is in front of them. */
  readonly ports: Ports;
  /** The Verilog's names for the signals that the architecture has `marked`, by mark. */
  readonly marked: Readonly<Record<string, readonly string[]>>;
  /** What routing on the device is expected to reach, erring low, or NaN for `generic`. `synthesise` measures this and the area. */
  readonly estimatedMHz: number;
  readonly estimatedArea: EstimatedArea;
  /** Sentences on a rate that it is estimated to miss, and on what the device has too little of. */
  readonly warnings: readonly string[];
  readonly config: DesignConfig;
}

export interface GenerateOptions {
  /** A clock that the design will have to meet. It deepens a pipeline whose depth is left to the default. */
  readonly clockMHz?: number;
  /** An ECP5's speed grade, from 6 to 8 (the default), for the estimate and for `synthesise`. */
  readonly speed?: number;
  /** Units to choose from, in place of the catalogue. `extendUnit` makes one with architectures of your own. */
  readonly units?: readonly Unit[];
}

/**
 * The scheduler first aims at this multiple of the clock. `--freq` is refused above this multiple of the scheduler's
 * best rate.
 */
const SCHEDULER_MARGIN = 1.2;
/** A missed clock fails a build, so the estimate must clear it by this much. */
const CLOCK_MARGIN = 1.05;

function configFor(options: DesignOptions, { units, speed, clockMHz }: GenerateOptions): DesignConfig {
  const config = resolveConfig(options, units);
  const { device } = config;
  if (clockMHz && isGeneric(device)) throw notForGeneric('--clock', 'check the clock with your own tools');
  if (speed === undefined) return config;
  const grades = !isGeneric(device) && familyOf(device).parts.speedGrades;
  if (!grades) throw new UsageError(`${device.name} has no speed grades`);
  return {
    ...config,
    device: {
      ...device,
      part: {
        ...device.part,
        speed: integerIn('the speed grade', speed, grades.slowest(device.part.die), grades.fastest),
      },
    },
  };
}

function ratesAsked({ depth, device }: DesignConfig, clockMHz: number): AskedRate[] {
  if (isGeneric(device)) return [];
  const clock: AskedRate = { option: '--clock', mhz: clockMHz };
  return depth && 'mhz' in depth ? [{ option: '--freq', mhz: depth.mhz }, clock] : [clock];
}

/**
 * The rate that a draft is deepened to, if any. An iterative unit is not deepened to its `freq`: manifests store that
 * option, so it must go on making the same design.
 */
function rateToReach({ config: { depth, device }, built }: Draft, clockMHz: number): number | undefined {
  if (isGeneric(device)) return undefined;
  if (depth) return 'mhz' in depth && built.stages !== undefined ? depth.mhz : undefined;
  return Math.max(built.stages === undefined ? 0 : device.defaultMHz, clockMHz * CLOCK_MARGIN) || undefined;
}

const drafts = new WeakMap<Manifest, Draft>();

export function circuitOf({ built }: Draft, config: DesignConfig): Circuit {
  const { guardedDspWidth } = config.device.fabric;
  return {
    name: config.module,
    ports: built.ports,
    reset: config.reset,
    controls: controlsOf(config),
    guardedDspWidth,
    dspPrimitive: config.primitives ? primitivesOf(config.device)?.dsp : undefined,
    isForAnyVendor: isGeneric(config.device),
  };
}

function designOf(draft: Draft, config: DesignConfig, clockMHz: number, notes: readonly string[] = []): Design {
  const { module } = config;
  const { built } = draft;
  if (built.ports.some((port) => port.name === module) || module === 'unused') {
    throw new UsageError(`the module name ${quoted(module)} is that of a signal inside it; choose another`);
  }
  const manifest = manifestOf(config, built, draft.aimMHz);
  drafts.set(manifest, draft);
  const marked: Record<string, string[]> = {};
  const onMarked = (mark: string, name: string): void => {
    marked[mark] = [...(marked[mark] ?? []), name];
  };
  return {
    verilog: printVerilog({ ...circuitOf(draft, config), onMarked }, headerOf(manifest, config)),
    manifest,
    ports: built.unitPorts,
    marked,
    config,
    get estimatedMHz(): number {
      return draft.estimate.mhz;
    },
    get estimatedArea(): EstimatedArea {
      return draft.estimate.area;
    },
    get warnings(): string[] {
      const misses = ratesAsked(config, clockMHz).flatMap((rate) => rateWarning(draft, rate, config.depth));
      return [...notes, ...fitWarnings(draft), ...misses, ...busWarnings(config)];
    },
  };
}

function chooseDraft(options: DesignOptions, generateOptions: GenerateOptions): Chosen & { config: DesignConfig } {
  const { clockMHz = 0 } = generateOptions;
  const config = configFor(options, generateOptions);
  const { device, depth } = config;
  const askedMHz = depth && 'mhz' in depth ? depth.mhz : undefined;
  const aimMHz = askedMHz ?? Math.max(device.defaultMHz, Math.ceil(clockMHz * SCHEDULER_MARGIN));
  let draft = new Draft(config, aimMHz);
  // The limit comes from the scheduler's rate, not the estimate, so that refitting the estimate never refuses a rate
  // that was accepted before.
  if (
    askedMHz !== undefined &&
    draft.built.stages !== undefined &&
    draft.built.scheduledMHz * SCHEDULER_MARGIN < askedMHz
  ) {
    const best = Math.floor(draft.estimate.mhz);
    throw new UsageError(
      `--freq ${askedMHz} is out of reach: this design is estimated at ${best} MHz at best on ${device.name}`,
    );
  }
  const notes: string[] = [];
  if (config.dsp && options.dsp === undefined && draft.profile.dsps > device.capacity.dsps) {
    notes.push(dspWarning(draft, draft.profile.dsps));
    draft = new Draft(
      configFor(
        { ...options, device: device.name, dsp: false, ...(config.primitives && { primitives: false }) },
        generateOptions,
      ),
      aimMHz,
    );
  }
  const mhz = rateToReach(draft, clockMHz);
  const deepened = mhz === undefined ? draft : noDeeperForFixedMode(draft, deepenedTo(draft, mhz), mhz);
  // Only `--freq` asks for the fewest stages. A default depth keeps its spare stages as a margin.
  const chosen = mhz !== undefined && askedMHz !== undefined ? trimmedTo(deepened, mhz) : deepened;
  const inRam = withWaitsInRam(chosen);
  return inRam
    ? { draft: inRam, config: { ...draft.config, waits: 'ram' }, notes }
    : { draft: chosen, config: draft.config, notes };
}

export function generate(options: DesignOptions, generateOptions: GenerateOptions = {}): Design {
  const { clockMHz = 0 } = generateOptions;
  const { draft, config, notes } = usualOrLeaner(options, configFor(options, generateOptions), clockMHz, (each) =>
    chooseDraft(each, generateOptions),
  );
  return designOf(draft, config, clockMHz, notes);
}

/** The draft behind a design, made again. */
export function draftOf({ config, manifest: { options } }: Design): Draft {
  const mhz = Number(options.freq ?? config.device.defaultMHz);
  return new Draft(
    { ...config, depth: options.stages === undefined ? { mhz } : { stages: Number(options.stages) } },
    mhz,
  );
}

/** The draft that a design was printed from. Only a copy of a design needs it made again. */
export function printedDraft(design: Design): Draft {
  return drafts.get(design.manifest) ?? draftOf(design);
}

/** A deeper design, for one that was routed at `reachedMHz` and so missed its clock. Undefined if none would be faster. */
export function deeperThan(design: Design, reachedMHz: number, clockMHz: number): Design | undefined {
  const deeper = draftOf(design).faster(1000 / reachedMHz - 1000 / (clockMHz * CLOCK_MARGIN));
  return deeper && designOf(deeper, design.config, clockMHz);
}

/** The manifest that a design would have with stream ports in place of its bus. */
export function withoutBus({ manifest, config }: Design): Manifest {
  return generate({ ...manifest.options, bus: undefined }, { units: [config.unit] }).manifest;
}

/** The design as it is if it has no LUT RAM, else made again with registers. Other technologies have no such RAM. */
export function inPlainRegisters(design: Design): Design {
  const { manifest, config } = design;
  if (config.waits !== 'ram') return design;
  return generate(
    { ...manifest.options, waits: 'registers' },
    { units: [config.unit], speed: config.device.part.speed },
  );
}
