import { attempt, type Outcome } from '../design/input-error.ts';
import { type TrialWork, trialWork } from '../experiments/tasks.ts';
import { type Job, perform } from './jobs.ts';

/** A worker of trials also takes the search's jobs. */
export interface SearchWork extends TrialWork {
  search: (job: Job) => Promise<Outcome<unknown>>;
}

export const searchWork = (now: () => number): SearchWork => ({
  ...trialWork(now),
  search: (job) => Promise.resolve(attempt(() => perform(job))),
});
