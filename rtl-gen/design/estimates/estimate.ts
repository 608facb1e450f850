/** What synthesis and routing are expected to give for a circuit's profile. */

import type { Area, Profile } from '../../hdl/estimate/profile.js';
import type { Device } from '../../targets/device.js';
import type { Calibration } from '../../targets/family.js';
import { isGeneric, traitsOf } from '../../targets/index.js';

export interface EstimatedArea {
  readonly luts: number;
  readonly ffs: number;
  readonly dsps: number;
  readonly brams: number;
}

export interface Estimate {
  readonly area: EstimatedArea;
  /** NaN for the generic device. */
  readonly mhz: number;
  /** What runs out first, for each kind of resource. The generic device has none. */
  readonly needs: readonly Need[];
}

export interface Need {
  readonly resource: string;
  readonly used: number;
  readonly available: number;
}

/** The fit aims at this share of the routed rate, because too hopeful an estimate costs more than a spare stage. */
export const CAUTION = 0.9;

function calibrationOf(device: Device): Calibration {
  return traitsOf(device).estimation.calibration;
}

/** The device's delays against those of its fastest speed grade. */
export function slowdown(device: Device, { perGrade }: Calibration = calibrationOf(device)): number {
  const fastest = traitsOf(device).parts.speedGrades?.fastest ?? 0;
  return perGrade ** (fastest - (device.part.speed ?? fastest));
}

export function lutsFor(profile: Area, device: Device, constants: Calibration = calibrationOf(device)): number {
  const { gateLuts, tableLuts, chainLuts } = constants;
  const logic =
    gateLuts * (profile.gateLuts - (profile.resetLuts ?? 0)) +
    tableLuts * profile.tableLuts +
    chainLuts * profile.chainLuts;
  return logic + (profile.ramLuts ?? 0);
}

export function mhzFor(profile: Profile, device: Device, constants: Calibration = calibrationOf(device)): number {
  const { bitPath, wordPath, register, wire, blockWire, timedWire = 0 } = constants;
  const { delays } = device;
  // Wires grow with the side of the square that a design fills, and blocks stand in rows of their own, far from most cells.
  // LUT RAM frees about as much room as it takes, and a flip-flop with a reset takes a cell though it needs no LUT.
  const side = Math.sqrt(lutsFor({ ...profile, ramLuts: 0, resetLuts: 0 }, device, constants) / 1000);
  const toBlocks = profile.blockPathNs > 0 ? blockWire * delays.lut : 0;
  const stretch = traitsOf(device).estimation.isStretchedByDsps && profile.dsps > 0 ? toBlocks : 0;
  const logic = Math.max(
    bitPath * profile.pathNs + wordPath * profile.wordPathNs + stretch,
    (bitPath + wordPath) * profile.blockPathNs + toBlocks,
  );
  const wires = wire * side + (profile.hasTimedWires ? timedWire * side ** 2 : 0);
  const period = logic + register * delays.register + wires * delays.lut;
  return 1000 / (Math.max(period, delays.shortestPeriod) * slowdown(device, constants));
}

export function estimateOf(profile: Profile, device: Device): Estimate {
  const { ffs, loneFfs, dsps, brams } = profile;
  const luts = Math.round(lutsFor(profile, device));
  const area = { luts, ffs, dsps, brams };
  if (isGeneric(device)) return { area, mhz: Number.NaN, needs: [] };
  const { cells, ...blocks } = device.capacity;
  const logic = traitsOf(device).estimation.countsCells
    ? [{ resource: 'logic cells', used: luts + loneFfs, available: cells }]
    : [
        { resource: 'LUTs', used: luts, available: cells },
        { resource: 'flip-flops', used: ffs, available: cells },
      ];
  return {
    area,
    mhz: mhzFor(profile, device),
    needs: [
      ...logic,
      { resource: 'DSP blocks', used: dsps, available: blocks.dsps },
      { resource: 'RAM blocks', used: brams, available: blocks.brams },
    ],
  };
}
