/** Takes away the stages that a clock rate does not need. */
import { MAX_STAGES } from '../options/config.js';
import { Draft, MOST_TRIES, stillFits } from './depth.js';
import { withWaitsInRam } from './waits.js';

/**
 * With `--primitives`, stages are so short that one more can make the estimate worse. So the search for fewer goes
 * further, and past some that miss the rate.
 */
const TRIMMING = { usual: { stages: MOST_TRIES, misses: 1 }, withPrimitives: { stages: 16, misses: 6 } } as const;

/** The draft with the fewest stages, a little below its own, that is still estimated to reach `mhz`. */
export function trimmedTo(draft: Draft, mhz: number): Draft {
  const { config, built } = draft;
  if (!built.stages || draft.estimate.mhz < mhz) return draft;
  const most = config.primitives ? TRIMMING.withPrimitives : TRIMMING.usual;
  let [best, misses] = [draft, 0];
  for (
    let stages = built.stages - 1;
    stages >= Math.max(0, built.stages - most.stages) && misses < most.misses;
    stages--
  ) {
    const next = new Draft({ ...config, depth: { stages } }, mhz);
    if (next.estimate.mhz >= mhz && stillFits(next, draft)) [best, misses] = [next, 0];
    else misses++;
  }
  return config.primitives ? withFreeStage(best, mhz) : best;
}

/** One stage more, if that takes fewer flip-flops. It makes up for the estimate's small margin under `--primitives`. */
function withFreeStage(draft: Draft, mhz: number): Draft {
  const stages = Math.min((draft.built.stages ?? 0) + 1, MAX_STAGES);
  const next = new Draft({ ...draft.config, depth: { stages } }, mhz);
  const isFree = ffsOf(next) < ffsOf(draft) && stillFits(next, draft);
  return isFree && next.estimate.mhz >= mhz ? next : draft;
}

function ffsOf(draft: Draft): number {
  return (withWaitsInRam(draft) ?? draft).estimate.area.ffs;
}
