// The search is a generator, which yields a round of jobs and is resumed with their results. Each job is a pure
// function of plain data, so any worker can do it. The results come back in the order of the jobs, so the design
// never depends on how many workers there are.

import { attempt, type Outcome } from '../design/input-error.ts';
import { type Batch, type BatchResult, runBatch } from '../experiments/batch.ts';
import { type TrialWork, trialWork } from '../experiments/tasks.ts';
import { buildCandidate, solveRelaxation } from './surrogate-search.ts';
import { estimatePaths, listHistogram, modelHistogram } from './training-paths.ts';

const trials = (batch: Batch): BatchResult => runBatch(batch, () => NaN);

const JOBS = { estimatePaths, listHistogram, modelHistogram, solveRelaxation, buildCandidate, trials };
type Jobs = typeof JOBS;

export interface SearchJob {
  name: keyof Jobs;
  input: unknown;
}

export interface JobRound {
  count: number;
  /** A job is made only when a worker is free, because it may carry megabytes of channels. */
  jobAt: (index: number) => SearchJob;
}

export type JobRounds<Result> = Generator<JobRound, Result, unknown[]>;

/** Yields one round, with a job for each item, and returns the jobs' results. */
export function* mapJobs<Name extends keyof Jobs, Item>(
  name: Name,
  items: readonly Item[],
  inputOf: (item: Item, index: number) => Parameters<Jobs[Name]>[0],
): JobRounds<ReturnType<Jobs[Name]>[]> {
  if (items.length === 0) return [];
  const results = yield {
    count: items.length,
    jobAt: (index) => ({ name, input: inputOf(items[index], index) }),
  };
  return results as ReturnType<Jobs[Name]>[];
}

export const performJob = ({ name, input }: SearchJob): unknown => JOBS[name](input as never);

/** A worker that runs trials also takes the search's jobs. */
export interface SearchWork extends TrialWork {
  search: (job: SearchJob) => Promise<Outcome<unknown>>;
}

export const searchWork = (now: () => number): SearchWork => ({
  ...trialWork(now),
  search: (job) => Promise.resolve(attempt(() => performJob(job))),
});
