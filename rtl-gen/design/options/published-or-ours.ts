/**
 * Some published designs have an option that defaults to the paper's way, and a value of ours that is smaller or faster.
 * Ours is taken where the paper's would fail and ours would not, so that no command stops working for that default.
 * It is also taken where no architecture was named, since that asks for the best design and not for a paper's,
 * unless it is a mere fallback.
 */
import type { OptionValue } from '../../architecture/options.js';
import type { Draft } from '../estimates/depth.js';
import type { DesignConfig, DesignOptions } from './config.js';

/** Area estimates err both ways, and a board's link needs room too. These are shares of the device. */
const SURELY_FITS = 0.75;
const MAY_FIT = 1.1;

export interface Chosen {
  readonly draft: Draft;
  readonly notes: readonly string[];
}

function fullness({ estimate }: Draft): number {
  return Math.max(...estimate.needs.map(({ used, available }) => used / Math.max(available, 1)));
}

function leanerValues({ architecture }: DesignConfig, options: DesignOptions): [string, OptionValue][] {
  return (architecture.options ?? []).flatMap(({ name, leaner }): [string, OptionValue][] =>
    leaner !== undefined && options[name] === undefined ? [[name, leaner]] : [],
  );
}

/** Why the first design might fail (it is too large or too slow), if the second is likely to do better. */
function shortfall(first: Draft, second: () => Draft, clockMHz: number): string | undefined {
  const isCrowded = fullness(first) > SURELY_FITS;
  const isSlow = first.estimate.mhz < clockMHz;
  if (!(isCrowded || isSlow) || fullness(second()) > MAY_FIT) return undefined;
  const isTrusted = first.config.architecture.options?.some((option) => option.trustsLeaner);
  if (isCrowded && (isTrusted || fullness(second()) < fullness(first)))
    return `might not fit ${first.config.device.name}`;
  return isSlow && second().estimate.mhz > first.estimate.mhz ? `might miss ${clockMHz} MHz` : undefined;
}

/** `clockMHz` is the clock that must be met, or zero. `config` is that of `options`. */
export function usualOrLeaner<T extends Chosen>(
  options: DesignOptions,
  config: DesignConfig,
  clockMHz: number,
  choose: (options: DesignOptions) => T,
): T {
  const values = leanerValues(config, options);
  if (values.length === 0) return choose(options);
  const leanerOptions = { ...options, arch: config.architecture.name, ...Object.fromEntries(values) };
  const isFallback = config.architecture.options?.some((option) => option.isFallback);
  if (options.arch === undefined && !isFallback) return choose(leanerOptions);
  const usual = choose(options);
  let leaner: T | undefined;
  const other = (): Draft => {
    leaner ??= choose(leanerOptions);
    return leaner.draft;
  };
  const reason = shortfall(usual.draft, other, clockMHz);
  if (!reason || !leaner) return usual;
  const flags = (own: DesignConfig['own']): string => values.map(([name]) => `--${name} ${own[name]}`).join(' ');
  const note = `${config.module} has our ${flags(leaner.draft.config.own)}, because the published design ${reason}. Give ${flags(config.own)} to have that all the same`;
  return { ...leaner, notes: [note, ...leaner.notes] };
}
