/** The options that say what a design is made for: the device, and which of its blocks to use. */

import type { Unit } from '../../architecture/contract.js';
import { quoted, UsageError } from '../../support/errors.js';
import { chooseName, onOrOff } from '../../support/values.js';
import { type Target, WAITS } from '../../targets/device.js';
import { ASSUMED_DEVICES, DEVICES, primitivesOf } from '../../targets/index.js';
import { chooseDevice } from '../../targets/names.js';
import type { DesignOptions } from './config.js';

/** Messages call the option `what`. */
export function dspChoice(what: string, value: unknown): 'on' | 'off' | 'whole' {
  if (String(value).trim().toLowerCase() === 'whole') return 'whole';
  try {
    return onOrOff(what, value) ? 'on' : 'off';
  } catch {
    throw new UsageError(`${what} must be on or off, not ${quoted(value)}; for standard cells it may be whole`);
  }
}

/** Messages call the option `what`. */
export function waitsChoice(what: string, value: unknown): (typeof WAITS)[number] {
  return chooseName(`value of ${what}`, value, WAITS);
}

/**
 * Options that came after release 0.2, when an architecture from outside could take these names for its own. A unit with
 * such an architecture keeps the name, and does without the option.
 */
export const LATER_OPTIONS: readonly string[] = ['primitives', 'waits'];

export function keepsName({ architectures }: Unit, name: string): boolean {
  return LATER_OPTIONS.includes(name) && architectures.some(({ options }) => options?.some((own) => own.name === name));
}

export function resolveTarget(unit: Unit, given: DesignOptions): Target {
  const options = Object.fromEntries(Object.entries(given).filter(([name]) => !keepsName(unit, name)));
  const choice = options.dsp === undefined ? undefined : dspChoice('--dsp', options.dsp);
  const [asked, wholeProducts] = [choice && choice === 'on', choice === 'whole'];
  const primitives = onOrOff('--primitives', options.primitives ?? false);
  const waits = options.waits === undefined ? undefined : waitsChoice('--waits', options.waits);
  const needsEcp5 = asked || primitives || waits === 'ram';
  const device = chooseDevice(options.device ?? ASSUMED_DEVICES[needsEcp5 ? 'withDsp' : 'plain']);
  if (primitives && !primitivesOf(device)) {
    const choices = DEVICES.filter(primitivesOf).map(({ name }) => name);
    throw new UsageError(
      `--primitives instantiates an ECP5's DSP blocks, which ${device.name} does not have; leave it out, or choose from ${choices.join(', ')}`,
    );
  }
  if (waits === 'ram' && !device.lutRam) {
    const choices = DEVICES.filter(({ lutRam }) => lutRam).map(({ name }) => name);
    throw new UsageError(`${device.name} has no LUT RAM; leave out --waits ram, or choose from ${choices.join(', ')}`);
  }
  if (primitives && asked === false) throw new UsageError(`--primitives needs DSP blocks; leave out --dsp ${choice}`);
  if (asked && !device.delays.dsp) {
    const choices = DEVICES.filter(({ delays }) => delays.dsp).map(({ name }) => name);
    throw new UsageError(`${device.name} has no DSP blocks; leave out --dsp on, or choose from ${choices.join(', ')}`);
  }
  return {
    device,
    dsp: asked ?? device.delays.dsp !== undefined,
    primitives,
    ...(wholeProducts && { wholeProducts }),
    ...(waits && { waits }),
  };
}
