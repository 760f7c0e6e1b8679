// The search is a generator, which yields a round of jobs and is resumed with their results. Each job is a pure
// function of plain data, so any worker can do it. The results come back in the order of the jobs, so the design
// never depends on how many workers there are.

import type { Jobs, SearchJob } from './jobs.ts';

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
