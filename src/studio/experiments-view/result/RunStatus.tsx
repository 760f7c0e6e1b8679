import type { ReactNode } from 'react';
import { attempt } from '../../../design/input-error.ts';
import { counted, duration } from '../../../design/wording.ts';
import { planSweep } from '../../../experiments/plan.ts';
import { describeCount, progressOf } from '../../../experiments/schedule.ts';
import { isPartial, ownTrials } from '../../../experiments/sweep.ts';
import { RunButton } from '../../controls/RunButton.tsx';
import { useFiles } from '../../stores/file-store.ts';
import { continueRun, whyNotExtensible, needsGroupings, type Run } from '../../stores/run-store.ts';
import { useSweepForm } from '../../stores/sweep-form-store.ts';
import { POOL_SIZE } from '../../workers/pool.ts';

function describe(run: Run, trials: number): string {
  const { sweep, controller } = run;
  if (controller && needsGroupings(sweep)) return 'Finding a grouping for each point…';
  const progress = progressOf({ ...sweep, plan: { ...sweep.plan, trials } });
  const { remainingMs } = progress;
  const time = remainingMs === null ? null : `about ${duration(remainingMs / POOL_SIZE)}`;
  const count = describeCount(progress);
  if (controller)
    return time ? `${count}: ${Math.floor(100 * progress.share)}% of the work, ${time} left` : count;
  const refusal = whyNotExtensible(run);
  if (refusal) return refusal;
  if (isPartial(sweep)) return `Stopped at ${count}.${time ? ` The rest takes ${time}.` : ''}`;
  return `${counted(ownTrials(sweep), 'trial')} at each point.${time ? ` Twice as many take ${time} more.` : ''}`;
}

/** The run's progress, with the button that stops it, goes on with it, or doubles its trials. */
export function RunStatus({ run }: { run: Run }): ReactNode {
  const { sweep, controller } = run;
  // Opening the run's channels lifts a refusal.
  useFiles();
  const isUnfinished = isPartial(sweep);
  const trials = (isUnfinished ? 1 : 2) * sweep.plan.trials;
  const isAllowed = attempt(() => planSweep(sweep.plan.designs, { ...sweep.plan, trials })).ok;
  const goOn = (): Promise<void> => {
    if (useSweepForm.getState().trials === sweep.plan.trials) useSweepForm.setState({ trials });
    return continueRun(run, trials);
  };
  return (
    <div
      aria-label="Progress"
      role="group"
      aria-busy={Boolean(controller)}
      className="flex shrink-0 items-center gap-3"
    >
      <RunButton
        label={isUnfinished ? 'Continue' : 'Extend'}
        look="plain"
        controller={controller}
        canStart={isAllowed && !whyNotExtensible(run)}
        start={goOn}
      />
      <p className="text-muted text-xs tabular-nums">{describe(run, trials)}</p>
      {controller && (
        <progress
          aria-label="Sweep done"
          className="progress ml-auto flex-1"
          value={progressOf(sweep).share}
        />
      )}
    </div>
  );
}
