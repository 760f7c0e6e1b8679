import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { attempt } from '../../../design/input-error.ts';
import { counted, duration } from '../../../design/wording.ts';
import { checkedPlan } from '../../../experiments/plan.ts';
import { describeCount, progressOf } from '../../../experiments/schedule.ts';
import { isPartial, ownTrials } from '../../../experiments/sweep.ts';
import { RunButton } from '../../controls/RunButton.tsx';
import { POOL_SIZE } from '../../workers/pool.ts';
import { fileStore } from '../../workspace/file-store.ts';
import { sweepFormStore } from '../form/sweep-form-store.ts';
import { runStore } from '../run-store.ts';
import { needsGroupings, type Run, whyNotExtensible } from '../run.ts';

function describe(run: Run, trials: number, refusal: string | null): string {
  const { sweep, job } = run;
  if (job && needsGroupings(sweep)) return 'Finding a grouping for each point…';
  const progress = progressOf({ ...sweep, plan: { ...sweep.plan, trials } });
  const { remainingMs } = progress;
  const time = remainingMs === null ? null : `about ${duration(remainingMs / POOL_SIZE)}`;
  const count = describeCount(progress);
  if (job) return time ? `${count}: ${Math.floor(100 * progress.share)}% of the work, ${time} left` : count;
  if (refusal) return refusal;
  if (isPartial(sweep)) return `Stopped at ${count}.${time ? ` The rest takes ${time}.` : ''}`;
  return `${counted(ownTrials(sweep), 'trial')} at each point.${time ? ` Doubling them takes ${time}.` : ''}`;
}

/** The run's progress, with the button that stops it, goes on with it, or doubles its trials. */
export function RunStatus({ run }: { run: Run }): ReactNode {
  const { sweep, job } = run;
  const refusal = useStore(fileStore, (files) => whyNotExtensible(run, files));
  const isUnfinished = isPartial(sweep);
  const trials = (isUnfinished ? 1 : 2) * sweep.plan.trials;
  const isAllowed = attempt(() => checkedPlan(sweep.plan.designs, { ...sweep.plan, trials })).ok;
  const goOn = (): Promise<void> => {
    if (sweepFormStore.getState().trials === sweep.plan.trials) sweepFormStore.change({ trials });
    return runStore.extend(run, trials);
  };
  return (
    <div
      aria-label="Progress"
      role="group"
      aria-busy={Boolean(job)}
      className="flex shrink-0 items-center gap-3 max-lg:scroll-mb-16"
    >
      <RunButton
        label={isUnfinished ? 'Continue' : 'Extend'}
        look="plain"
        job={job}
        canStart={isAllowed && !refusal}
        start={goOn}
      />
      <p className="text-muted text-xs tabular-nums">{describe(run, trials, refusal)}</p>
      {job && (
        <progress
          aria-label="Sweep done"
          className="progress ml-auto flex-1"
          value={progressOf(sweep).share}
        />
      )}
    </div>
  );
}
