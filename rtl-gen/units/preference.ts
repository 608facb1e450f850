/** The order in which a unit's architectures are tried for a design that names none. */
import type { Architecture, Target, Unit } from './architecture.js';

export function byPreference(unit: Unit, target: Target): readonly Architecture[] {
  return [...new Set([...(unit.preferred?.(target) ?? []), ...unit.architectures])];
}
