// A sweep as tasks for workers, in a browser or in Node. Any worker can do any task.

import type { Design, Grouping } from '../design/design.ts';
import type { Outcome } from '../design/input-error.ts';
import { trialBytes } from '../estimation/memory.ts';
import type { Batch, BatchResult } from './batch.ts';
import type { SweepPlan } from './plan.ts';
import { createSchedule } from './schedule.ts';
import type { Sweep } from './sweep.ts';
import { variantsToRegroup } from './variants.ts';

/** What a worker offers. */
export interface TrialWork {
  regroup: (variant: Design) => Promise<Outcome<Grouping>>;
  run: (batch: Batch) => Promise<Outcome<BatchResult>>;
}

/**
 * A task resolves to a function that stores its result. A run that was stopped meanwhile does not call that function.
 */
export type Task<Work = TrialWork> = (worker: Work) => Promise<Outcome<() => void>>;

/** Hands out the next task, or null when there are no more. */
export interface Tasks<Work = TrialWork> {
  (): Task<Work> | null;
  /** The memory that one task may take, where that limits how many run at once. */
  bytes?: number;
}

export const keeping = <T>(outcome: Outcome<T>, keep: (value: T) => void): Outcome<() => void> =>
  outcome.ok ? { ok: true, value: () => keep(outcome.value) } : outcome;

/** The tasks that fill `groupings` with the new groupings that the plan needs. */
export function regroupingTasks(plan: SweepPlan, groupings: Grouping[]): Tasks {
  const waiting = variantsToRegroup(plan).map(
    (variant, index): Task =>
      async (worker) =>
        keeping(await worker.regroup(variant), (grouping) => (groupings[index] = grouping)),
  );
  return () => waiting.shift() ?? null;
}

export function trialTasks(sweep: Sweep, batchMs: number): Tasks {
  const claim = createSchedule(sweep, batchMs);
  const tasks: Tasks = () => {
    const next = claim();
    return next && (async (worker) => keeping(await worker.run(next.batch), next.record));
  };
  tasks.bytes = Math.max(...sweep.points.map(({ at, setup }) => trialBytes(setup.design.array, at.pilots)));
  return tasks;
}
