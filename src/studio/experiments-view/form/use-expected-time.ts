import { useEffect, useState } from 'react';
import { kindOf, progressOf } from '../../../experiments/schedule.ts';
import { distinctPoints, type Point, type Sweep } from '../../../experiments/sweep.ts';
import { trialTasks } from '../../../experiments/tasks.ts';
import { BATCH_MS, POOL_SIZE, runTasks } from '../../workers/pool.ts';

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

/** How long the draft would take on this machine, in ms, by timing a few of its trials. Null until that is known. */
export function useExpectedTime(draft: Sweep | null): number | null {
  const [timed, setTimed] = useState<{ draft: Sweep; ms: number } | null>(null);
  useEffect(() => {
    if (!draft) return;
    const stopping = new AbortController();
    const time = (): void => {
      const start = performance.now();
      const pilot = { ...draft, plan: { ...draft.plan, trials: PILOT.trials }, points: sampleOf(draft) };
      const conclude = (): void => {
        const { remainingMs } = progressOf(draft);
        if (remainingMs === null || stopping.signal.aborted) return;
        setTimed({ draft, ms: remainingMs / POOL_SIZE });
        stopping.abort();
      };
      const check = (): void => void (performance.now() - start > PILOT.ms && conclude());
      void runTasks('timing', trialTasks(pilot, BATCH_MS), stopping.signal, check).then(conclude);
    };
    const timer = setTimeout(time, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      stopping.abort();
    };
  }, [draft]);
  return timed && timed.draft === draft ? timed.ms : null;
}
