import { useEffect, useMemo, useState } from 'react';
import { createLatestJob, type BackgroundJob } from './latest-job.ts';

/** The work may call `show` any number of times. It resolves to the reason why it failed, or to null. */
export type ShownWork<T> = (job: BackgroundJob, show: (value: T) => void) => Promise<string | null>;

/** Work that shows a single value, once that is computed. */
export const showing =
  <T>(compute: (signal: AbortSignal) => Promise<T>): ShownWork<T> =>
  async ({ signal }, show) => {
    show(await compute(signal));
    return null;
  };

interface ShownJob<T> {
  /** What the current work has shown last. */
  value: T | null;
  /** Like `value`, but falls back on what earlier work showed, so that a plot can stay while the next is worked out. */
  lastValue: T | null;
  /** Null once the work has ended. */
  job: Pick<BackgroundJob, 'stop'> | null;
  failure: string | null;
  restart: () => void;
}

/**
 * Runs the work while the component is on screen, and starts afresh when the work is another function. The caller
 * therefore memoizes it. Null stands for nothing to do.
 */
export function useJob<T>(work: ShownWork<T> | null): ShownJob<T> {
  const [jobs] = useState(createLatestJob);
  const [restarts, setRestarts] = useState(0);
  const request = useMemo(() => ({ work, restarts }), [work, restarts]);
  // Both name their request, so they are known to be stale in the very render that brings new work.
  const [shown, setShown] = useState<{ request: object; value: T } | null>(null);
  const [ended, setEnded] = useState<{ request: object; failure: string | null } | null>(null);

  useEffect(() => {
    const { work } = request;
    if (!work) return;
    void jobs.run(
      (job) => work(job, (value) => job.ifLatest(() => setShown({ request, value }))),
      ({ job, failure }) => {
        if (!job) setEnded({ request, failure });
      },
    );
    return jobs.abandon;
  }, [jobs, request]);

  const hasEnded = ended?.request === request;
  return {
    value: shown?.request === request ? shown.value : null,
    lastValue: shown && shown.value,
    job: work && !hasEnded ? jobs : null,
    failure: hasEnded ? ended.failure : null,
    restart: () => setRestarts((count) => count + 1),
  };
}
