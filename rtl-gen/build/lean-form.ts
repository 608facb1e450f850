/**
 * A published form grows when it is brought closer to its paper, and a stored manifest names that form. So that such a
 * design goes on fitting its board, `build` falls back on the lean form, which has the same ports and results.
 */
import { FALLBACK_MAPPING, MAPPING } from '../architecture/mapping.js';
import type { Design } from '../design/generate.js';
import type { DesignOptions } from '../design/options/config.js';
import { UsageError } from '../support/errors.js';

/** What `make` gives with `--mapping lean`. Undefined unless `design` is a published form whose options suit the lean one. */
export function leanFormOf({ config }: Design, make: (changes: Partial<DesignOptions>) => Design): Design | undefined {
  const hasForms = config.architecture.options?.some((option) => option === MAPPING || option === FALLBACK_MAPPING);
  if (!hasForms || config.own.mapping !== 'published') return undefined;
  try {
    return make({ arch: config.architecture.name, mapping: 'lean' });
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}
