import { useEffect, useState } from 'react';
import type { Design } from '../../../design/design.ts';
import { attempt, type Outcome } from '../../../design/input-error.ts';
import { bestFit, type FitScenario, pilotSweep } from '../../../experiments/fit.ts';
import { progressOf } from '../../../experiments/schedule.ts';
import { trialTasks } from '../../../experiments/tasks.ts';
import { commitEdit, useDesignStore } from '../../stores/design-store.ts';
import { useLiveScenario } from '../../stores/live-store.ts';
import { BATCH_MS, runTasks } from '../../workers/pool.ts';

export type Fit = Record<'before' | 'after', Design>;

const CHANGED = 'The design changed meanwhile, so it was left alone. Fit it again.';

/** Null if the signal stops it, which leaves the design as it was. */
async function fit(
  channel: FitScenario['channel'],
  signal: AbortSignal,
  report: (share: number) => void,
): Promise<Outcome<Fit> | null> {
  const before = useDesignStore.getState().committed;
  const { snrDb, phaseErrorDeg, gainErrorDb } = useLiveScenario.getState();
  const pilot = attempt(() =>
    pilotSweep(before, {
      channel,
      snrDb: [snrDb],
      phaseErrorDeg: [phaseErrorDeg],
      gainErrorDb: [gainErrorDb],
    }),
  );
  if (!pilot.ok) return pilot;
  const failure = await runTasks('fit', trialTasks(pilot.value, BATCH_MS), signal, () =>
    report(progressOf(pilot.value).share),
  );
  if (signal.aborted) return null;
  const message =
    failure ??
    (useDesignStore.getState().committed === before
      ? commitEdit(() => bestFit(before, pilot.value))
      : CHANGED);
  return message
    ? { ok: false, message }
    : { ok: true, value: { before, after: useDesignStore.getState().committed } };
}

/** Fits the design as one undo step, unless the component goes first. Until then it gives the share that is done. */
export function useFit(channel: FitScenario['channel']): Outcome<Fit> | number {
  const [state, setState] = useState<Outcome<Fit> | number>(0);
  useEffect(() => {
    const stopping = new AbortController();
    // The progress bar is drawn first.
    const timer = setTimeout(
      () => void fit(channel, stopping.signal, setState).then((outcome) => outcome && setState(outcome)),
    );
    return () => {
      clearTimeout(timer);
      stopping.abort();
    };
  }, [channel]);
  return state;
}
