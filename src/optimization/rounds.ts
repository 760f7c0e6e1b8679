// A search is written as a generator, which yields a round of jobs and is resumed with their results.

import type { Job, Jobs } from './jobs.ts';

export interface Round {
  count: number;
  /** Made only when a worker is free, as a job may carry megabytes of channels. */
  jobAt: (index: number) => Job;
}

export type Rounds<Result> = Generator<Round, Result, unknown[]>;

/** One job for each item. */
export function* forEach<Name extends keyof Jobs, Item>(
  name: Name,
  items: readonly Item[],
  inputOf: (item: Item, index: number) => Parameters<Jobs[Name]>[0],
): Rounds<ReturnType<Jobs[Name]>[]> {
  if (items.length === 0) return [];
  const results = yield {
    count: items.length,
    jobAt: (index) => ({ name, input: inputOf(items[index], index) }),
  };
  return results as ReturnType<Jobs[Name]>[];
}
