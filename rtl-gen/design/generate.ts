/** From options to a design: its Verilog and its manifest. */
import { printVerilog } from '../hdl/index.js';
import { quoted, UsageError } from '../support/errors.js';
import type { Unit } from '../units/architecture.js';
import { type DesignConfig, type DesignOptions, resolveConfig } from './config.js';
import { elaborate } from './elaborate.js';
import { headerOf, type Manifest, manifestOf } from './manifest.js';

export interface Design {
  readonly verilog: string;
  readonly manifest: Manifest;
  /** The scheduler's estimate for the device. `synthesise` measures it. */
  readonly estimatedMHz: number;
  readonly config: DesignConfig;
}

export interface GenerateOptions {
  /** A clock that the design will have to meet. It deepens a pipeline whose depth is left to the default. */
  readonly clockMHz?: number;
  /** Units to choose from, in place of the catalogue. `extendUnit` makes one with architectures of your own. */
  readonly units?: readonly Unit[];
}

/** Estimates can be this much too hopeful. */
const CLOCK_MARGIN = 1.2;

export function generate(options: DesignOptions, { clockMHz = 0, units }: GenerateOptions = {}): Design {
  const config = resolveConfig(options, units);
  const { module, device, depth, reset } = config;
  const askedMHz = depth && 'mhz' in depth ? depth.mhz : undefined;
  const mhz = askedMHz ?? Math.max(device.defaultMHz, Math.ceil(clockMHz * CLOCK_MARGIN));
  const built = elaborate(config, mhz);
  if (askedMHz !== undefined && built.stages !== undefined && built.estimatedMHz * CLOCK_MARGIN < askedMHz) {
    const best = Math.floor(built.estimatedMHz);
    throw new UsageError(
      `--freq ${askedMHz} is out of reach: this design is estimated at ${best} MHz at best on ${device.name}`,
    );
  }
  if (built.ports.some((port) => port.name === module) || module === 'unused') {
    throw new UsageError(`the module name ${quoted(module)} is that of a signal inside it; choose another`);
  }
  const manifest = manifestOf(config, built, mhz);
  const verilog = printVerilog({ name: module, ports: built.ports, reset }, headerOf(manifest, config));
  return { verilog, manifest, estimatedMHz: built.estimatedMHz, config };
}

/** The manifest that a design would have with stream ports in place of its bus. */
export function withoutBus({ manifest, config }: Design): Manifest {
  return generate({ ...manifest.options, bus: undefined }, { units: [config.unit] }).manifest;
}
