import { useCallback, useMemo } from 'react';
import { throttled } from '../../../workers/throttle.ts';
import { recordOf } from '../../numerics/collections.ts';
import { sum } from '../../numerics/scalars.ts';
import type { Design } from '../../design/design.ts';
import { tasksInStep } from '../../experiments/in-step.ts';
import { BATCH_MS, type Rank, runTasks } from '../workers/pool.ts';
import { type ShownWork, useJob } from '../workers/use-job.ts';
import { useGoal, useScenario } from '../workspace/use-workspace.ts';
import {
  FEWEST_SHOWN,
  type HeadlineKey,
  headlineOf,
  isProbed,
  keepTrials,
  liveSweep,
  type Measurement,
  measurementOf,
  type Probe,
} from './live-sweep.ts';
import { onSameUsers, type Scores } from './same-users.ts';

export const REFRESH_MS = 200;
/** After the first second the figures move little, and drawing them less often leaves the workers a sixth more time. */
const LATER_REFRESH = { afterMs: 1000, everyMs: 600 };
const WATCH_MS = 1000;
/** Enough trials to place a figure on the scale. Every figure gets this many before any gets more. */
const FIRST_LOOK_TRIALS = 32;
const AFTER_FIRST_LOOK: Partial<Record<Rank, Rank>> = {
  'shown design': 'refining',
  comparison: 'refining',
  baseline: 'refining a baseline',
};

/**
 * Runs the probes' trials side by side, for as long as the component is on screen. An edit restarts the probes that
 * it changes. The list of probes must stay the same object.
 */
export function useMeasurements<P extends Probe>(
  design: Design,
  probes: readonly P[],
  headline: HeadlineKey,
  rank: Rank,
): Record<P, Measurement> {
  const scenario = useScenario();
  const { sweeps, read, known } = useMemo(() => {
    const laidOut = recordOf(probes, (probe) =>
      isProbed(probe, headline) ? liveSweep(design, scenario, probe, headline) : null,
    );
    const read = (failure?: string): Record<P, Measurement> =>
      recordOf(probes, (probe) => measurementOf(laidOut[probe], headline, failure));
    const known = read();
    const sweeps = probes
      .map((probe) => known[probe])
      .flatMap(({ isRunning, sweep }) => (isRunning && sweep ? sweep : []));
    return { sweeps, read, known };
  }, [design, scenario, probes, headline]);
  const measure = useCallback<ShownWork<Record<P, Measurement>>>(
    async ({ signal }, show) => {
      const counts = (): number[] => sweeps.map(({ points }) => points[0].tally.count);
      const [showSoon, showSeldom] = [REFRESH_MS, LATER_REFRESH.everyMs].map((ms) =>
        throttled(ms, () => show(read())),
      );
      const start = performance.now();
      const report = (): void => {
        sweeps.forEach(keepTrials);
        if (Math.max(...counts()) < FEWEST_SHOWN) return;
        if (performance.now() - start < LATER_REFRESH.afterMs) showSoon();
        else showSeldom();
      };
      const rankNow = (): Rank =>
        Math.min(...counts()) < FIRST_LOOK_TRIALS ? rank : (AFTER_FIRST_LOOK[rank] ?? rank);
      // Another panel may be filling the same tallies, as the report does over the scorecard.
      let seen = sum(counts());
      const watch = setInterval(() => {
        if (sum(counts()) > seen) report();
        seen = sum(counts());
      }, WATCH_MS);
      const failure = await runTasks(rankNow, tasksInStep(sweeps, BATCH_MS), signal, report).finally(() =>
        clearInterval(watch),
      );
      if (!signal.aborted) show(read());
      return failure;
    },
    [sweeps, read, rank],
  );
  const { value, failure } = useJob(sweeps.length > 0 ? measure : null);
  return useMemo(() => (failure ? read(failure) : (value ?? known)), [read, known, value, failure]);
}

const useHeadline = (): HeadlineKey => headlineOf(useGoal(), useScenario());

const DESIGN = ['design'] as const;
const ORACLE = ['oracle'] as const;
/** The loss is only worth reading beside the fixed tilt's, so those two go first. */
const TURNS: Record<HeadlineKey, Record<'first' | 'second', readonly Probe[]>> = {
  nmseDb: { first: DESIGN, second: ['wide', 'random', 'random grouping', 'fixed', 'swept'] },
  lossDb: { first: ['design', 'fixed'], second: ['wide', 'random', 'random grouping', 'swept'] },
};

export const useMeasurement = (design: Design, rank: Rank): Measurement =>
  useMeasurements(design, DESIGN, useHeadline(), rank).design;

/** The design, and all that the scorecard holds it against. */
export function useScores(design: Design): Scores {
  const headline = useHeadline();
  return onSameUsers({
    ...useMeasurements(design, TURNS[headline].first, headline, 'shown design'),
    ...useMeasurements(design, TURNS[headline].second, headline, 'baseline'),
    ...useMeasurements(design, ORACLE, headline, 'baseline'),
  });
}
