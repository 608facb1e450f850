/** How many cases a design gets if nobody says. */
import type { Design } from '../design/generate.js';
import type { Manifest } from '../design/manifest.js';

const DEFAULT_COUNT = 10_000;
const [FEWEST_TABLES, TABLE_CYCLES] = [20, 2_000_000];

/** About what a short table takes. One with groups ends in a scan of their slots, and a running one in a wipe. */
function cyclesOf({ latency, interval }: Manifest): number {
  return latency.min + Math.max(0, interval - latency.max);
}

/** A query with many groups gets fewer. */
export function defaultCount({ config, manifest }: Design): number {
  const affordable = Math.max(FEWEST_TABLES, Math.floor(TABLE_CYCLES / cyclesOf(manifest)));
  return config.unit.givesTables ? Math.min(DEFAULT_COUNT, affordable) : DEFAULT_COUNT;
}
