import { useMemo } from 'react';
import { kindOf, progressOf } from '../../../experiments/schedule.ts';
import { distinctPoints, type Point, type Sweep } from '../../../experiments/sweep.ts';
import { trialTasks } from '../../../experiments/tasks.ts';
import { BATCH_MS, POOL_SIZE, runTasks } from '../../workers/pool.ts';
import { type ShownWork, useJob } from '../../workers/use-job.ts';

/** The timing waits this long, so that it does not start at every keystroke. */
const SETTLE_MS = 300;
/** A timing run of this size is long enough for the browser to compile the estimators. */
const TIMING_RUN = { trials: 40, ms: 600 };

/** For each kind of point and each beam, the point in the middle of the list. */
function sampleOf(draft: Sweep): Point[] {
  const points = distinctPoints(draft);
  return [...new Set(points.map(kindOf))].flatMap((kind) =>
    draft.plan.beams.flatMap((beam) => {
      const alike = points.filter((point) => kindOf(point) === kind && point.at.beam === beam);
      return alike.at(Math.floor(alike.length / 2)) ?? [];
    }),
  );
}

const timing =
  (draft: Sweep): ShownWork<number> =>
  async ({ signal, stop }, show) => {
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    if (signal.aborted) return null;
    const start = performance.now();
    const sample = { ...draft, plan: { ...draft.plan, trials: TIMING_RUN.trials }, points: sampleOf(draft) };
    const failure = await runTasks('timing', trialTasks(sample, BATCH_MS), signal, () => {
      if (performance.now() - start > TIMING_RUN.ms && progressOf(draft).remainingMs !== null) stop();
    });
    const { remainingMs } = progressOf(draft);
    if (remainingMs !== null) show(remainingMs / POOL_SIZE);
    return failure;
  };

/** How long the draft would take on this machine, by timing a few of its trials. Null until that is known. */
export function useExpectedTime(draft: Sweep | null): { expectedMs: number | null; failure: string | null } {
  const { value, failure } = useJob(useMemo(() => draft && timing(draft), [draft]));
  return { expectedMs: value, failure };
}
