// Background work of which only the latest request matters: a measurement, a search, a sweep or a preview.

import { InputError } from '../../design/input-error.ts';

export interface BackgroundJob {
  /** Aborted when the job is stopped, replaced or abandoned. */
  signal: AbortSignal;
  /** Asks the work to end early. The job is still the latest, so it may show what it has found so far. */
  stop: () => void;
  /** Makes a change to the page, unless the job has ended, or was replaced or abandoned. */
  ifLatest: (change: () => void) => void;
}

export interface JobStatus {
  /** Null once the job has ended. */
  job: BackgroundJob | null;
  /** Why the job failed, fit to show to a user. */
  failure: string | null;
}

/** Resolves to the reason why it failed, or to null. It may also throw. */
export type JobWork = (job: BackgroundJob) => Promise<string | null>;

export interface LatestJob {
  /**
   * Stops the job before this one, and starts the work. `onStatus` is called as the job starts, and once more as it
   * ends or is replaced. Resolves when the work has returned, and never rejects.
   */
  run: (work: JobWork, onStatus: (status: JobStatus) => void) => Promise<void>;
  stop: () => void;
  /** Stops the job without a last status, for when the part of the page that showed it is gone. */
  abandon: () => void;
}

function failureOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  // Only the console shows the stack.
  console.error(error);
  return `A fault in Beam Studio stopped this work (${String(error)}). Your design is safe.`;
}

export function createLatestJob(): LatestJob {
  let latest: { job: BackgroundJob; onStatus: (status: JobStatus) => void } | null = null;

  function abandon(): void {
    const earlier = latest;
    latest = null;
    earlier?.job.stop();
  }

  async function run(work: JobWork, onStatus: (status: JobStatus) => void): Promise<void> {
    const earlier = latest;
    abandon();
    earlier?.onStatus({ job: null, failure: null });

    const controller = new AbortController();
    const job: BackgroundJob = {
      signal: controller.signal,
      stop: () => controller.abort(),
      ifLatest(change) {
        if (latest?.job === job) change();
      },
    };
    latest = { job, onStatus };
    onStatus({ job, failure: null });

    let failure: string | null;
    try {
      failure = await work(job);
    } catch (error) {
      failure = failureOf(error);
    }
    job.ifLatest(() => {
      latest = null;
      onStatus({ job: null, failure });
    });
  }

  return { run, abandon, stop: () => latest?.job.stop() };
}
