import { useEffect, useMemo, useState } from 'react';
import { throttled } from '../../../workers/throttle.ts';
import type { Design } from '../../design/design.ts';
import type { Outcome } from '../../design/input-error.ts';
import type { Sweep } from '../../experiments/sweep.ts';
import { trialTasks } from '../../experiments/tasks.ts';
import { BATCH_MS, type Rank, runTasks } from '../workers/pool.ts';
import { useScenario } from '../workspace/use-workspace.ts';
import {
  FEWEST_SHOWN,
  keepTrials,
  liveSweep,
  type Measurement,
  measurementOf,
  type Probe,
} from './live-sweep.ts';

export const REFRESH_MS = 200;
/** Enough to place a figure on the scale. Every figure gets so many before any gets more. */
const FIRST_LOOK_TRIALS = 32;

/** Runs background trials for as long as the component is on screen. An edit starts them afresh. */
export function useMeasurement(design: Design, rank: Rank, probe: Probe = 'design'): Measurement {
  const scenario = useScenario();
  const laidOut = useMemo(() => liveSweep(design, scenario, probe), [design, scenario, probe]);
  const known = useMemo(() => measurementOf(laidOut), [laidOut]);
  const [latest, setLatest] = useState<{ of: Outcome<Sweep>; measurement: Measurement } | null>(null);

  useEffect(() => {
    if (!laidOut.ok || !known.isRunning) return;
    const sweep = laidOut.value;
    const [{ tally }] = sweep.points;
    const stopping = new AbortController();
    const show = (failure: string | null = null): void => {
      if (!stopping.signal.aborted) setLatest({ of: laidOut, measurement: measurementOf(laidOut, failure) });
    };
    const showSoon = throttled(REFRESH_MS, show);
    const report = (): void => {
      keepTrials(sweep);
      if (tally.count >= FEWEST_SHOWN) showSoon();
    };
    const later = rank === 'baseline' ? 'refining a baseline' : 'refining';
    const rankNow = (): Rank => (tally.count < FIRST_LOOK_TRIALS ? rank : later);
    void runTasks(rankNow, trialTasks(sweep, BATCH_MS), stopping.signal, report).then(show);
    return () => stopping.abort();
  }, [laidOut, known, rank]);

  return latest?.of === laidOut ? latest.measurement : known;
}

/** The design, and all that it is held against. */
export function useVerdict(design: Design): Record<Probe, Measurement> {
  return {
    design: useMeasurement(design, 'shown design'),
    oracle: useMeasurement(design, 'baseline', 'oracle'),
    wide: useMeasurement(design, 'baseline', 'wide'),
    random: useMeasurement(design, 'baseline', 'random'),
    'random grouping': useMeasurement(design, 'baseline', 'random grouping'),
  };
}
