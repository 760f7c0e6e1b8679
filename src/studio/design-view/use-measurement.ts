import { useEffect, useMemo, useState } from 'react';
import { throttled } from '../../../workers/throttle.ts';
import type { BeamKind } from '../../design/beams.ts';
import type { Design } from '../../design/design.ts';
import { attempt, type Outcome } from '../../design/input-error.ts';
import { errorsOf, summarise, type SweepPoint } from '../../experiments/summary.ts';
import { isPartial, type Sweep } from '../../experiments/sweep.ts';
import { trialTasks } from '../../experiments/tasks.ts';
import { liveSweep, useLiveScenario } from '../stores/live-store.ts';
import { BATCH_MS, type Rank, runTasks } from '../workers/pool.ts';

/** A design's NMSE in the live scenario, as far as it is known. */
export interface Measurement {
  /** Null until there are enough trials to show. */
  figures: SweepPoint | null;
  errors: Float32Array;
  /** Of the trials. */
  share: number;
  isRunning: boolean;
  failure: string | null;
}

const REFRESH_MS = 200;
const FEWEST_SHOWN = 5;

function read(laidOut: Outcome<Sweep>, failure: string | null = null): Measurement {
  if (!laidOut.ok)
    return {
      figures: null,
      errors: new Float32Array(),
      share: 0,
      isRunning: false,
      failure: laidOut.message,
    };
  const sweep = laidOut.value;
  const errors = errorsOf(sweep, sweep.points[0]);
  const isEnough = errors.length >= FEWEST_SHOWN;
  return {
    figures: isEnough ? summarise(sweep, sweep.points[0]) : null,
    errors: isEnough ? errors : new Float32Array(),
    share: errors.length / sweep.plan.trials,
    isRunning: !failure && isPartial(sweep),
    failure,
  };
}

/** Runs background trials for as long as the component is on screen. An edit starts them afresh. */
export function useMeasurement(design: Design, rank: Rank, beam?: BeamKind): Measurement {
  const scenario = useLiveScenario();
  const laidOut = useMemo(() => attempt(() => liveSweep(design, scenario, beam)), [design, scenario, beam]);
  const known = useMemo(() => read(laidOut), [laidOut]);
  const [latest, setLatest] = useState<{ of: Outcome<Sweep>; measurement: Measurement } | null>(null);

  useEffect(() => {
    if (!laidOut.ok) return;
    const stopping = new AbortController();
    const show = (failure: string | null = null): void => {
      if (!stopping.signal.aborted) setLatest({ of: laidOut, measurement: read(laidOut, failure) });
    };
    const showSoon = throttled(REFRESH_MS, show);
    const report = (): void => void (laidOut.value.points[0].tally.count >= FEWEST_SHOWN && showSoon());
    void runTasks(rank, trialTasks(laidOut.value, BATCH_MS), stopping.signal, report).then(show);
    return () => stopping.abort();
  }, [laidOut, rank]);

  return latest?.of === laidOut ? latest.measurement : known;
}
