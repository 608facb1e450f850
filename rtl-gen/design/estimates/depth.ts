/** Chooses a depth. The scheduler knows only logic delays, so where the routed estimate falls short, it aims higher. */
import { type Profile, profileOf } from '../../hdl/estimate/profile.js';
import { type Elaborated, elaborate, outputsOf } from '../elaborate.js';
import { delaysOf } from '../hardware.js';
import type { DesignConfig } from '../options/config.js';
import { type Estimate, estimateOf, slowdown } from './estimate.js';

/** A design at one depth. Its estimate costs about as much as making it, and so waits until it is needed. */
export class Draft {
  readonly built: Elaborated;
  private knownProfile: Profile | undefined;

  /** The scheduler aims at `aimMHz`, unless `config` has a number of stages. */
  constructor(
    readonly config: DesignConfig,
    readonly aimMHz: number,
  ) {
    this.built = elaborate(config, aimMHz);
  }

  get profile(): Profile {
    this.knownProfile ??= profileOf(outputsOf(this.built), this.config.device.fabric, delaysOf(this.config));
    return this.knownProfile;
  }

  get estimate(): Estimate {
    return estimateOf(this.profile, this.config.device);
  }

  /** A draft whose routed period should be shorter by `ns`, unless the scheduler has no more stages to add. */
  faster(ns: number): Draft | undefined {
    const { config, built } = this;
    const reachedMHz = built.stages === undefined ? Math.max(built.scheduledMHz, this.aimMHz) : built.scheduledMHz;
    const period = Math.max(1000 / reachedMHz - ns / slowdown(config.device), config.device.delays.shortestPeriod);
    const mhz = Math.ceil(Math.max(1000 / period, LEAST_GAIN * reachedMHz));
    const next = new Draft({ ...config, depth: { mhz } }, mhz);
    const isDeeper = next.built.latency.max > built.latency.max && next.built.scheduledMHz > built.scheduledMHz;
    return isDeeper ? next : undefined;
  }
}

/** A smaller gain in clock rate is not worth a stage. */
const LEAST_GAIN = 1.02;
export const MOST_TRIES = 4;
/** Stages are not added past this share of a device, which leaves room for a board's link and the estimate's error. */
const FULLEST = 0.7;

export function stillFits({ estimate }: Draft, first: Draft): boolean {
  const before = first.estimate.needs;
  return estimate.needs.every(
    ({ used, available }, index) => used <= Math.max(FULLEST * available, before[index]?.used ?? 0),
  );
}

/** The first draft, from `first` on, that is estimated to reach `mhz`. If none does, the one that comes nearest. */
export function deepenedTo(first: Draft, mhz: number): Draft {
  let [best, last] = [first, first];
  for (let tries = 0; tries < MOST_TRIES && best.estimate.mhz < mhz; tries++) {
    const next = last.faster(1000 / last.estimate.mhz - 1000 / mhz);
    if (!next || !stillFits(next, first)) break;
    if (next.estimate.mhz >= Math.min(mhz, LEAST_GAIN * best.estimate.mhz)) best = next;
    last = next;
  }
  return best;
}

/**
 * A fixed rounding mode only takes logic away, but deepening goes in jumps, and so may land further than it does with
 * the mode's port. That design's number of stages is then taken, if it does as well.
 */
export function noDeeperForFixedMode(first: Draft, deepened: Draft, mhz: number): Draft {
  if (first.config.rounding === undefined || deepened === first || deepened.built.stages === undefined) return deepened;
  const withPort = deepenedTo(new Draft({ ...first.config, rounding: undefined }, first.aimMHz), mhz);
  const { stages = deepened.built.stages } = withPort.built;
  if (stages >= deepened.built.stages) return deepened;
  const shorter = new Draft({ ...first.config, depth: { stages } }, mhz);
  return shorter.estimate.mhz * LEAST_GAIN >= Math.min(mhz, withPort.estimate.mhz) ? shorter : deepened;
}
