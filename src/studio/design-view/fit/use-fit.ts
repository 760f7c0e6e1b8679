import { useEffect, useState } from 'react';
import type { Design } from '../../../design/design.ts';
import { attempt, type Outcome } from '../../../design/input-error.ts';
import type { Scenario } from '../../../scenario/scenario.ts';
import { bestFit, pilotSweep } from '../../../experiments/fit.ts';
import { progressOf } from '../../../experiments/schedule.ts';
import { trialTasks } from '../../../experiments/tasks.ts';
import { BATCH_MS, runTasks } from '../../workers/pool.ts';
import { commitEdit, workspace } from '../../workspace/workspace-store.ts';

export type Fit = Record<'before' | 'after', Design>;

const CHANGED = 'The design changed meanwhile, so it was left alone. Fit it again.';

/** Null if the signal stops it, which leaves the design as it was. */
async function fit(
  scenario: Scenario,
  signal: AbortSignal,
  report: (share: number) => void,
): Promise<Outcome<Fit> | null> {
  const before = workspace.getState().design;
  const pilot = attempt(() => pilotSweep(before, scenario));
  if (!pilot.ok) return pilot;
  const failure = await runTasks('asked for', trialTasks(pilot.value, BATCH_MS), signal, () =>
    report(progressOf(pilot.value).share),
  );
  if (signal.aborted) return null;
  const message =
    failure ??
    (workspace.getState().design === before ? commitEdit(() => bestFit(before, pilot.value)) : CHANGED);
  return message
    ? { ok: false, message }
    : { ok: true, value: { before, after: workspace.getState().design } };
}

/** Fits the design as one undo step, unless the component goes first. Until then it gives the share that is done. */
export function useFit(scenario: Scenario): Outcome<Fit> | number {
  const [state, setState] = useState<Outcome<Fit> | number>(0);
  useEffect(() => {
    const stopping = new AbortController();
    // The progress bar is drawn first.
    const timer = setTimeout(
      () => void fit(scenario, stopping.signal, setState).then((outcome) => outcome && setState(outcome)),
    );
    return () => {
      clearTimeout(timer);
      stopping.abort();
    };
  }, [scenario]);
  return state;
}
