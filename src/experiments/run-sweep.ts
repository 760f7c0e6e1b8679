import type { SavedDesign } from '../scenario/scenario.ts';
import { runBatch } from './run-batch.ts';
import { createSchedule } from './schedule.ts';
import { summariseAll, type SweepPoint } from './summary.ts';
import { createSweep } from './sweep.ts';
import { planSweep, type SweepRequest } from './sweep-request.ts';
import { annealedGrouping, variantsToRegroup } from './variants.ts';

/** Runs a whole sweep in this thread. `now` is a clock in milliseconds. */
export function runSweep(
  designs: readonly SavedDesign[],
  request: SweepRequest,
  now: () => number,
): SweepPoint[] {
  const plan = planSweep(designs, request);
  // A point that cannot work is refused before the search for groupings, which is slow.
  createSweep(plan);
  const sweep = createSweep(plan, { groupings: variantsToRegroup(plan).map(annealedGrouping) });
  const claim = createSchedule(sweep, Infinity);
  for (let next = claim(); next; next = claim()) next.record(runBatch(next.batch, now));
  return summariseAll(sweep);
}
