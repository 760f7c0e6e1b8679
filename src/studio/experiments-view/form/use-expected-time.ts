import { useMemo } from 'react';
import { kindOf, progressOf } from '../../../experiments/schedule.ts';
import { distinctPoints, type Point, type Sweep } from '../../../experiments/sweep.ts';
import { trialTasks } from '../../../experiments/tasks.ts';
import { BATCH_MS, POOL_SIZE, runTasks } from '../../workers/pool.ts';
import { type ShownWork, useJob } from '../../workers/use-job.ts';

/** Typing goes on for longer than this only after a pause. */
const SETTLE_MS = 300;
/** Enough to have compiled the estimators. */
const PILOT = { trials: 40, ms: 600 };

/** A point from the middle of each kind's under each beam. */
function sampleOf(draft: Sweep): Point[] {
  const points = distinctPoints(draft);
  return [...new Set(points.map(kindOf))].flatMap((kind) =>
    draft.plan.beams.flatMap((beam) => {
      const alike = points.filter((point) => kindOf(point) === kind && point.at.beam === beam);
      return alike.at(alike.length / 2) ?? [];
    }),
  );
}

const timing =
  (draft: Sweep): ShownWork<number> =>
  async ({ signal, stop }, show) => {
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    if (signal.aborted) return null;
    const start = performance.now();
    const pilot = { ...draft, plan: { ...draft.plan, trials: PILOT.trials }, points: sampleOf(draft) };
    const failure = await runTasks('timing', trialTasks(pilot, BATCH_MS), signal, () => {
      if (performance.now() - start > PILOT.ms && progressOf(draft).remainingMs !== null) stop();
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
