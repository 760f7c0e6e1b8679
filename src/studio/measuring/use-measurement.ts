import { useCallback, useMemo } from 'react';
import { throttled } from '../../../workers/throttle.ts';
import type { Design } from '../../design/design.ts';
import { trialTasks } from '../../experiments/tasks.ts';
import { BATCH_MS, type Rank, runTasks } from '../workers/pool.ts';
import { type ShownWork, useJob } from '../workers/use-job.ts';
import { useGoal, useScenario } from '../workspace/use-workspace.ts';
import {
  FEWEST_SHOWN,
  headlineOf,
  isProbed,
  keepTrials,
  keptTrials,
  liveSweep,
  type Measurement,
  measurementOf,
  type Probe,
} from './live-sweep.ts';
import { onSameUsers } from './same-users.ts';

export const REFRESH_MS = 200;
const WATCH_MS = 1000;
/** Enough to place a figure on the scale. Every figure gets so many before any gets more. */
const FIRST_LOOK_TRIALS = 32;

/** Runs background trials for as long as the component is on screen. An edit starts them afresh. */
export function useMeasurement(design: Design, rank: Rank, probe: Probe = 'design'): Measurement {
  const scenario = useScenario();
  const headline = headlineOf(useGoal(), scenario);
  const laidOut = useMemo(
    () => (isProbed(probe, headline) ? liveSweep(design, scenario, probe, headline) : null),
    [design, scenario, probe, headline],
  );
  const known = useMemo(() => measurementOf(laidOut, headline), [laidOut, headline]);
  const measure = useCallback<ShownWork<Measurement>>(
    async ({ signal }, show) => {
      if (!laidOut?.ok) return laidOut && laidOut.message;
      const sweep = laidOut.value;
      const [{ tally }] = sweep.points;
      const showSoon = throttled(REFRESH_MS, () => show(measurementOf(laidOut, headline)));
      const report = (): void => {
        keepTrials(sweep);
        if (tally.count >= FEWEST_SHOWN) showSoon();
      };
      const later = rank === 'baseline' ? 'refining a baseline' : 'refining';
      // The fixed tilt keeps step with the design, because only the users that both have finished are shown.
      const leader = probe === 'fixed' ? liveSweep(design, scenario, 'design', headline) : null;
      const rankNow = (): Rank => {
        const led = leader?.ok ? keptTrials(leader.value) : 0;
        const isBehind = led >= FEWEST_SHOWN && tally.count < led;
        if (tally.count < FIRST_LOOK_TRIALS) return isBehind ? 'catching up' : rank;
        return isBehind ? rank : later;
      };
      // Another panel may be filling the same tally, as the scorecard does behind the report.
      let seen = tally.count;
      const watch = setInterval(() => {
        if (tally.count > seen) report();
        seen = tally.count;
      }, WATCH_MS);
      const failure = await runTasks(rankNow, trialTasks(sweep, BATCH_MS), signal, report).finally(() =>
        clearInterval(watch),
      );
      if (!signal.aborted) show(measurementOf(laidOut, headline));
      return failure;
    },
    [laidOut, design, scenario, probe, headline, rank],
  );
  const { value, failure } = useJob(known.isRunning ? measure : null);
  return useMemo(
    () => (failure ? measurementOf(laidOut, headline, failure) : (value ?? known)),
    [laidOut, headline, known, value, failure],
  );
}

/** The design, and all that it is held against. */
export function useVerdict(design: Design): Record<Probe, Measurement> {
  return onSameUsers({
    design: useMeasurement(design, 'shown design'),
    fixed: useMeasurement(design, 'baseline', 'fixed'),
    oracle: useMeasurement(design, 'baseline', 'oracle'),
    wide: useMeasurement(design, 'baseline', 'wide'),
    random: useMeasurement(design, 'baseline', 'random'),
    'random grouping': useMeasurement(design, 'baseline', 'random grouping'),
  });
}
